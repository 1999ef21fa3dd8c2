// Which export of the output stands for which of the reference, and whether their types are the same.
import { TypeComparison } from '../../typescript/types/compare.js';
import type { Finding } from './findings.js';
import type { Side, TypedExport } from './side.js';

export interface ExportPair {
  readonly name: string;
  readonly actual: TypedExport;
  readonly reference: TypedExport;
}

export interface Pairing {
  readonly pairs: readonly ExportPair[];
  readonly findings: readonly Finding[];
}

function byName(exports: readonly TypedExport[]): Map<string, TypedExport[]> {
  const groups = new Map<string, TypedExport[]>();
  for (const each of exports) groups.set(each.name, [...(groups.get(each.name) ?? []), each]);
  return groups;
}

/**
 * Pairs the generated exports by name, wherever they are declared. A stored reference has no generator, so there all
 * that is not one of the output's sources counts as generated.
 */
export function pairExports(actual: Side, reference: Side): Pairing {
  const { files, workspace, generators } = actual.details;
  const isSource = (path: string): boolean => generators.length > 0 && workspace.files.has(path) && !files.has(path);
  const generatedIn = ({ exports }: Side): TypedExport[] => exports.filter((each) => !each.files.every(isSource));
  const own = byName(generatedIn(actual));
  const other = byName(generatedIn(reference));
  const pairs: ExportPair[] = [];
  const findings: Finding[] = [];
  for (const name of new Set([...other.keys(), ...own.keys()])) {
    const left = [...(own.get(name) ?? [])];
    const right = other.get(name) ?? [];
    const isInSameFile = (a: TypedExport, b: TypedExport): boolean => a.files[0] === b.files[0];
    for (const wanted of right) {
      // Of several things under one name, each goes with that of its own file, if there is one.
      const twin = left.findIndex((each) => isInSameFile(each, wanted));
      const moved = left.findIndex((each) => !right.some((one) => isInSameFile(each, one)));
      const [found] = Math.max(twin, moved) < 0 ? [] : left.splice(twin < 0 ? moved : twin, 1);
      // A file that passed an export on is a way in for users, so it must go on doing that.
      const dropped = wanted.files.slice(1).find((path) => workspace.files.has(path) && !found?.files.includes(path));
      if (found) pairs.push({ name, actual: found, reference: wanted });
      else findings.push({ name, problem: `is missing. The reference exports it from ${wanted.files[0]}.` });
      if (found && dropped)
        findings.push({ name, problem: `is not exported by ${dropped}, as it is in the reference.` });
    }
    for (const extra of left)
      findings.push({ name, problem: `is exported by ${extra.files[0]}, but not by the reference.` });
  }
  return { pairs, findings };
}

/** `isExcepted` gets the path of a difference. */
export function compareExportedTypes(pairs: readonly ExportPair[], isExcepted: (path: string) => boolean): Finding[] {
  const comparison = new TypeComparison({ validatorsByTheirTypes: true });
  return pairs.flatMap(({ name: outer, actual, reference }): Finding[] => {
    const keyOf = ({ name, meaning }: TypedExport['types'][number]): string => `the ${meaning} ${name}`;
    const [own, other] = [actual, reference].map(({ types }) => new Map(types.map((each) => [keyOf(each), each])));
    for (const key of new Set([...(other?.keys() ?? []), ...(own?.keys() ?? [])])) {
      const found = own?.get(key);
      const wanted = other?.get(key);
      if (!found || !wanted) return [{ name: outer, problem: `${found ? 'also has' : 'lacks'} ${key}.` }];
      const isSkipped = (path: string): boolean => isExcepted(found.name + path);
      const difference = comparison.compare(
        found.type,
        wanted.type,
        [found.typeParameters, wanted.typeParameters],
        isSkipped,
      );
      if (!difference) continue;
      const problem = `has another type at ${found.name}${difference.path}:`;
      return [{ name: outer, problem, reference: difference.expected, actual: difference.actual }];
    }
    return [];
  });
}
