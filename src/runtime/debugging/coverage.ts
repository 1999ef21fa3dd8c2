// Moves V8's counts for a module onto other JavaScript that was compiled from the same source.
import type { Profiler } from 'node:inspector';
import type { Emitted } from '../../compiler/program.js';
import { lastIndexUpTo } from '../../diagnostics/positions.js';
import type { ModuleRecord } from '../rewriting/module-record.js';
import { type Mapping, mappingsOf, wrappedOffsets } from './source-map.js';

/** One place in the source, as an offset in our script and in the other code. */
interface Anchor {
  readonly ours: number;
  readonly theirs: number;
}

/** Finds a place of the source in a record's `wrapped`. Compilers map different tokens, so it counts on from the last. */
function finderIn(record: ModuleRecord): (place: Mapping) => number | undefined {
  const toWrapped = wrappedOffsets(record);
  const lines = new Map<number, (Mapping & { readonly length: number })[]>();
  mappingsOf(record.code, record.map).forEach((mapping, index, all) => {
    const line = lines.get(mapping.line) ?? [];
    line.push({ ...mapping, length: (all[index + 1]?.offset ?? record.code.length) - mapping.offset });
    lines.set(mapping.line, line);
  });
  const columns = new Map<number, number[]>();
  for (const [line, mappings] of lines) {
    columns.set(
      line,
      mappings.sort((a, b) => a.column - b.column).map(({ column }) => column),
    );
  }
  return ({ line, column }) => {
    const before = lines.get(line)?.[lastIndexUpTo(columns.get(line) ?? [], column)];
    return before && toWrapped(before.offset + Math.min(column - before.column, Math.max(before.length - 1, 0)));
  };
}

/** The most anchors that are in the same order on both sides. The others are code that one compiler has moved. */
function longestInOrder(anchors: readonly Anchor[]): Anchor[] {
  type Chain = { readonly anchor: Anchor; readonly earlier: Chain | undefined };
  // For each length, the chain that ends soonest, and where it ends.
  const chains: Chain[] = [];
  const ends: number[] = [];
  for (const anchor of anchors) {
    const length = lastIndexUpTo(ends, anchor.ours) + 1;
    chains[length] = { anchor, earlier: chains[length - 1] };
    ends[length] = anchor.ours;
  }
  const found: Anchor[] = [];
  for (let chain = chains.at(-1); chain; chain = chain.earlier) found.push(chain.anchor);
  return found.reverse();
}

function anchorsOf(record: ModuleRecord, other: Emitted): Anchor[] {
  const find = finderIn(record);
  const anchors = mappingsOf(other.code, other.map).flatMap((mapping) => {
    let ours = find(mapping);
    if (ours === undefined) return [];
    // A declaration starts with `export`, of which our script has only a semicolon left.
    const isWord = /\w/.test(other.code.charAt(mapping.offset));
    while (isWord && /[;\s]/.test(record.wrapped.charAt(ours))) ours++;
    return [{ ours, theirs: mapping.offset }];
  });
  return longestInOrder(anchors);
}

/** An arrow function may start with a parenthesis that has no anchor. This goes back over such punctuation. */
function startOfGap(code: string, previous: number, anchor: number): number {
  let start = anchor;
  while (start > previous + 1 && /[()=> ]/.test(code.charAt(start - 1))) start--;
  return start;
}

/** The counts as V8 would have given them for `other`, had that run behind a head of `headLength` characters. */
export function moveCoverage(
  functions: readonly Profiler.FunctionCoverage[],
  record: ModuleRecord,
  other: Emitted,
  headLength: number,
): Profiler.FunctionCoverage[] {
  const anchors = anchorsOf(record, other);
  const offsets = anchors.map(({ ours }) => ours);
  // A range becomes that from the first anchor in it to the last.
  const move = ({ startOffset, endOffset, count }: Profiler.CoverageRange): Profiler.CoverageRange[] => {
    const [first, last] = [lastIndexUpTo(offsets, startOffset - 1) + 1, lastIndexUpTo(offsets, endOffset - 1)];
    if (first > last) return [];
    const start = startOfGap(other.code, anchors[first - 1]?.theirs ?? 0, anchors[first]?.theirs ?? 0);
    const end = (anchors[last]?.theirs ?? 0) + 1;
    return [{ startOffset: headLength + start, endOffset: headLength + end, count }];
  };
  // Of the functions that come to the same range, such as those around the module, the innermost counts.
  const moved = new Map<string, Profiler.FunctionCoverage>();
  for (const each of functions) {
    const ranges = each.ranges.flatMap(move);
    const [whole] = ranges;
    const distinct = new Map(ranges.map((range) => [`${range.startOffset} ${range.endOffset}`, range]));
    if (whole) moved.set(`${whole.startOffset} ${whole.endOffset}`, { ...each, ranges: [...distinct.values()] });
  }
  return [...moved.values()];
}
