// Turns a module into a function, because Node can neither evaluate an ES module in a runner's realm without a
// flag nor forget one. An ES module becomes a generator: up to its `yield` it hands out getters for its exports,
// with functions hoisted and the rest in their temporal dead zone, and after it comes the module's own code.
import type * as Swc from '@swc/core';
import type { Emitted } from '../../compiler/program.js';
import {
  constantText,
  isUndeclared,
  offsetsIn,
  parseJavaScript,
  type SwcError,
  type SyntaxNode,
} from '../../compiler/swc.js';
import { isCommonJsName } from './absent-names.js';
import { type Rewriting, rewriteDeclaration } from './declarations.js';
import { Edits } from './edits.js';
import type { Format } from './format.js';
import { type CompiledModule, emptyLinkage } from './module-record.js';
import { Requires } from './requires.js';

/** The innermost function around a node. Arrows count only at the top, since they have no `arguments`. */
type Within = 'module' | 'arrow' | 'function';

const STATEMENT_LISTS = new Set(['stmts', 'consequent', 'body']);

/** Rewrites `import()`, `import.meta` and references to imports, and notes what the code asks for. */
function rewriteExpressions(roots: readonly Swc.Node[], state: Rewriting, isModule: boolean): void {
  const { at, edits, linkage, own, importScopes, requires } = state;
  const statementStarts = new Set<number | undefined>();

  const replace = (node: SyntaxNode, text: string): void =>
    edits.replace(at(node.span?.start ?? 0), at(node.span?.end ?? 0), text);

  const reference = (node: SyntaxNode, parent: SyntaxNode, key: string, access: string): void => {
    if (key === 'properties') replace(node, `[${JSON.stringify(node.value)}]: ${access}`);
    else if (!isCalled(parent, key)) replace(node, access);
    // The comma keeps `this` undefined. The semicolon keeps the parenthesis from continuing the line above.
    else replace(node, `${statementStarts.has(node.span?.start) ? ';' : ''}(0, ${access})`);
  };

  const identifier = (node: SyntaxNode, parent: SyntaxNode, key: string, within: Within): void => {
    const name = node.value as string;
    if (!isModule && givesOwnPath(name, parent, key)) linkage.knowsOwnPath = true;
    if (node.ctxt !== undefined && importScopes.get(name) === node.ctxt) {
      reference(node, parent, key, `${own}imports.${name}`);
    } else if (isModule && isUndeclared(node as unknown as Swc.Identifier)) {
      // The function that a module becomes has `arguments`, so the module gets a name that nothing declares.
      if (name === 'arguments' && within !== 'function') reference(node, parent, key, `${own}arguments`);
      else if (isCommonJsName(name) && parent.operator !== 'typeof')
        reference(node, parent, key, `${own}host.commonJs.${name}`);
    }
  };

  const request = ({ callee, arguments: [first] }: Swc.CallExpression, by: 'import' | 'require'): void => {
    const offset = at((callee as Swc.HasSpan).span.start);
    linkage.requests.push({ specifier: constantText(first?.expression), by, offset, names: [] });
  };

  const visit = (value: object, parent: SyntaxNode, key: string, within: Within): void => {
    if (Array.isArray(value)) {
      for (const item of value) {
        if (item?.type === 'ExpressionStatement' && STATEMENT_LISTS.has(key)) statementStarts.add(item.span.start);
        if (item) visit(item, parent, key, within);
      }
      return;
    }
    const node = value as SyntaxNode;
    requires.see(node);
    if (node.type === 'Identifier') {
      identifier(node, parent, key, within);
      return;
    }
    // `import.defer()` and the like stay, for V8 to refuse.
    if (node.type === 'Import' && parent.type === 'CallExpression' && node.phase === 'evaluation') {
      request(parent as unknown as Swc.CallExpression, 'import');
      replace(node, `${own}host.import`);
    }
    if (node.type === 'MetaProperty' && node.kind === 'import.meta') {
      linkage.knowsOwnPath = true;
      replace(node, `${own}host.meta`);
    }
    if (within === 'module' && (node.type === 'AwaitExpression' || node.await === true))
      linkage.hasTopLevelAwait = true;
    // Parentheses around a callee do not change its `this`.
    const isTransparent = node.type === 'ParenthesisExpression';
    for (const name in node) {
      const child = node[name];
      if (name === 'span' || typeof child !== 'object' || child === null) continue;
      visit(child, isTransparent ? parent : node, isTransparent ? key : name, withinPart(node, name, within));
    }
  };

  visit(roots, {}, 'body', 'module');
  for (const call of requires.calls()) request(call, 'require');
}

