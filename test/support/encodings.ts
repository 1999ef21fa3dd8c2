const utf16 = (text: string) => Buffer.from(`\ufeff${text}`, 'utf16le');

/** Ways in which editors save a text. */
export const SAVED_AS = Object.entries({
  'UTF-8 with a byte-order mark': (text: string) => Buffer.from(`\ufeff${text}`),
  'UTF-16 LE': utf16,
  'UTF-16 BE': (text: string) => utf16(text).swap16(),
  CRLF: (text: string) => Buffer.from(text.replaceAll('\n', '\r\n')),
});

export const savedAll = (files: Record<string, string>, save: (text: string) => Buffer) =>
  Object.fromEntries(Object.entries(files).map(([path, text]) => [path, save(text)]));
