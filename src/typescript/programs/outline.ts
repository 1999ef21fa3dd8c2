// Compares code by its syntax tree, whatever the layout, quotes and comments.
import { isDeclaration } from '../../base/sources/paths.js';
import { offsetsIn, parseTypeScript, type SyntaxNode } from './swc.js';

/** A node with only what bears on its meaning, and where it stands. */
export interface Outline {
  readonly fields: Readonly<Record<string, unknown>>;
  readonly start: number;
  readonly end: number;
  /** Whether it is in a declaration file, where `declare` says nothing. */
  readonly isAmbient?: boolean;
  /** For a message: what the node's text does not show, such as an enum member's implied value. */
  readonly note?: string | undefined;
}

/** The first place at which two trees differ. */
export interface Difference {
  readonly actual: Outline;
  readonly expected: Outline;
  /** Set when one of them has a part that the other lacks; the other is then the node around that place. */
  readonly only?: 'actual' | 'expected';
}

const IGNORED = new Set(['span', 'ctxt', 'raw', 'interpreter', 'tail']);

function isOutline(value: unknown): value is Outline {
  return typeof value === 'object' && value !== null && 'fields' in value;
}

/** JSX drops the space around a line break. */
export function jsxText(text: string): string {
  return text.replace(/^\s*\n\s*|\s*\n\s*$/g, '').replace(/\s*\n\s*/g, ' ');
}

export function outlineOf(code: string, path: string): Outline {
  const at = offsetsIn(code);
  const isAmbient = isDeclaration(path);
  const isLayout = (node: SyntaxNode | null): boolean =>
    node?.type === 'EmptyStatement' || (node?.type === 'JSXText' && jsxText(node.value as string) === '');
  const convert = (value: unknown, key: string, parent: Pick<Outline, 'start' | 'end'>, isKey: boolean): unknown => {
    if (Array.isArray(value))
      return value.filter((item) => !isLayout(item)).map((item) => convert(item, key, parent, false));
    if (typeof value !== 'object' || value === null) return value;
    const node = value as SyntaxNode;
    if (key === 'spread' || key === 'rest') return true;
    const [sole, another] = (
      node.type === 'TsUnionType' || node.type === 'TsIntersectionType' ? node.types : []
    ) as unknown[];
    const inner =
      node.type === 'ParenthesisExpression'
        ? node.expression
        : node.type === 'TsParenthesizedType'
          ? node.typeAnnotation
          : !another && sole;
    if (inner) return convert(inner, key, parent, isKey);
    const place = node.span ? { start: at(node.span.start), end: at(node.span.end) } : parent;
    if (isKey && (node.type === 'Identifier' || node.type === 'StringLiteral'))
      return { ...place, fields: { type: 'Key', value: node.value } };
    if (node.type === 'JSXText') return { ...place, fields: { type: node.type, value: jsxText(node.value as string) } };
    const namesKey = (name: string): boolean =>
      (name === 'key' && node.computed !== true) || (name === 'id' && node.type === 'TsEnumMember');
    // A template's tag can read its raw text.
    const isKept = (name: string): boolean => !IGNORED.has(name) || (name === 'raw' && node.type === 'TemplateElement');
    const entries = Object.entries(node).filter(([name]) => isKept(name));
    return {
      ...place,
      isAmbient,
      fields: Object.fromEntries(entries.map(([name, child]) => [name, convert(child, name, place, namesKey(name))])),
    };
  };
  return convert(parseTypeScript(code, path), '', { start: 0, end: 0 }, false) as Outline;
}

export function firstDifference(actual: Outline, expected: Outline): Difference | undefined {
  const here = { actual, expected };
  const compare = (left: unknown, right: unknown): Difference | undefined => {
    if (isOutline(left) && isOutline(right)) return firstDifference(left, right);
    if (isOutline(left)) return { actual: left, expected, only: 'actual' };
    if (isOutline(right)) return { actual, expected: right, only: 'expected' };
    if (!Array.isArray(left) || !Array.isArray(right)) return left === right ? undefined : here;
    for (let index = 0; index < Math.max(left.length, right.length); index++) {
      const difference = compare(left[index], right[index]);
      if (difference) return difference;
    }
    return undefined;
  };
  if (actual.fields.type !== expected.fields.type) return here;
  for (const key of new Set([...Object.keys(expected.fields), ...Object.keys(actual.fields)])) {
    const difference = compare(actual.fields[key], expected.fields[key]);
    if (difference) return difference;
  }
  return undefined;
}

