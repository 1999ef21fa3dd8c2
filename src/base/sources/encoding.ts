import { Buffer, isUtf8 } from 'node:buffer';
import { misuse } from '../diagnostics/misuse.js';
import { isCode } from './paths.js';

/** The byte-order marks of UTF-16, read as big-endian numbers. */
const UTF16_LE = 0xfffe;
const UTF16_BE = 0xfeff;

const isCodeOrJson = (name: string): boolean => isCode(name) || name.endsWith('.json');

/** A text that was given in memory. Code and JSON lose a leading U+FEFF; in other files it may be data, and stays. */
export function asGiven(name: string, text: string): string {
  return isCodeOrJson(name) ? withoutBom(text) : text;
}

export function withoutBom(text: string): string {
  return text.startsWith('\ufeff') ? text.slice(1) : text;
}

/**
 * A file's text, from UTF-8 or from UTF-16 with a byte-order mark. Binary data becomes a string with one
 * character for each byte, those from 0x80 as U+DC80 to U+DCFF, which `encode` turns back.
 */
export function decode(bytes: Buffer, name: string, role: 'input' | 'output' = 'input'): string {
  const isText = isCodeOrJson(name);
  const mark = bytes.length >= 2 && bytes.length % 2 === 0 ? bytes.readUInt16BE(0) : 0;
  if (mark === UTF16_LE || mark === UTF16_BE) {
    const text = (mark === UTF16_LE ? bytes : Buffer.from(bytes).swap16()).toString('utf16le', 2);
    if (text.isWellFormed() && !text.includes('\0')) return text;
  }
  if (isText && bytes.length >= 4 && (bytes[0] === 0 || bytes[1] === 0) && (bytes[2] === 0 || bytes[3] === 0)) {
    throw misuse(`${name} looks like UTF-16 without a byte-order mark, or UTF-32. Save it as UTF-8.`);
  }
  if (isUtf8(bytes)) return withoutBom(bytes.toString('utf8'));
  if (!isText && (role === 'output' || bytes.includes(0))) {
    return bytes.toString('latin1').replace(/[\x80-\xff]/g, (byte) => String.fromCharCode(0xdc00 + byte.charCodeAt(0)));
  }
  const lines = bytes.toString('latin1').split('\n');
  const line = lines.findIndex((text) => !isUtf8(Buffer.from(text, 'latin1'))) + 1;
  throw misuse(`${name} is not valid UTF-8 (line ${line}); it may be in a legacy code page. Save it as UTF-8.`);
}

export function encode(text: string): Buffer {
  const isBinary = !text.isWellFormed() && !/[^\0-\x7f\udc80-\udcff]/.test(text);
  // Latin-1 keeps the low byte of each character.
  return Buffer.from(text, isBinary ? 'latin1' : 'utf8');
}
