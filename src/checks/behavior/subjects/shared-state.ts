// An exported function that is there for what it changes shows that only in the others.
import type { CallSignature } from '../../../typescript/types/structure.js';
import type { SideName } from '../changes/changes.js';
import type { Subject } from '../search/subject.js';
import type { Modules } from '../side.js';
import { type CallContext, isNothing, stepOf } from './calls.js';
import { Sequences } from './sequences.js';
import type { Located } from './targets.js';

export interface ExportedFunction {
  readonly name: string;
  readonly call: CallSignature;
  locate(side: SideName, modules: Modules): Promise<Located>;
}

/** A subject that calls `setter`, and then each of the others once, on the same modules. */
export function sharedStateSubject(
  setter: ExportedFunction,
  all: readonly ExportedFunction[],
  freshModules: (side: SideName) => Modules,
  context: CallContext,
): Subject {
  const functions = [setter, ...all.filter((each) => each !== setter)];
  const opening = stepOf({ name: '', keys: [], isNew: false }, { ...setter.call, parameters: [] }, context);
  const steps = functions.map(({ name, call }) => stepOf({ name, keys: [name], isNew: false }, call, context));
  const sequences = new Sequences([opening, ...steps], context);
  const locate = async (side: SideName): Promise<Located> => {
    const modules = freshModules(side);
    const bound: [string, unknown][] = [];
    for (const each of functions) {
      const { value, owner } = await each.locate(side, modules);
      bound.push([each.name, (...given: unknown[]) => Reflect.apply(value as () => unknown, owner, given)]);
    }
    return { value: () => Object.fromEntries(bound), owner: undefined, modules };
  };
  const others = [...sequences.steps.keys()].slice(2);
  const silent = others.filter((index) => isNothing(sequences.steps[index]?.result));
  const readers = others.filter((index) => !silent.includes(index));
  return {
    name: setter.name,
    kind: 'once',
    // Another function that returns nothing may undo the setter's work, so the readers are called before and after those.
    starts: [sequences.of([0, 1, ...readers, ...silent, ...(silent.length > 0 ? readers : [])])],
    wanted: new Map(),
    runner: sequences.runner(locate),
    describe: sequences.describe,
    callsHooks: sequences.callsHooks,
  };
}
