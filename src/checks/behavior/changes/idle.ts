// A constant or a helper that only one version has makes no difference if declaring it does nothing, and if all that
// uses it has been found the same without it.
import type { Declaration } from './module.js';
import type { DeclarationPair, ModuleDiff } from './module-diff.js';
import { aliasIn } from './simplify/names.js';
import { isHarmless, localOf } from './simplify/nodes.js';
import { nodesIn } from './tree.js';

type Versions = Pick<ModuleDiff, 'before' | 'after'>;

function mayBeIdle(declaration: Declaration, versions: Versions): boolean {
  const { module, names, tree, isInert } = declaration;
  const [name = '', another] = names;
  const other = module === versions.before ? versions.after : versions.before;
  if (another || module.isExported(name) || other.declaredNames.has(name) || /\beval\b/.test(module.text)) return false;
  const local = localOf(tree);
  return isInert || aliasIn(declaration) !== undefined || (local !== undefined && isHarmless(local.value));
}

function namesIn({ changes }: DeclarationPair): unknown[] {
  const nodes = changes.flatMap(({ before, after, isShallow }) =>
    isShallow ? [] : [before ?? [], after ?? []].flat(),
  );
  return nodes.flatMap(nodesIn).flatMap(({ variable, value }) => (variable ? [value] : []));
}

export function idlePairs(pairs: readonly DeclarationPair[], versions: Versions): Set<DeclarationPair> {
  const idle = new Map<unknown, DeclarationPair>();
  const used = new Set<DeclarationPair>();
  for (const pair of pairs) {
    const only = pair.before && pair.after ? undefined : (pair.before ?? pair.after);
    if (only && !idle.has(only.names[0]) && mayBeIdle(only, versions)) idle.set(only.names[0], pair);
    else used.add(pair);
  }
  for (const pair of used) {
    for (const name of idle.size > 0 ? namesIn(pair) : []) {
      const declared = idle.get(name);
      if (declared) used.add(declared);
      idle.delete(name);
    }
  }
  return new Set(idle.values());
}