/** A method's computed name is outside it. */
function withinPart(node: SyntaxNode, part: string, outer: Within): Within {
  if (!node.params || (part !== 'params' && part !== 'body')) return outer;
  return node.type === 'ArrowFunctionExpression' && outer !== 'function' ? 'arrow' : 'function';
}

/** For a name in CommonJS: `__dirname`, `require.resolve`, `module.filename` and the like. */
function givesOwnPath(name: string, parent: SyntaxNode, key: string): boolean {
  if (name !== 'require' && name !== 'module') return name === '__dirname' || name === '__filename';
  return key === 'object' && (parent.property as SyntaxNode).value !== 'exports';
}

function isCalled(parent: SyntaxNode, key: string): boolean {
  return key === 'tag' || (key === 'callee' && parent.type !== 'NewExpression');
}

/** Like Node, this takes code as an ES module after all when it cannot be CommonJS. */
function parse(code: string, expected: 'esm' | 'cjs'): { tree: Swc.Module; format: 'esm' | 'cjs' } {
  if (expected === 'esm') return { tree: parseJavaScript(code, true), format: 'esm' };
  try {
    return { tree: parseJavaScript(code, 'commonjs'), format: 'cjs' };
  } catch (asCommonJs) {
    try {
      return { tree: parseJavaScript(code, true), format: 'esm' };
    } catch (asModule) {
      // The reading that got further is likelier the one that was meant.
      const lineOf = (error: unknown): number => (error as SwcError).line ?? 0;
      throw lineOf(asCommonJs) > lineOf(asModule) ? asCommonJs : asModule;
    }
  }
}

/** Why Node would refuse what has been parsed as an ES module. */
function refusalOf({ body }: Swc.Module, { fixedBy }: Format, at: Rewriting['at']): CompiledModule['refusal'] {
  if (fixedBy !== undefined) {
    const first = body.find(({ type }) => type.startsWith('Import') || type.startsWith('Export'));
    const syntax = first ? 'import or export declarations' : 'import.meta or a top-level await';
    return {
      reason: `This file is CommonJS by ${fixedBy}, and cannot have ${syntax}.`,
      offset: at(first?.span.start ?? 1),
    };
  }
  const phased = body.find((item) => 'phase' in item && item.phase !== 'evaluation');
  return phased && { reason: 'Node has no `import defer` or `import source`.', offset: at(phased.span.start) };
}

/** `globals` are names that this module alone has in scope. */
export function rewriteModule(
  file: string,
  { code, map }: Emitted,
  given: Format,
  globals: readonly string[],
): CompiledModule {
  const { tree, format } = parse(code, given.expected);
  let own = '__';
  while (['host', 'imports', 'default', 'arguments'].some((name) => code.includes(own + name))) own += '_';
  const [edits, linkage] = [new Edits(), emptyLinkage()];
  const state: Rewriting = {
    code,
    at: offsetsIn(code),
    edits,
    linkage,
    own,
    importScopes: new Map(),
    requires: new Requires(),
    prologue: [],
  };

  rewriteExpressions(
    tree.body.flatMap((item) => rewriteDeclaration(item, state) ?? []),
    state,
    format === 'esm',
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
  const refusal = format === 'esm' ? refusalOf(tree, given, state.at) : undefined;
  // The head has the first line to itself; see stack.ts.
  return { ...linkage, file, format, code, map, edits, refusal, wrapped: `${head}\n${edits.apply(code)}\n})` };
}

export function jsonModule(file: string, code: string): CompiledModule {
  return { ...emptyLinkage(), file, format: 'json', code, map: undefined, edits: new Edits(), wrapped: '' };
}
