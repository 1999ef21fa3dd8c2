// What a failure shows: the value, and the lines of output that are about its case.
import { clip, escapeInvisible } from '../../base/diagnostics/wording.js';
import { isCode } from '../../base/sources/paths.js';
import type { Case, Value } from '../model/case.js';
import type { Document } from '../run/document.js';

const MOST_LINES = 8;

export function jsonText(value: unknown): string {
  return clip(escapeInvisible(JSON.stringify(value) ?? 'undefined'), 200);
}

/** The values that say most come first: those of the wrong shape, and then the short. */
export function plainestFirst(values: readonly Value[]): Value[] {
  const rank = ({ json, bindsTypes }: Value): number => JSON.stringify(json).length + (bindsTypes ? 0 : 1000);
  return values.toSorted((a, b) => rank(a) - rank(b));
}

const depthOf = (line: string): number => line.search(/\S/);

/** From a line to the last that is indented below it. */
function blockAt(lines: readonly string[], start: number): number[] {
  const depth = depthOf(lines[start] as string);
  const numbers = [start];
  for (let index = start + 1; index < lines.length && numbers.length < 4 * MOST_LINES; index++) {
    const line = lines[index] as string;
    if (/^\s*($|\/?\*|\/\/)/.test(line)) continue;
    if (depthOf(line) <= depth && !/^\s*[)\]}>.|]/.test(line)) break;
    if (depthOf(line) >= depth) numbers.push(index);
    if (depthOf(line) <= depth && !/[([{]\s*$/.test(line)) break;
  }
  return numbers;
}

function startOf(lines: readonly string[], name: string, keywords: string): number {
  if (!/^[\w$]+$/.test(name)) return -1;
  const word = name.replaceAll('$', '\\$');
  const declares = new RegExp(`\\b(${keywords})\\s+${word}(?![\\w$])|^\\s*["']?${word}["']?\\s*[:(]`);
  return lines.findIndex((line) => line.includes(name) && declares.test(line));
}

/** The declaration of the first of these names that has one, with those of the case's other types that it uses. */
export function excerptOf(document: Document, each: Case, names: readonly string[], meaning: 'type' | 'value'): string {
  const { files, owners } = document;
  const keywords = meaning === 'type' ? 'type|interface|enum|class' : 'const|let|var|function|class|export';
  const isOwn = (name: string): boolean => owners.namedIn(name).includes(each);
  for (const name of [...names.filter(isOwn), each.name, ...names]) {
    for (const file of [...files.keys()].filter(isCode)) {
      const lines = owners.linesOf(file);
      const start = startOf(lines, name, keywords);
      if (start < 0) continue;
      const numbers = new Set(blockAt(lines, start));
      for (const number of numbers) {
        const used = (lines[number]?.match(/[\w$]+/g) ?? [])
          .filter(isOwn)
          .map((word) => startOf(lines, word, keywords));
        for (const other of used.filter((index) => index >= 0 && numbers.size < MOST_LINES))
          for (const more of blockAt(lines, other)) numbers.add(more);
      }
      const shown = [...numbers].slice(0, MOST_LINES).sort((a, b) => a - b);
      const width = String((shown.at(-1) as number) + 1).length;
      const rows = shown.map(
        (index) => `  ${String(index + 1).padStart(width)} | ${clip(lines[index] as string, 160)}`,
      );
      return [`${file}:${start + 1}`, ...rows].join('\n');
    }
  }
  return '';
}

export function lines(...parts: readonly (string | false | undefined)[]): string {
  return parts.filter(Boolean).join('\n');
}
