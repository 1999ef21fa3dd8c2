// The first test of all, which every unchanged output ends at. It loads nothing else.
import { withoutBom } from '../../base/sources/encoding.js';

/** In place of a path, for a text whose language only its content can tell. */
export const NO_NAME = 'The text';

/** A text as it is compared: line endings and a byte-order mark do not count. In binary data they are bytes like any other. */
export function plainText(text: string): string {
  return text.includes('\r') && (text.includes('\0') || !text.isWellFormed())
    ? text
    : withoutBom(text).replaceAll('\r\n', '\n');
}

/** The name that says what language a stored file is in: `a.ts` for `a.ts.snap`. */
export function languageName(fileName: string): string {
  const name = fileName.replace(/\.(snap|snapshot|expected|golden)$/, '');
  return /.\.\w+$/.test(name) ? name : NO_NAME;
}
