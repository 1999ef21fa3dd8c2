import { stripVTControlCharacters, styleText } from 'node:util';
import { isErrorObject } from './crash.js';
import type { Diagnostic, Place } from './diagnostic.js';
import { linesOf } from './positions.js';
import { clip, clipLines, count, indent, paragraphs } from './wording.js';

/** What the renderer needs to know about the files that diagnostics point to. */
export interface Texts {
  read(file: string): string | undefined;
  /** For a generated file: who wrote it, and from what. */
  provenance?(file: string): string | undefined;
  readonly colour?: boolean;
}

const FRAME_WIDTH = 110;
const EXCERPT_WIDTH = 160;
const COLOURS = { error: 'red', warning: 'yellow', note: 'cyan' } as const;

export function renderPlace({ file, line, column }: Place): string {
  return [file, line, column].filter((part) => part !== undefined).join(':');
}

/** One line of code behind its number, which is padded to `gutter` digits. */
function renderRow(number: number | '', gutter: number, text: string, isMarked = false): string {
  return `${isMarked ? '>' : ' '} ${String(number).padStart(gutter)} | ${text}`;
}

/** Some lines of a file, by their numbers in rising order. None is marked. */
export function renderExcerpt(lines: readonly string[], numbers: readonly number[]): string {
  const gutter = String(numbers.at(-1)).length;
  return numbers.map((number) => renderRow(number, gutter, clip(lines[number - 1] ?? '', EXCERPT_WIDTH))).join('\n');
}

/** The line at a place with its neighbours, and a caret under the column. */
export function renderFrame({ file, line, column }: Place, texts: Texts): string {
  const text = file === undefined ? undefined : texts.read(file);
  if (text === undefined || line === undefined) return '';
  const lines = linesOf(text);
  const offset = (column ?? 1) - 1;
  const from = offset < FRAME_WIDTH - 20 ? 0 : offset - FRAME_WIDTH / 2;
  const gutter = String(line + 1).length;
  const rows: string[] = [];
  for (const number of [line - 1, line, line + 1]) {
    const content = lines[number - 1];
    if (content === undefined || (number !== line && content.trim() === '')) continue;
    const visible = clip(from ? `…${content.slice(from + 1)}` : content, FRAME_WIDTH).replace(/\p{Cc}/gu, ' ');
    rows.push(renderRow(number, gutter, visible, number === line).trimEnd());
    if (number === line && column !== undefined) {
      rows.push(renderRow('', gutter, ' '.repeat(offset - from) + paint(texts, 'red', '^')));
    }
  }
  return rows.join('\n');
}

/** A place and its frame. */
export function renderAt(place: Place, texts: Texts): string {
  return [renderPlace(place), renderFrame(place, texts)].filter(Boolean).join('\n');
}

function label({ severity, origin, code }: Diagnostic, texts: Texts): string {
  const kind = paint(texts, COLOURS[severity], severity);
  if (code !== undefined) return `${kind} ${paint(texts, 'gray', `TS${code}`)}`;
  return origin === 'generator' ? kind : `${kind} (${origin})`;
}

function paint(texts: Texts, colour: 'red' | 'yellow' | 'cyan' | 'gray', text: string): string {
  return texts.colour ? styleText(colour, text) : text;
}

export function renderDiagnostic(diagnostic: Diagnostic, texts: Texts): string {
  const place = renderPlace(diagnostic);
  const message = clipLines(stripVTControlCharacters(diagnostic.message), 12);
  const provenance = diagnostic.file === undefined ? undefined : texts.provenance?.(diagnostic.file);
  return [
    `${place && `${paint(texts, 'cyan', place)} - `}${label(diagnostic, texts)}: ${message}`,
    renderFrame(diagnostic, texts),
    provenance && `  (${provenance})`,
    indent(userFrames(diagnostic.cause).join('\n')),
  ]
    .filter(Boolean)
    .join('\n');
}

/** One line, as `tsc` prints it when its output is not a terminal. */
export function renderPlain(diagnostic: Diagnostic): string {
  const { file, line, column, message, cause } = diagnostic;
  const place = file === undefined ? '' : `${file}${line === undefined ? '' : `(${line},${column})`}: `;
  const head = `${place}${label(diagnostic, { read: () => undefined })}: ${message}`;
  return [head, ...userFrames(cause).map((frame) => indent(frame))].join('\n');
}

/** The first diagnostics with their frames, and how many were left out. */
export function renderDiagnostics(diagnostics: readonly Diagnostic[], texts: Texts, most = 3): string {
  const rest = diagnostics.length - most;
  return paragraphs(
    ...diagnostics.slice(0, most).map((diagnostic) => renderDiagnostic(diagnostic, texts)),
    rest > 0 && `… and ${count(rest, 'more diagnostic')}.`,
  );
}

const OWN_FOLDER = new URL('.', import.meta.url).href;

/** Whether a stack frame is in a folder, which is given as a URL. The frame may have a URL, or any system's path. */
export function isFrameIn(folderUrl: string, frame: string): boolean {
  // Without the slashes in front, one text fits /a, C:/a and //server/a.
  const path = folderUrl.replace(/^file:\/+/, '');
  return frame.includes(path) || frame.replaceAll('\\', '/').includes(decodeURIComponent(path));
}

/** The top of an error's stack, down to where this package called the user's code. */
export function userFrames(thrown: unknown): string[] {
  if (!isErrorObject(thrown)) return [];
  const isOwn = (frame: string): boolean => isFrameIn(OWN_FOLDER, frame);
  const frames = (thrown.stack?.match(/^\s+at .*:\d+:\d+\)?$/gm) ?? []).filter((frame) => !/[( ]node:/.test(frame));
  const fromUser = frames.slice(
    Math.max(
      frames.findIndex((frame) => !isOwn(frame)),
      0,
    ),
  );
  const end = fromUser.findIndex(isOwn);
  return fromUser.slice(0, Math.min(end < 0 ? 3 : end, 3)).map((frame) => clip(frame.trim(), 300));
}