/** For nodes that hold members: the field that leads to them. */
const HOLDERS: Record<string, string> = {
  Module: 'body',
  ExportDeclaration: 'declaration',
  ExportDefaultDeclaration: 'decl',
  ClassDeclaration: 'body',
  ClassExpression: 'body',
  TsInterfaceDeclaration: 'body',
  TsInterfaceBody: 'body',
  TsEnumDeclaration: 'members',
  TsModuleDeclaration: 'body',
  TsModuleBlock: 'body',
  TsTypeAliasDeclaration: 'typeAnnotation',
  TsTypeLiteral: 'members',
  ImportDeclaration: 'specifiers',
  ExportNamedDeclaration: 'specifiers',
};

function nameOf({ fields }: Outline): unknown {
  const [declarator] = (fields.declarations ?? []) as Outline[];
  const child =
    fields.declaration ??
    fields.decl ??
    declarator ??
    fields.identifier ??
    fields.id ??
    fields.key ??
    fields.source ??
    fields.local;
  return isOutline(child) ? nameOf(child) : fields.value;
}

/** An enum's members, each with its value, since one that is left out depends on the members before it. */
function withEnumValues(members: readonly Outline[]): Outline[] {
  // A value is `offset` more than `base`, the last initializer that is not a plain number, or than 0 without one.
  let base: Outline | undefined;
  let offset = -1;
  return members.map((member) => {
    const init = member.fields.init as Outline | null | undefined;
    if (init) {
      const isNumber = init.fields.type === 'NumericLiteral';
      base = isNumber ? undefined : init;
      offset = isNumber ? (init.fields.value as number) : 0;
    } else offset++;
    const note = init ? undefined : base ? `${offset} after the last written value` : `value ${offset}`;
    return { ...member, note, fields: { ...member.fields, init: base, offset } };
  });
}

function membersOf({ fields }: Outline, field: string): Outline[] {
  const members = [fields[field] ?? []].flat() as Outline[];
  return fields.type === 'TsEnumDeclaration' ? withEnumValues(members) : members;
}

/** Where `actual` fails to hold the declarations and members of `expected`, in any order and among others. */
export function firstMissing(actual: Outline, expected: Outline): Difference | undefined {
  const type = expected.fields.type as string;
  if (actual.fields.type === 'ExportDeclaration' && type !== 'ExportDeclaration')
    return firstMissing(actual.fields.declaration as Outline, expected);
  const field = HOLDERS[type];
  if (field === undefined || actual.fields.type !== type) return firstDifference(actual, expected);
  const isTelling = (key: string): boolean =>
    key === 'typeOnly' || (key === 'declare' && !actual.isAmbient && /^(Class|TsEnum)Declaration$/.test(type));
  // `expected` may leave out modifiers and what the declaration extends. But `import type` and `declare` must agree,
  // since they remove the value at run time.
  const stated = Object.keys(expected.fields).filter(
    (key) => key !== field && (isTelling(key) || [expected.fields[key] || []].flat().length > 0),
  );
  const heading = (node: Outline): Outline => ({
    ...node,
    fields: Object.fromEntries(stated.map((key) => [key, node.fields[key]])),
  });
  const own = membersOf(actual, field);
  const wanted = membersOf(expected, field);
  const missing = (member: Outline): Difference | undefined => {
    if (own.some((candidate) => !firstMissing(candidate, member))) return undefined;
    const namesake = own.find(
      (candidate) => nameOf(candidate) === nameOf(member) && (nameOf(member) !== undefined || own.length === 1),
    );
    return namesake ? firstMissing(namesake, member) : { actual, expected: member, only: 'expected' };
  };
  return firstDifference(heading(actual), heading(expected)) ?? wanted.map(missing).find(Boolean);
}
