import { Buffer } from 'node:buffer';
import { pathToFileURL } from 'node:url';
import type { SourceMapSegment } from '@jridgewell/sourcemap-codec';
import { lineStartsOf } from '../../diagnostics/positions.js';
import { engine } from '../../engine/load.js';
import type { ModuleRecord } from '../rewriting/module-record.js';

/** An offset in some JavaScript, and the 0-based place in the source that it comes from. */
export interface Mapping {
  readonly offset: number;
  readonly line: number;
  readonly column: number;
}

function codec(): typeof import('@jridgewell/sourcemap-codec') {
  return engine().dependency('@jridgewell/sourcemap-codec');
}

/** In the order of their offsets. Without a source map the code is its own source, token by token. */
export function mappingsOf(code: string, map: string | undefined): Mapping[] {
  const starts = lineStartsOf(code);
  const mappings: Mapping[] = [];
  if (map === undefined) {
    let line = 0;
    for (const { index: offset } of code.matchAll(/[\w$]+|\S/g)) {
      while ((starts[line + 1] ?? Infinity) <= offset) line++;
      mappings.push({ offset, line, column: offset - (starts[line] ?? 0) });
    }
    return mappings;
  }
  for (const [index, segments] of codec().decode(JSON.parse(map).mappings).entries()) {
    for (const [at, , line, column = 0] of segments) {
      if (line !== undefined) mappings.push({ offset: (starts[index] ?? 0) + at, line, column });
    }
  }
  return mappings;
}

/** From an offset in a record's `code` to the same place in its `wrapped`. */
export function wrappedOffsets({ wrapped, edits }: ModuleRecord): (offset: number) => number {
  const head = wrapped.indexOf('\n') + 1;
  return (offset) => head + edits.editedOffset(offset);
}

/** A data: URL with the source map from a record's `wrapped` to its source. */
export function inlineSourceMap(record: ModuleRecord): string {
  const { source } = record;
  const starts = lineStartsOf(record.wrapped);
  const toWrapped = wrappedOffsets(record);
  const lines = starts.map((): SourceMapSegment[] => []);
  let [index, previous] = [0, -1];
  for (const { offset, line, column } of mappingsOf(record.code, record.map)) {
    const at = toWrapped(offset);
    // All of a replaced text leads to one place.
    if (at === previous) continue;
    previous = at;
    while ((starts[index + 1] ?? Infinity) <= at) index++;
    lines[index]?.push([at - (starts[index] ?? 0), 0, line, column]);
  }
  const sources = [pathToFileURL(source.file).href];
  const map = { version: 3, sources, sourcesContent: [source.text], names: [], mappings: codec().encode(lines) };
  return `data:application/json;base64,${Buffer.from(JSON.stringify(map)).toString('base64')}`;
}
