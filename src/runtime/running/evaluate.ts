// The order in which modules run, as the ECMAScript standard lays it down for cycles and top-level await.
import type { Instance } from './instance.js';

let asyncCount = 0;

/** An entry and all that it imports, directly or not, that has yet to finish. */
export function unfinished(entry: Instance): Instance[] {
  const found = new Set(entry.status === 'evaluated' ? [] : [entry]);
  for (const module of found) {
    for (const dependency of module.dependencies()) if (dependency.status !== 'evaluated') found.add(dependency);
  }
  return [...found];
}

export function link(entry: Instance): void {
  const modules = unfinished(entry).filter(({ status }) => status === 'new');
  for (const module of modules) module.link();
  for (const module of modules) module.status = 'linked';
}

/** Runs a linked module as far as that is possible without waiting, and throws if it fails by then. */
export function start(entry: Instance): void {
  const stack: Instance[] = [];
  try {
    visit(entry, stack, 0);
  } catch (error) {
    for (const module of stack) Object.assign(module, { status: 'evaluated', failure: { error } });
    throw error;
  }
}

/** Resolves when a started module has finished. */
export async function finished(entry: Instance): Promise<void> {
  const root = entry.cycleRoot;
  if (root.status !== 'evaluated') await new Promise<void>((resolve) => root.waiters.push(resolve));
  if (root.failure) throw root.failure.error;
}

function visit(module: Instance, stack: Instance[], firstIndex: number): number {
  if (module.failure) throw module.failure.error;
  if (module.status !== 'linked') return firstIndex;
  module.status = 'evaluating';
  module.index = module.ancestorIndex = firstIndex;
  let index = firstIndex + 1;
  stack.push(module);

  for (let dependency of module.dependencies()) {
    index = visit(dependency, stack, index);
    if (dependency.status === 'evaluating') {
      // One that is not on this stack is being run by a `require` further out.
      if (stack.includes(dependency)) module.ancestorIndex = Math.min(module.ancestorIndex, dependency.ancestorIndex);
    } else {
      dependency = dependency.cycleRoot;
      if (dependency.failure) throw dependency.failure.error;
    }
    if (dependency.asyncOrder !== undefined) {
      module.pendingDependencies++;
      dependency.asyncParents.push(module);
    }
  }

  if (module.pendingDependencies > 0 || module.hasTopLevelAwait) {
    module.asyncOrder = asyncCount++;
    if (module.pendingDependencies === 0) executeAsync(module);
  } else {
    module.execute();
  }

  if (module.ancestorIndex === module.index) {
    for (const member of stack.splice(stack.indexOf(module))) {
      member.status = member.asyncOrder === undefined ? 'evaluated' : 'evaluating-async';
      member.cycleRoot = module;
    }
  }
  return index;
}

function executeAsync(module: Instance): void {
  (module.execute() as Promise<unknown>).then(
    () => fulfil(module),
    (error: unknown) => reject(module, error),
  );
}

function settle(module: Instance): void {
  module.status = 'evaluated';
  module.asyncOrder = undefined;
  for (const wake of module.waiters.splice(0)) wake();
}

function fulfil(module: Instance): void {
  if (module.status === 'evaluated') return;
  settle(module);
  const ready: Instance[] = [];
  gatherReady(module, ready);
  for (const parent of ready.sort((a, b) => (a.asyncOrder ?? 0) - (b.asyncOrder ?? 0))) {
    if (parent.status === 'evaluated') continue;
    try {
      if (parent.hasTopLevelAwait) {
        executeAsync(parent);
      } else {
        parent.execute();
        settle(parent);
      }
    } catch (error) {
      reject(parent, error);
    }
  }
}

function gatherReady(module: Instance, ready: Instance[]): void {
  for (const parent of module.asyncParents) {
    if (ready.includes(parent) || parent.cycleRoot.failure || --parent.pendingDependencies > 0) continue;
    ready.push(parent);
    if (!parent.hasTopLevelAwait) gatherReady(parent, ready);
  }
}

function reject(module: Instance, error: unknown): void {
  if (module.status === 'evaluated') return;
  module.failure = { error };
  settle(module);
  for (const parent of module.asyncParents) reject(parent, error);
}
