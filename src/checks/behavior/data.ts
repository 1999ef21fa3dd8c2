// Compares the data in an export, and finds what has behaviour in it.
import { describeThrown } from '../../base/diagnostics/crash.js';
import type { TypeNode } from '../../typescript/types/structure.js';
import { type Finding, unexercised } from './findings.js';
import type { Loading } from './loading.js';
import { firstDifference, Observer, printSeen, type Seen } from './observe.js';
import type { ExportPair } from './pairing.js';
import type { Subject } from './search/subject.js';
import type { Side } from './side.js';
import { returnedValidators } from './subjects/results.js';
import { partOf, publicKeys, type Target, targetsIn } from './subjects/targets.js';

export interface Data {
  readonly finding?: Finding;
  readonly targets: readonly Target[];
  /** Loads the export anew on one side, and sees its data. */
  readonly runner?: Subject['runner'];
}

/** `keys` are the public properties of a function, for an export that is one. */
function seeData(
  side: Side,
  value: unknown,
  keys: readonly string[] | undefined,
): { seen: Seen; isIncomplete: boolean } {
  const observer = new Observer(side);
  const isFunction = keys && typeof value === 'function';
  const seen = observer.see(isFunction ? Object.fromEntries(keys.map((key) => [key, partOf(value, key)])) : value);
  return { seen, isIncomplete: observer.isIncomplete };
}

export async function compareData(
  pair: ExportPair,
  type: TypeNode,
  loading: Loading,
  isExcepted: (name: string) => boolean,
): Promise<Data> {
  const { name } = pair;
  const { reference, actual } = loading.shared;
  const only = (finding: Finding): Data => ({ finding, targets: [] });
  const [wanted] = await Promise.allSettled([loading.load(reference, pair.reference)]);
  if (wanted.status === 'rejected')
    return only(unexercised(name, `loading the reference threw ${describeThrown(wanted.reason)}`));
  const [found] = await Promise.allSettled([loading.load(actual, pair.actual)]);
  if (found.status === 'rejected') return only({ name, problem: `cannot be loaded: ${describeThrown(found.reason)}` });
  if (!wanted.value !== !found.value)
    return only({
      name,
      problem: found.value ? 'has a value, which it has not in the reference.' : 'has no value at run time.',
    });
  if (!wanted.value || !found.value) return { targets: [] };

  const { value } = wanted.value;
  const keys = typeof value === 'function' && !type.validates ? publicKeys(value, type) : undefined;
  const old = seeData(reference.side, value, keys);
  const now = seeData(actual.side, found.value.value, keys);
  const difference = firstDifference(old.seen, now.seen, '', (path) => isExcepted(name + path));
  if (difference) {
    const problem = `has another value${difference.path && ` at ${name}${difference.path}`}:`;
    return only({ name, problem, reference: printSeen(difference.reference), actual: printSeen(difference.actual) });
  }
  return {
    ...(old.isIncomplete &&
      reference.side.isStrict && { finding: unexercised(name, 'it holds more than can be compared') }),
    targets: targetsIn(name, value, found.value.value, type)
      .flatMap((each) => [each, ...returnedValidators(each)])
      .filter((each) => !isExcepted(each.name)),
    async runner(side) {
      const modules = loading.fresh(side);
      const { seen } = seeData(modules.side, (await loading.load(modules, pair[side]))?.value, keys);
      return async () => ({ seen, complaints: [], calls: [] });
    },
  };
}
