// A syntax tree with only what bears on meaning: no layout, quotes, parentheses or shorthands.
import { jsxText } from '../../../typescript/programs/outline.js';
import type { SyntaxNode } from '../../../typescript/programs/swc.js';

export interface Tree {
  /** swc's name for the node. A property's name is a `Key`, however it is written. */
  readonly type: string;
  /** The parent's property that holds it. */
  readonly role: string;
  /** Its operator, modifiers and value as one text. A variable's name is not part of it. */
  readonly label: string;
  /** A literal's value, a name, or an operator. */
  readonly value: unknown;
  /** For a name that the file declares: the same text wherever it means that declaration. */
  readonly variable: string | undefined;
  readonly parent: Tree | undefined;
  readonly children: Tree[];
  /** In a simplified tree, the node of the real one. */
  readonly origin?: Tree;
  /** In a simplified tree, another real node that has gone into this one. */
  readonly alsoFor?: Tree;
  /** With its parentheses. */
  readonly start: number;
  readonly end: number;
}

type Span = NonNullable<SyntaxNode['span']>;

const IGNORED = new Set(['type', 'span', 'ctxt', 'bodyCtxt', 'raw', 'interpreter', 'tail']);
const SIGNATURE = /^Ts(FunctionType|ConstructorType|MethodSignature|IndexSignature|\w+SignatureDeclaration)$/;
const WITH_BODIES = /^(If|For|ForIn|ForOf|While|DoWhile)Statement$/;
const BODIES = ['consequent', 'alternate', 'body'];
/** swc numbers the scopes of declared names from here. */
const FIRST_SCOPE = 2;

const part = (node: SyntaxNode, key: string): SyntaxNode => node[key] as SyntaxNode;
const parts = (node: SyntaxNode, key: string): SyntaxNode[] => (node[key] ?? []) as SyntaxNode[];

/** What a pair of parentheses, or another node that says nothing, stands around. */
function contentOf(node: SyntaxNode): SyntaxNode | undefined {
  if (node.type === 'ParenthesisExpression') return part(node, 'expression');
  if (node.type === 'TsParenthesizedType') return part(node, 'typeAnnotation');
  if (node.type === undefined && 'expression' in node && !node.spread) return part(node, 'expression');
  const members = node.type === 'TsUnionType' || node.type === 'TsIntersectionType' ? parts(node, 'types') : [];
  return members.length === 1 ? members[0] : undefined;
}

/** The long form of a node that can be written in two ways. */
function spelledOut(node: SyntaxNode, role: string, parent: Tree | undefined): SyntaxNode {
  const { type, span } = node as { type?: string; span: Span };
  if (type === 'Identifier' && parent?.type === 'ObjectExpression')
    return { type: 'KeyValueProperty', span, key: node, value: node };
  if (type === 'AssignmentPatternProperty') {
    const value = node.value ? { type: 'AssignmentPattern', span, left: node.key, right: node.value } : node.key;
    return { type: 'KeyValuePatternProperty', span, key: node.key, value };
  }
  // A template literal type has this name too, with types in place of expressions.
  if (type === 'TemplateLiteral' && role !== 'template' && parts(node, 'quasis').length === 1) {
    const [{ cooked, raw }] = parts(node, 'quasis') as [SyntaxNode];
    return { type: 'StringLiteral', span, value: cooked, raw };
  }
  if (BODIES.includes(role) && type !== 'BlockStatement' && WITH_BODIES.test(parent?.type ?? ''))
    return { type: 'BlockStatement', span, stmts: [node] };
  if (type === undefined && node.spread) {
    const around = { start: (node.spread as Span).start, end: part(node, 'expression').span?.end ?? 0 };
    return { type: 'Spread', span: around, expression: node.expression };
  }
  return node;
}

