// Decides whether swc gives a file the same behaviour as TypeScript does. When in doubt the answer is no: TypeScript
// then emits the file, which is only slower.
import type * as Swc from '@swc/core';
import { ModuleKind, ScriptTarget } from 'typescript/sync';
import { followsNode } from './options.js';
import type { ParsedOptions } from './program.js';
import { constantText, isUndeclared, offsetsIn, parseTypeScript, type SyntaxNode, variableOf } from './swc.js';
import { walkEstree } from './walk-estree.js';

/** Syntax whose JavaScript depends on types or on other files, or that swc lowers in its own way. */
const LEFT_TO_TYPESCRIPT = new Set([
  ...['Decorator', 'AutoAccessor', 'UsingDeclaration', 'TsEnumDeclaration', 'TsModuleDeclaration'],
  ...['TsImportEqualsDeclaration', 'TsExportAssignment', 'TsNamespaceExportDeclaration'],
]);
/** A name after `export default` may be a type's, and a function there gets a name or not by its parentheses. */
const PLAINLY_VALUES = new Set(['CallExpression', 'NewExpression', 'ObjectExpression', 'ArrayExpression']);
/** What is around an expression and leaves no code of its own. */
const WRAPPERS = new Set([
  ...['ParenthesisExpression', 'TsAsExpression', 'TsConstAssertion', 'TsNonNullExpression'],
  ...['TsSatisfiesExpression', 'TsTypeAssertion', 'TsInstantiation', 'OptionalChainingExpression'],
]);

function unwrapped(node: SyntaxNode): SyntaxNode {
  return WRAPPERS.has(node.type ?? '') ? unwrapped((node.expression ?? node.base) as SyntaxNode) : node;
}

/** `a.b.c` as its start `a` and the names `b` and `c`. A computed name ends what is known. */
function pathOf(node: SyntaxNode): { start: SyntaxNode; names: (string | undefined)[] } {
  const names: (string | undefined)[] = [];
  let start = unwrapped(node);
  while (start.type === 'MemberExpression') {
    const { property, object } = start as unknown as Swc.MemberExpression;
    names.unshift(
      property.type === 'Computed' ? constantText(property.expression) : (property as Swc.Identifier).value,
    );
    start = unwrapped(object as unknown as SyntaxNode);
  }
  return { start, names };
}

class Inspection {
  readonly #text: string;
  readonly #imported = new Set<string>();
  /** Member expressions that `#mayBeConstEnum` has already seen as a part of a longer one, or of a call. */
  readonly #judged = new Set<SyntaxNode>();
  #offsets: ((position: number) => number) | undefined;

  constructor(text: string, tree: Swc.Module) {
    this.#text = text;
    for (const item of tree.body) {
      if (item.type === 'ImportDeclaration')
        for (const { local } of item.specifiers) this.#imported.add(variableOf(local));
    }
  }

  findsDifference(tree: Swc.Module): boolean {
    let isFound = false;
    walkEstree(tree as unknown as SyntaxNode, (node) => {
      isFound ||= node.type !== undefined && this.#differs(node);
      return !isFound;
    });
    return isFound;
  }

  #differs(syntax: SyntaxNode): boolean {
    if (LEFT_TO_TYPESCRIPT.has(syntax.type ?? '') || syntax.declare || syntax.isAbstract) return true;
    // swc turns `assert` into `with`.
    if (syntax.with || (syntax.phase && syntax.phase !== 'evaluation')) return true;
    const node = syntax as unknown as Swc.ModuleItem | Swc.Expression | Swc.AssignmentPattern | Swc.SwitchCase;
    switch (node.type) {
      case 'ImportDeclaration':
        // Unlike `import 'a'`, TypeScript drops `import {} from 'a'`.
        return node.specifiers.length === 0 && this.#between(node.span.start, node.source.span.start).includes('{');
      case 'ExportNamedDeclaration':
        // Only the compiler knows whether a name is a type.
        return !node.typeOnly && !(node.specifiers[0]?.type === 'ExportNamespaceSpecifier');
      case 'ExportDefaultExpression':
        return !PLAINLY_VALUES.has(node.expression.type);
      case 'BlockStatement':
      case 'SwitchCase':
        // swc may rename a function that is declared in a block.
        return ('stmts' in node ? node.stmts : node.consequent).some(({ type }) => type === 'FunctionDeclaration');
      case 'ExpressionStatement':
        // Without its parentheses a string may be a directive.
        return (
          node.expression.type !== 'StringLiteral' &&
          unwrapped(syntax.expression as SyntaxNode).type === 'StringLiteral'
        );
      case 'AssignmentExpression':
      case 'AssignmentPattern':
        // Without parentheses, the variable would give its name to an anonymous function.
        return WRAPPERS.has(node.left.type) || this.#losesHole(node.left);
      case 'ForOfStatement':
      case 'ForInStatement':
        return WRAPPERS.has(node.left.type) || this.#losesHole(node.left);
      case 'CallExpression':
        return this.#mayBeConstEnum(syntax.callee as SyntaxNode, true);
      case 'MemberExpression':
        return this.#mayBeConstEnum(syntax, false);
      default:
        return false;
    }
  }

  /** swc's parser drops the hole at the end of `[a, ,] = …`, so only the text has it. */
  #losesHole(target: Swc.Node): boolean {
    if (target.type !== 'ArrayPattern' && target.type !== 'ObjectPattern') return false;
    const { start, end } = (target as Swc.ArrayPattern).span;
    return /[,[/]\s*,\s*[\]/]/.test(this.#between(start, end));
  }

  /** Whether a path may go through a member of a const enum from another file, which only TypeScript inlines. */
  #mayBeConstEnum(node: SyntaxNode, isCalled: boolean): boolean {
    if (this.#judged.has(node)) return false;
    for (let part = unwrapped(node); part.type === 'MemberExpression'; part = unwrapped(part.object as SyntaxNode)) {
      this.#judged.add(part);
    }
    const { start, names } = pathOf(node);
    if (start.type !== 'Identifier' || names[0] === undefined) return false;
    const root = start as unknown as Swc.Identifier;
    const isForeign = isUndeclared(root) ? !(root.value in globalThis) : this.#imported.has(variableOf(root));
    // A member is a string or a number: it cannot be called, and has only their properties.
    const isOfPrimitive = (name: string | undefined): boolean =>
      name === undefined || name in Object('') || name in Object(0);
    return isForeign && (!isCalled || names.slice(1).some(isOfPrimitive));
  }

  #between(start: number, end: number): string {
    this.#offsets ??= offsetsIn(this.#text);
    return this.#text.slice(this.#offsets(start), this.#offsets(end));
  }
}

/** Throws an `SwcError` for a file that swc cannot parse. */
export function suitsSwc(path: string, text: string, options: ParsedOptions): boolean {
  const { module = ModuleKind.CommonJS, target = ScriptTarget.ES2022 } = options;
  const keepsModules = module >= ModuleKind.ES2015 && !followsNode(options);
  const keepsClasses = target >= ScriptTarget.ES2022 && options.useDefineForClassFields !== false;
  if (!keepsModules || !keepsClasses || !/\.m?ts$/.test(path) || options.rewriteRelativeImportExtensions) return false;
  const tree = parseTypeScript(text, path);
  // A file without exports may be a script, which TypeScript emits as one.
  return tree.body.some(({ type }) => type.startsWith('Export')) && !new Inspection(text, tree).findsDifference(tree);
}
