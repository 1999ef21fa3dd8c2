// An exported function that returns nothing is there for what it changes, which shows only in the others.
import type { CallSignature } from '../../typescript/types/structure.js';
import { type CallContext, returnsNothing, stepOf } from './calls.js';
import type { Subject } from './exercise.js';
import { Sequences } from './sequences.js';
import type { Modules } from './side.js';
import type { Located } from './targets.js';

export interface ExportedFunction {
  readonly name: string;
  readonly call: CallSignature;
  locate(side: 'actual' | 'reference', modules: Modules): Promise<Located>;
}

/** A subject that calls `setter`, and then each of the others once, on the same modules. */
export function sharedStateSubject(
  setter: ExportedFunction,
  all: readonly ExportedFunction[],
  freshModules: (side: 'actual' | 'reference') => Modules,
  context: CallContext,
): Subject {
  const functions = [setter, ...all.filter((each) => each !== setter)];
  const opening = { name: '', keys: [], call: { ...setter.call, parameters: [] }, isNew: false };
  const calls = functions.map(({ name, call }) => ({ name, keys: [name], call, isNew: false }));
  const sequences = new Sequences([opening, ...calls].map((step) => stepOf(step, context)));
  const locate = async (side: 'actual' | 'reference'): Promise<Located> => {
    const modules = freshModules(side);
    const bound: [string, unknown][] = [];
    for (const each of functions) {
      const { value, owner } = await each.locate(side, modules);
      bound.push([each.name, (...given: unknown[]) => Reflect.apply(value as () => unknown, owner, given)]);
    }
    return { value: () => Object.fromEntries(bound), owner: undefined, modules };
  };
  // Another function that returns nothing may undo the setter's work. So the order is: readers, those, readers again.
  const [readers, others] = [false, true].map((isSilent) =>
    functions.flatMap(({ call }, index) => (index > 0 && returnsNothing(call) === isSilent ? index + 1 : [])),
  ) as [number[], number[]];
  return {
    name: setter.name,
    kind: 'once',
    starts: [sequences.of([0, 1, ...readers, ...others, ...(others.length > 0 ? readers : [])])],
    wanted: new Map(),
    runner: sequences.runner(locate, new Set()),
    describe: sequences.describe,
  };
}
