// A check that had nothing to look at must not pass.
import { clipLines, indent, list, paragraphs } from '../diagnostics/wording.js';
import { hasCode, isBlank, isOnlySpace } from '../sources/blank.js';
import { isCode } from '../sources/paths.js';
import type { Details } from './result.js';

/** A kind of file that a check needs: its name for messages, and the test of a path. */
export type FileKind = readonly [name: string, test: (path: string) => boolean];

export const ANY_FILE: FileKind = ['file', () => true];
export const CODE: FileKind = ['code', isCode];

function withPrinted({ printed }: Pick<Details, 'printed'>, reason: string): string {
  return paragraphs(reason, ...printed.map(({ label, text }) => `${label} printed:\n${indent(clipLines(text, 12))}`));
}

/** Why the output has no file of a kind with anything in it, or undefined if it has one. */
export function whyNoOutput(details: Pick<Details, 'files' | 'printed'>, [name, test]: FileKind): string | undefined {
  const { files } = details;
  if (files.size === 0) return withPrinted(details, 'nothing was generated.');
  const fitting = [...files].filter(([path]) => test(path));
  if (fitting.length === 0) return withPrinted(details, `no ${name} was generated, only: ${list([...files.keys()])}.`);
  // To a check of any file, a comment is text like any other.
  const isEmpty = test === ANY_FILE[1] ? isOnlySpace(files) : fitting.every(([path, text]) => isBlank(path, text));
  if (!isEmpty) return undefined;
  return withPrinted(details, `what was generated is blank: ${list(fitting.map(([path]) => path))}.`);
}

/** Why a compilation without errors has shown nothing. Generating nothing for sources that are code is no fault. */
export function whyNothingCompiled(details: Details): string | undefined {
  if (hasCode(details.files)) return undefined;
  const countsSources = details.settings.check === 'all' && !isOnlySpace(details.files);
  return countsSources && hasCode(details.workspace.files) ? undefined : whyNoOutput(details, CODE);
}
