import { existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname } from 'node:path';
import { misuse } from '../base/diagnostics/misuse.js';
import { show } from '../base/diagnostics/wording.js';
import { isDeclaration, isTypeScript } from '../base/sources/paths.js';
import { readText } from '../base/sources/tree.js';

const MARK = '// Written by `generated runtime`';
const HEADER = `${MARK}: defineAnnotation of vitest-environment-generated (MIT licence). Do not edit.
/* eslint-disable */
// @ts-nocheck
`;

/** Writes a module whose `defineAnnotation` needs this package for its types alone. Returns what to print. */
export function writeRuntimeCopy(file: string): string {
  if (!isTypeScript(file) || isDeclaration(file))
    throw misuse(`\`generated runtime\` writes a TypeScript module, but it was given ${show(file)}.`);
  const text = HEADER + readFileSync(new URL('./annotation.ts.txt', import.meta.url), 'utf8');
  const present = readText(file)?.replaceAll('\r\n', '\n');
  if (present === text) return `generated: ${file} is up to date`;
  if (existsSync(file) && !present?.startsWith(MARK))
    throw misuse(`${file} was not written by \`generated runtime\`. Move it away, or name another file.`);
  mkdirSync(dirname(file), { recursive: true });
  writeFileSync(file, text);
  return `generated: ${file} written`;
}
