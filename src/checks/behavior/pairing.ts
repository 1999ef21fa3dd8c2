// Which export of the output stands for which of the reference, and whether their types are the same.
import { type CompareOptions, TypeComparison } from '../../typescript/types/compare.js';
import { type Export, type ExportedType, memberNamer } from '../../typescript/types/exports.js';
import type { SideName } from './changes/changes.js';
import type { Finding } from './findings.js';
import type { Side } from './side.js';

export type Sides = Readonly<Record<SideName, Side>>;

export interface ExportPair {
  readonly name: string;
  readonly actual: Export;
  readonly reference: Export;
}

export interface Pairing {
  readonly pairs: readonly ExportPair[];
  readonly findings: readonly Finding[];
}

/** The names of an export, outside its file and in it. */
export function namesOfPair({ name, actual, reference }: ExportPair): string[] {
  return [name, actual.symbol.name, reference.symbol.name];
}

function byName(exports: readonly Export[]): Map<string, Export[]> {
  const groups = new Map<string, Export[]>();
  for (const each of exports) groups.set(each.name, [...(groups.get(each.name) ?? []), each]);
  return groups;
}

/** How the ways in to an export differ. Only stored output must keep it in the very same files. */
function whyMoved({ actual }: Sides, found: Export, wanted: Export): string | undefined {
  const { workspace } = actual.details;
  // A file that passed an export on is a way in for users, so it must go on doing that.
  const waysIn = wanted.files.slice(actual.isStrict ? 0 : 1);
  const dropped = waysIn.find((path) => workspace.files.has(path) && !found.files.includes(path));
  if (dropped) return `is not exported by ${dropped}, as it is in the reference.`;
  const added = actual.isStrict ? found.files.find((path) => !wanted.files.includes(path)) : undefined;
  return added && `is exported by ${added}, as it is not in the reference.`;
}

/**
 * Pairs the generated exports by name, wherever they are declared. A stored reference has no generator, so there all
 * that is not one of the output's sources counts as generated.
 */
export function pairExports(sides: Sides): Pairing {
  const { files, workspace, generators } = sides.actual.details;
  const isSource = (path: string): boolean => generators.length > 0 && workspace.files.has(path) && !files.has(path);
  const isGenerated = (path: string): boolean => (sides.actual.isStrict ? files.has(path) : !isSource(path));
  const generatedIn = ({ exports }: Side): Export[] => exports.filter((each) => each.files.some(isGenerated));
  const own = byName(generatedIn(sides.actual));
  const other = byName(generatedIn(sides.reference));
  const pairs: ExportPair[] = [];
  const findings: Finding[] = [];
  for (const name of new Set([...other.keys(), ...own.keys()])) {
    const left = [...(own.get(name) ?? [])];
    const right = other.get(name) ?? [];
    const isInSameFile = (a: Export, b: Export): boolean => a.files[0] === b.files[0];
    for (const wanted of right) {
      // Of several things under one name, each goes with that of its own file, if there is one.
      const twin = left.findIndex((each) => isInSameFile(each, wanted));
      const moved = left.findIndex((each) => !right.some((one) => isInSameFile(each, one)));
      const [found] = Math.max(twin, moved) < 0 ? [] : left.splice(twin < 0 ? moved : twin, 1);
      if (found) pairs.push({ name, actual: found, reference: wanted });
      const problem = found
        ? whyMoved(sides, found, wanted)
        : `is missing. The reference exports it from ${wanted.files[0]}.`;
      if (problem) findings.push({ name, problem });
    }
    for (const extra of left)
      findings.push({ name, problem: `is exported by ${extra.files[0]}, but not by the reference.` });
  }
  return { pairs, findings };
}

function byMeaning(types: readonly ExportedType[]): Map<string, ExportedType> {
  return new Map(types.map((each) => [`the ${each.meaning} ${each.name}`, each]));
}

/** `isExcepted` gets the path of a difference. */
export function compareExportedTypes(
  sides: Sides,
  pairs: readonly ExportPair[],
  isExcepted: (path: string) => boolean,
): Finding[] {
  const namers = { actual: memberNamer(sides.actual.exports), expected: memberNamer(sides.reference.exports) };
  const strictly: CompareOptions = { namesOfMember: (symbol, side) => namers[side](symbol) };
  const comparison = new TypeComparison({ validatorsByTheirTypes: true, ...(sides.actual.isStrict && strictly) });
  for (const side of Object.values(sides)) side.prefetchTypes(pairs.map((pair) => pair[side.name]));
  return pairs.flatMap(({ name, actual, reference }): Finding[] => {
    const own = byMeaning(sides.actual.typesOf(actual));
    const other = byMeaning(sides.reference.typesOf(reference));
    for (const key of new Set([...other.keys(), ...own.keys()])) {
      const found = own.get(key);
      const wanted = other.get(key);
      if (!found || !wanted) return [{ name, problem: `${found ? 'also has' : 'lacks'} ${key}.` }];
      const isSkipped = (path: string): boolean => isExcepted(found.name + path);
      const difference = comparison.compare(
        found.type,
        wanted.type,
        [found.typeParameters, wanted.typeParameters],
        isSkipped,
      );
      if (!difference) continue;
      const problem = `has another type at ${found.name}${difference.path}:`;
      return [{ name, problem, reference: difference.expected, actual: difference.actual }];
    }
    return [];
  });
}
