// What a failure shows: the value, and the lines of output that are about its case.
import { renderExcerpt } from '../../base/diagnostics/render.js';
import { clip, escapeInvisible } from '../../base/diagnostics/wording.js';
import { isCode } from '../../base/sources/paths.js';
import type { Case, Value } from '../cases/case.js';
import type { Document } from '../run/document.js';

const MOST_LINES = 8;
/** In characters of JSON. Adding it to a value's length sorts that value behind the others. */
const LONGER_THAN_MOST = 1000;

export function jsonText(value: unknown): string {
  return clip(escapeInvisible(JSON.stringify(value) ?? 'undefined'), 200);
}

/** The values that say most come first: those that a type must judge too, and among them the short. */
export function plainestFirst(values: readonly Value[]): Value[] {
  const rank = ({ json, appliesToTypes }: Value): number =>
    JSON.stringify(json).length + (appliesToTypes ? 0 : LONGER_THAN_MOST);
  const ranked = values.map((value) => [rank(value), value] as const);
  return ranked.sort(([a], [b]) => a - b).map(([, value]) => value);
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
  const { files, tracer } = document;
  const keywords = meaning === 'type' ? 'type|interface|enum|class' : 'const|let|var|function|class|export';
  const isOwn = (name: string): boolean => tracer.namedIn(name).includes(each);
  for (const name of [...names.filter(isOwn), each.name, each.name.replace(/^C/, 'c'), ...names]) {
    for (const file of [...files.keys()].filter(isCode)) {
      const lines = tracer.linesOf(file);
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
      return `${file}:${start + 1}\n${renderExcerpt(
        lines,
        shown.map((index) => index + 1),
      )}`;
    }
  }
  return '';
}

export function lines(...parts: readonly (string | false | undefined)[]): string {
  return parts.filter(Boolean).join('\n');
}

/** Why the schema refuses a value. */
export function describeBreach({ rule, path }: Value): string {
  const where = path ? ` at ${path}` : '';
  if (rule === 'required') return `which lacks ${path}`;
  return rule === undefined || rule === 'schema' ? 'which the schema refuses' : `which breaks \`${rule}\`${where}`;
}
