import { Buffer } from 'node:buffer';
import { stripVTControlCharacters } from 'node:util';
import type * as Swc from '@swc/core';
import { engine } from '../process/load.js';
import { walkEstree } from './walk-estree.js';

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

export function withSwc<T>(use: (swc: typeof Swc) => T): T {
  const swc = loadSwc();
  try {
    return use(swc);
  } catch (thrown) {
    throw new SwcError(thrown);
  }
}

/** By the options and the text. Nothing changes a tree. */
let keptTrees: Map<string, Map<string, Swc.Module>> | undefined;

/** While `work` runs, no text is parsed twice. A comparison reads the same texts as the loader, and parsing is half its time. */
export async function keepingTrees<T>(work: () => Promise<T>): Promise<T> {
  if (keptTrees) return work();
  keptTrees = new Map();
  try {
    return await work();
  } finally {
    keptTrees = undefined;
  }
}

function parse(code: string, options: object): Swc.Module {
  const key = JSON.stringify(options);
  const tree = keptTrees?.get(key)?.get(code) ?? withSwc((swc) => swc.parseSync(code, options as Swc.ParseOptions));
  keptTrees?.set(key, (keptTrees.get(key) ?? new Map()).set(code, tree));
  return tree;
}

/** The tree of some JavaScript. A reference has the same `ctxt` as the binding that it refers to. */
export function parseJavaScript(code: string, isModule: boolean | 'commonjs'): Swc.Module {
  return parse(code, { syntax: 'ecmascript', target: 'esnext', isModule });
}

export function parseTypeScript(code: string, path: string): Swc.Module {
  return parse(code, { syntax: 'typescript', target: 'esnext', decorators: true, tsx: path.endsWith('x') });
}

const CONSTANT = /\bconst(?=\s+(?!enum\b)[\p{ID_Continue}$]+\s*[:;,])/gu;

/** swc cannot be told that a file has only declarations, and refuses `export const a: T;`. So it reads a `let` there. */
export function parseDeclarations(code: string): Swc.Module {
  const offsetOf = offsetsIn(code);
  const variablesIn = (tree: Swc.Module): Swc.VariableDeclaration[] => {
    const found: Swc.VariableDeclaration[] = [];
    walkEstree(tree as unknown as SyntaxNode, (node) => {
      if (node.type === 'VariableDeclaration') found.push(node as unknown as Swc.VariableDeclaration);
      return /^(Module|ExportDeclaration|TsModule\w+|TsNamespaceDeclaration)$/.test(node.type ?? '');
    });
    return found;
  };
  const startOf = ({ span }: Swc.VariableDeclaration): number => offsetOf(span.start);
  // The first reading tells declarations from the same words in a string.
  const starts = new Set(variablesIn(parseTypeScript(code.replace(CONSTANT, 'let  '), 'a.ts')).map(startOf));
  const withLet = code.replace(CONSTANT, (word, at) => (starts.has(at) ? 'let  ' : word));
  const tree = withSwc((swc) => swc.parseSync(withLet, { syntax: 'typescript', target: 'esnext', decorators: true }));
  for (const each of variablesIn(tree)) if (code.startsWith('const', startOf(each))) each.kind = 'const';
  return tree;
}

/** Turns positions in swc's spans, which count UTF-8 bytes from 1, into offsets in the string. */
export function offsetsIn(code: string): (position: number) => number {
  const size = Buffer.byteLength(code);
  if (size === code.length) return (position) => position - 1;
  const offsets = new Uint32Array(size + 2);
  let position = 1;
  let offset = 0;
  for (const character of code) {
    const point = character.codePointAt(0) ?? 0;
    position += point < 0x80 ? 1 : point < 0x800 ? 2 : point < 0x10000 ? 3 : 4;
    offset += character.length;
    offsets[position] = offset;
  }
  return (wanted) => offsets[wanted] ?? code.length;
}

/** The scope that swc gives a name which nothing declares. */
const UNDECLARED = 1;

type Scoped = Swc.Identifier & { readonly ctxt?: number };

export function isUndeclared(identifier: Swc.Identifier): boolean {
  return (identifier as Scoped).ctxt === UNDECLARED;
}

/** The same text for all identifiers that mean one variable. */
export function variableOf(identifier: Swc.Identifier): string {
  return `${identifier.value} ${(identifier as Scoped).ctxt}`;
}

export function constantText(node: Swc.Expression | undefined): string | undefined {
  if (node?.type === 'TemplateLiteral' && node.expressions.length === 0) return node.quasis[0]?.cooked;
  return node?.type === 'StringLiteral' ? node.value : undefined;
}
