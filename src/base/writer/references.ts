import { posix } from 'node:path';
import { check, isText, TEXT, wrongArgument } from '../diagnostics/misuse.js';
import { isTypeScript, isUrl, toPath } from '../sources/paths.js';
import { type Code, type CodeValue, fromParts, partsOf } from './code.js';
import { isIdentifierName, safeIdentifier } from './names.js';
import { globalReference } from './parts.js';

/**
 * A reference to an export, type-only unless wrapped in {@link value}. `name` may be `default` or `*`.
 * `from` is a specifier, written as it is; or a TypeScript file's path from the root, such as `element.file`,
 * or a `file:` URL, either of which becomes a relative specifier, or a package's if the file is one that it exports.
 *
 * @example
 * code`new ${value(importOf('Parcel', '@acme/parcel'))}()`
 */
export function importOf(name: string, from: string | URL): Code {
  check("importOf's name", name, TEXT);
  if (!isText(from) && !isUrl(from)) throw wrongArgument("importOf's specifier", 'a string or a file: URL', from);
  const isFile = isUrl(from) || from.startsWith('file:') || isTypeScript(from);
  const source = isFile ? { file: toPath(from) } : { specifier: from };
  const local = safeIdentifier(name === 'default' || name === '*' ? posix.parse(String(from)).name : name);
  return fromParts([{ kind: 'reference', from: source, exported: name, local, isValue: false }]);
}

/** A global such as `Error`, reached through `globalThis` if the file has something else of that name. */
export function globalOf(name: string): Code {
  check("globalOf's argument", name, ['an identifier', (text) => isText(text) && isIdentifierName(text)]);
  return fromParts([globalReference(name)]);
}

/** Imports what is referred to as a value, so that it is there at run time. */
export function value(reference: CodeValue): Code {
  const parts = partsOf(reference, "value's argument");
  return fromParts(
    parts.map((part) => (typeof part !== 'string' && part.kind === 'reference' ? { ...part, isValue: true } : part)),
  );
}
