import { Buffer } from 'node:buffer';
import { stripVTControlCharacters } from 'node:util';
import type * as Swc from '@swc/core';
import { engine } from '../engine/load.js';
import { ENUM, followsNode } from './options.js';
import type { Emitted, ParsedOptions } from './program.js';

/** A node of swc's syntax tree, seen without regard to its type. */
export interface SyntaxNode {
  readonly [key: string]: unknown;
  readonly type?: string;
  readonly span?: { readonly start: number; readonly end: number };
}

/** swc has refused some text. */
export class SwcError extends Error {
  readonly line: number | undefined;

  constructor(thrown: unknown) {
    // swc reports a drawing of the code, in which a row of carets follows the line at fault.
    const report = stripVTControlCharacters(String((thrown as Error).message ?? thrown));
    super(/^\s*[x×] (.*)/m.exec(report)?.[1] ?? report.trim().split('\n')[0]);
    const line = /^ *(\d+) [|│].*\n +[:·]/m.exec(report)?.[1];
    this.line = line === undefined ? undefined : Number(line);
  }
}

/** package.json pins the version: from 1.16.17, loading it after the first worker thread has ended crashes Node. */
export function loadSwc(): typeof Swc {
  return engine().dependency('@swc/core');
}

function withSwc<T>(use: (swc: typeof Swc) => T): T {
  const swc = loadSwc();
  try {
    return use(swc);
  } catch (thrown) {
    throw new SwcError(thrown);
  }
}

/** The tree of some JavaScript. A reference has the same `ctxt` as the binding that it refers to. */
export function parseJavaScript(code: string, isModule: boolean | 'commonjs'): Swc.Module {
  const options = { syntax: 'ecmascript', target: 'esnext', isModule } as const;
  return withSwc((swc) => swc.parseSync(code, options as Swc.ParseOptions));
}

export function parseTypeScript(code: string, path: string): Swc.Module {
  const options = { syntax: 'typescript', target: 'esnext', decorators: true, tsx: path.endsWith('x') } as const;
  return withSwc((swc) => swc.parseSync(code, options));
}

/** Turns positions in swc's spans, which count UTF-8 bytes from 1, into offsets in the string. */
export function offsetsIn(code: string): (position: number) => number {
  const size = Buffer.byteLength(code);
  if (size === code.length) return (position) => position - 1;
  const offsets = new Uint32Array(size + 2);
  let [position, offset] = [1, 0];
  for (const character of code) {
    const point = character.codePointAt(0) ?? 0;
    position += point < 0x80 ? 1 : point < 0x800 ? 2 : point < 0x10000 ? 3 : 4;
    offset += character.length;
    offsets[position] = offset;
  }
  return (wanted) => offsets[wanted] ?? code.length;
}

/**
 * Syntax whose JavaScript depends on types or on other files, or that swc lowers in its own way: decorators,
 * enums, namespaces, exports that may be types, and the like. A false alarm in a string or comment costs only time.
 */
const NEEDS_TYPESCRIPT =
  /@|\b(?:enum|namespace|module|declare|using|accessor|abstract|require|defer)\b|\bexport\s*(?:[{=/]|default\b|import\b)|\bimport\s*(?:\{\s*\}|\/|[\w$]+\s*=)/;

/** Whether swc gives a file the same behaviour as TypeScript does, provided that it meets no const enum. */
export function suitsSwc(path: string, text: string, options: ParsedOptions): boolean {
  const { module = ENUM.commonjs, target = ENUM.es2022 } = options;
  const keepsModules = module >= 5 && !followsNode(options);
  const keepsClasses = target >= ENUM.es2022 && options.useDefineForClassFields !== false;
  const isPlain = /\.m?ts$/.test(path) && !options.rewriteRelativeImportExtensions;
  return keepsModules && keepsClasses && isPlain && /^\s*export\b/m.test(text) && !NEEDS_TYPESCRIPT.test(text);
}

export function compileWithSwc(text: string, options: ParsedOptions): Emitted {
  const verbatimModuleSyntax = options.verbatimModuleSyntax === true;
  const { code, map } = withSwc((swc) =>
    swc.transformSync(text, {
      swcrc: false,
      configFile: false,
      inputSourceMap: false,
      sourceMaps: true,
      inlineSourcesContent: false,
      isModule: true,
      jsc: {
        parser: { syntax: 'typescript' },
        target: 'esnext',
        transform: { useDefineForClassFields: true, verbatimModuleSyntax },
        experimental: { keepImportAttributes: true },
      },
    }),
  );
  return { code, map };
}