function valueIn(node: SyntaxNode, parent: Tree | undefined): unknown {
  const raw = node.raw as string;
  if (node.type === 'BigIntLiteral') return BigInt(raw.replace(/[_n]/g, ''));
  if (node.type === 'JSXText') return jsxText(node.value as string);
  if (node.type === 'RegExpLiteral') return `/${node.pattern}/${node.flags}`;
  // A tag can read the raw text. swc gives half a surrogate pair as the text of its escape.
  if (node.type === 'TemplateElement' && parent?.role === 'template') return raw;
  if (typeof raw === 'string' && /\\u\{?d[89a-f]/i.test(raw)) return `${node.value ?? node.cooked} ${raw.slice(1, -1)}`;
  const value = node.operator ?? node.cooked ?? node.value;
  return typeof value === 'object' ? undefined : value;
}

function isLayout(node: SyntaxNode | null): boolean {
  return node?.type === 'EmptyStatement' || (node?.type === 'JSXText' && jsxText(node.value as string) === '');
}

function namesKey(node: SyntaxNode, role: string, owner: SyntaxNode | undefined): boolean {
  if (node.type !== 'Identifier' && node.type !== 'StringLiteral') return false;
  return (role === 'key' && owner?.computed !== true) || (role === 'id' && owner?.type === 'TsEnumMember');
}

class Converter {
  readonly #offsetOf: (position: number) => number;
  /** swc resolves no parameter of a type's signature, so these are the ones in scope. */
  #parameters: ReadonlyMap<unknown, string> = new Map();

  constructor(offsetOf: (position: number) => number) {
    this.#offsetOf = offsetOf;
  }

  convert(given: SyntaxNode, role: string, parent?: Tree, owner?: SyntaxNode): Tree {
    let inner = given;
    let span = given.span;
    for (let content = contentOf(inner); content; content = contentOf(inner)) {
      inner = content;
      span ??= inner.span;
    }
    const node = spelledOut(inner, role, parent);
    span ??= node.span;
    const isKey = namesKey(node, role, owner);
    const variable = isKey ? undefined : this.#variableOf(node, role);
    const value = valueIn(node, parent);
    const tree = {
      type: isKey ? 'Key' : (node.type ?? role),
      role,
      label: variable === undefined && value !== undefined ? `${typeof value} ${value} ` : '',
      value,
      variable,
      parent,
      children: [] as Tree[],
      start: span ? this.#offsetOf(span.start) : (parent?.start ?? 0),
      end: span ? this.#offsetOf(span.end) : (parent?.end ?? 0),
    };
    if (!isKey && node.type !== 'BigIntLiteral') tree.label += this.#addChildren(tree, node);
    return tree;
  }

  /** Returns the node's flags and modifiers. */
  #addChildren(tree: Tree, node: SyntaxNode): string {
    const outer = this.#parameters;
    if (SIGNATURE.test(tree.type)) this.#declareParameters(node);
    let flags = '';
    for (const key in node) {
      const value = node[key];
      if (value === null || value === undefined || value === false || IGNORED.has(key)) continue;
      if (key === 'spread' || key === 'rest') continue;
      if (typeof value !== 'object') flags += key === 'value' || key === 'cooked' ? '' : `${key}=${value} `;
      else if (!Array.isArray(value)) tree.children.push(this.convert(value as SyntaxNode, key, tree, node));
      else
        for (const item of value)
          if (!isLayout(item)) tree.children.push(this.convert(item ?? { type: 'Hole' }, key, tree, node));
    }
    this.#parameters = outer;
    return flags;
  }

  #declareParameters(signature: SyntaxNode): void {
    const names = parts(signature, 'params').map((each) => (part(each, 'argument') ?? each).value);
    const own = names.flatMap((name) =>
      typeof name === 'string' && name !== 'this' ? [[name, `${name} at ${signature.span?.start}`] as const] : [],
    );
    this.#parameters = new Map([...this.#parameters, ...own]);
  }

  #variableOf({ type, value, ctxt }: SyntaxNode, role: string): string | undefined {
    if (type !== 'Identifier' || ctxt === undefined) return undefined;
    const parameter = ['params', 'argument', 'paramName', 'exprName'].includes(role) && this.#parameters.get(value);
    return parameter || (Number(ctxt) >= FIRST_SCOPE ? `${value} ${ctxt}` : undefined);
  }
}

/** `offsetOf` turns swc's positions into offsets in the text. */
export function treeOf(node: SyntaxNode, offsetOf: (position: number) => number): Tree {
  return new Converter(offsetOf).convert(node, 'body');
}

export function childOf(tree: Tree | undefined, role: string): Tree | undefined {
  return tree?.children.find((child) => child.role === role);
}

/** A node and all below it, each parent before its children. */
export function nodesIn(root: Tree): Tree[] {
  const nodes = [root];
  for (const node of nodes) for (const child of node.children) nodes.push(child);
  return nodes;
}

/** How often each variable is mentioned. */
export function mentionsIn(root: Tree): Map<string, number> {
  const mentions = new Map<string, number>();
  for (const { variable } of nodesIn(root)) if (variable) mentions.set(variable, (mentions.get(variable) ?? 0) + 1);
  return mentions;
}

/** A node and those around it, the innermost first. */
export function ancestry(node: Tree): Tree[] {
  const nodes = [];
  for (let each: Tree | undefined = node; each; each = each.parent) nodes.push(each);
  return nodes;
}

export const isWithin = (inner: Tree, outer: Tree): boolean => outer.start <= inner.start && inner.end <= outer.end;

/** The name of a property, method or member, unless it is computed. */
export function keyOf(member: Tree): string | undefined {
  const key = member.children.find(({ type }) => type === 'Key');
  return key && String(key.value);
}

/** Functions and methods. swc gives some of the latter a child `function`, which is then the one. */
export function isFunction({ type, children }: Tree): boolean {
  return type === 'ArrowFunctionExpression' || children.some((child) => child.type === 'FunctionBody');
}
