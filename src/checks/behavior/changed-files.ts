// Loads each changed file of stored output, whether or not an export leads there.
import { describeThrown } from '../../base/diagnostics/crash.js';
import { type Changes, SIDES, type SideName } from './changes/changes.js';
import { isSameCode } from './changes/module-diff.js';
import { type Finding, unverified } from './findings.js';
import type { Loading } from './loading.js';
import type { Sides } from './pairing.js';

type Namespaces = Partial<Record<SideName, object>>;

/** An export is compared where it is declared, but a file that passes it on may do so for its type alone. */
function compareNames(file: string, { reference, actual }: Namespaces, sides: Sides): Finding[] {
  if (!reference || !actual || !sides.actual.details.files.has(file)) return [];
  const has = (side: SideName, namespace: object, name: string): boolean => {
    const { graph, details } = sides[side];
    const isCommonJs = graph.record(details.workspace.absolute(file)).format === 'cjs';
    return name in (isCommonJs ? Object(Reflect.get(namespace, 'default')) : namespace);
  };
  return sides.actual.exports.flatMap(({ name, files }) => {
    const hasValue = has('actual', actual, name);
    if (!files.includes(file) || hasValue === has('reference', reference, name)) return [];
    const problem = hasValue ? 'has a value, which it has not in the reference.' : 'has no value at run time.';
    return { name, problem, file };
  });
}

export async function loadChanged(
  { diffs }: Changes,
  sides: Sides,
  loading: Loading,
  isExcepted: (name: string) => boolean,
): Promise<Finding[]> {
  for (const [file, diff] of diffs) {
    const namespaces: Namespaces = {};
    for (const side of isSameCode(diff) ? [] : SIDES) {
      const { workspace } = sides[side].details;
      try {
        if (workspace.files.has(file)) namespaces[side] = await loading.evaluate(side, workspace.absolute(file));
      } catch (error) {
        const problem = `does not load in its ${side === 'actual' ? 'new' : 'old'} version: ${describeThrown(error)}`;
        return [{ ...unverified(file, problem), file, ...(side === 'reference' && { isUnloadable: true }) }];
      }
    }
    const findings = compareNames(file, namespaces, sides).filter(({ name }) => !isExcepted(name));
    if (findings.length > 0) return findings;
  }
  return [];
}
