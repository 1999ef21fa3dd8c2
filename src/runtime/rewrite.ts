// Turns a module into a function, because Node can neither evaluate an ES module in a runner's realm without a
// flag nor forget one. An ES module becomes a generator: up to its `yield` it hands out getters for its exports,
// with functions hoisted and the rest in their temporal dead zone, and after it comes the module's own code.
import type * as Swc from '@swc/core';
import type { Emitted } from '../compiler/program.js';
import { offsetsIn, parseJavaScript, type SyntaxNode } from '../compiler/swc.js';
import { type Rewriting, rewriteDeclaration } from './declarations.js';
import { Edits } from './edits.js';
import { emptyLinkage, type ModuleRecord } from './module-record.js';

const FUNCTIONS = new Set([
  ...['FunctionDeclaration', 'FunctionExpression', 'ArrowFunctionExpression', 'FunctionBody', 'Constructor'],
  ...['GetterProperty', 'SetterProperty'],
]);
const STATEMENT_LISTS = new Set(['stmts', 'consequent', 'body']);

/** Rewrites `import()`, `import.meta` and references to imports, and notes what the code asks for. */
function rewriteExpressions(roots: readonly Swc.Node[], state: Rewriting): void {
  const { at, edits, linkage, own, importScopes } = state;
  const requireNames = namesOfRequire(state.code);
  const makesRequire = (node: Swc.CallExpression['callee']): boolean =>
    node.type === 'CallExpression' &&
    /^[\w$ .,(]*\bcreateRequire\b/.test(state.code.slice(at(node.span.start), at(node.span.end)));
  const statementStarts = new Set<number | undefined>();

  const replace = (node: SyntaxNode, text: string): void =>
    edits.replace(at(node.span?.start ?? 0), at(node.span?.end ?? 0), text);

  const reference = (node: SyntaxNode, parent: SyntaxNode, key: string): void => {
    const access = `${own}imports.${node.value}`;
    if (key === 'properties') replace(node, `[${JSON.stringify(node.value)}]: ${access}`);
    else if (!isCalled(parent, key)) replace(node, access);
    // The comma keeps `this` undefined. The semicolon keeps the parenthesis from continuing the line above.
    else replace(node, `${statementStarts.has(node.span?.start) ? ';' : ''}(0, ${access})`);
  };

  const call = ({ callee, arguments: [first] }: Swc.CallExpression): void => {
    const isRequire = callee.type === 'Identifier' ? requireNames.has(callee.value) : makesRequire(callee);
    if (!isRequire && callee.type !== 'Import') return;
    const { start, end } = (callee as Swc.HasSpan).span;
    const offset = at(start);
    linkage.requests.push({ specifier: constantText(first?.expression), by: isRequire ? 'require' : 'import', offset });
    if (!isRequire) edits.replace(offset, at(end), `${own}host.import`);
  };

  const visit = (value: object, parent: SyntaxNode, key: string, isTopLevel: boolean): void => {
    if (Array.isArray(value)) {
      for (const item of value) {
        if (item?.type === 'ExpressionStatement' && STATEMENT_LISTS.has(key)) statementStarts.add(item.span.start);
        if (item) visit(item, parent, key, isTopLevel);
      }
      return;
    }
    const node = value as SyntaxNode;
    if (node.type === 'Identifier') {
      if (node.ctxt !== undefined && importScopes.get(node.value as string) === node.ctxt) reference(node, parent, key);
      return;
    }
    if (node.type === 'CallExpression') call(value as Swc.CallExpression);
    if (node.type === 'MetaProperty' && node.kind === 'import.meta') replace(node, `${own}host.meta`);
    if (isTopLevel && (node.type === 'AwaitExpression' || node.await === true)) linkage.hasTopLevelAwait = true;
    const staysTopLevel = isTopLevel && !FUNCTIONS.has(node.type ?? '');
    // Parentheses around a callee do not change its `this`.
    const isTransparent = node.type === 'ParenthesisExpression';
    for (const name in node) {
      const child = node[name];
      if (name === 'span' || typeof child !== 'object' || child === null) continue;
      visit(child, isTransparent ? parent : node, isTransparent ? key : name, staysTopLevel);
    }
  };

  visit(roots, {}, 'body', true);
}

/** `require`, and the names that are given a result of `createRequire`. */
function namesOfRequire(code: string): Set<string | undefined> {
  // The pattern is slow on long words, such as inlined data, and few modules need it.
  const made = code.includes('createRequire') ? code.matchAll(/([\w$]+) *= *[\w$ .,(]*\bcreateRequire\b/g) : [];
  return new Set(['require', ...Array.from(made, ([, name]) => name)]);
}

function isCalled(parent: SyntaxNode, key: string): boolean {
  return key === 'tag' || (key === 'callee' && parent.type !== 'NewExpression');
}

function constantText(node: Swc.Expression | undefined): string | undefined {
  if (node?.type === 'TemplateLiteral' && node.expressions.length === 0) return node.quasis[0]?.cooked;
  return node?.type === 'StringLiteral' ? node.value : undefined;
}

/** Like Node, this takes code as an ES module after all when it cannot be CommonJS. */
function parse(code: string, expected: 'esm' | 'cjs'): { tree: Swc.Module; format: 'esm' | 'cjs' } {
  try {
    if (expected === 'cjs') return { tree: parseJavaScript(code, 'commonjs'), format: 'cjs' };
  } catch (error) {
    if (!/\b(import|export|await)\b/.test(code)) throw error;
  }
  return { tree: parseJavaScript(code, true), format: 'esm' };
}

/** `globals` are names that this module alone has in scope. */
export function rewriteModule(
  file: string,
  { code, map }: Emitted,
  expected: 'esm' | 'cjs',
  globals: readonly string[],
): ModuleRecord {
  const { tree, format } = parse(code, expected);
  let own = '__';
  while (['host', 'imports', 'default'].some((name) => code.includes(own + name))) own += '_';
  const [edits, linkage] = [new Edits(), emptyLinkage()];
  const state: Rewriting = { code, at: offsetsIn(code), edits, linkage, own, importScopes: new Map(), prologue: [] };

  rewriteExpressions(
    tree.body.flatMap((item) => rewriteDeclaration(item, state) ?? []),
    state,
  );
  for (const [exported, local] of linkage.localExports) {
    const imported = linkage.imports.get(local);
    if (!imported) continue;
    linkage.localExports.delete(exported);
    linkage.indirectExports.set(exported, imported);
  }
  if (code.startsWith('#!')) edits.replace(0, 2, '//');

  const getters = Array.from(
    new Set(linkage.localExports.values()),
    (name) => `[${JSON.stringify(name)}, () => ${name}]`,
  );
  const head =
    format === 'cjs'
      ? `((${own}host) => function (exports, require, module, __filename, __dirname) {`
      : `((${globals.join(', ')}) => ${linkage.hasTopLevelAwait ? 'async ' : ''}function* (${own}host, ${own}imports) { 'use strict'; ` +
        `${own}host.export([${getters.join(', ')}]); ${state.prologue.join(' ')} yield;`;
  // The head has the first line to itself; see stack.ts.
  return { ...linkage, file, format, code, map, edits, wrapped: `${head}\n${edits.apply(code)}\n})` };
}

export function jsonModule(file: string, code: string): ModuleRecord {
  return { ...emptyLinkage(), file, format: 'json', code, map: undefined, edits: new Edits(), wrapped: '' };
}
