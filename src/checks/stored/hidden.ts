// Changes that neither the types of the exports nor a run of the code can judge.
import { isDeepStrictEqual } from 'node:util';
import type { Declaration, ParsedModule } from '../behavior/changes/module.js';
import type { DeclarationPair, ModuleDiff } from '../behavior/changes/module-diff.js';
import { ancestry, childOf, isFunction, keyOf, nodesIn, type Tree } from '../behavior/changes/tree.js';
import type { Change } from '../behavior/changes/tree-diff.js';
import { respellsImport } from './imports.js';

function isAugmentation(node: Tree): boolean {
  if (node.type !== 'TsModuleDeclaration') return false;
  return node.label.includes('global=') || childOf(node, 'id')?.type === 'StringLiteral';
}

/** The kind of place that a node is in, if no comparison looks there. */
function hiddenPlaceOf(node: Tree): string | undefined {
  const around = ancestry(node);
  const isIn = (wanted: string): boolean => around.some(({ type }) => type === wanted);
  if (isIn('Decorator')) return 'a decorator';
  if (isIn('TsExternalModuleReference')) return 'an import';
  if (isIn('TsNamespaceExportDeclaration')) return 'an `export as namespace`';
  if (node.type === 'StringLiteral' && node.parent?.type === 'TsImportType') return 'an import';
  if (around.some(isAugmentation)) return 'a `declare global` or `declare module`';
  const isProtected = !isIn('FunctionBody') && around.some(({ label }) => label.includes('accessibility=protected'));
  return isProtected ? 'a protected member' : undefined;
}

/** Only a promise that is awaited there can reject into a `catch`, and the search may not make it reject. */
function isInTry(node: Tree): boolean {
  return ancestry(node).find((each) => isFunction(each) || each.type === 'TryStatement')?.type === 'TryStatement';
}

/** What a node says that has no effect here, and has one on other machines, for other tools or in other code. */
function hiddenMeaningOf(node: Tree): string | undefined {
  const { type, role, value, label, parent } = node;
  const owner = role === 'property' && type === 'Identifier' ? childOf(parent, 'object') : undefined;
  if (childOf(owner, 'property')?.value === 'env') return `the environment variable ${value}`;
  if (owner && /^([gs]etUTC|toLocale)[A-Z]/.test(String(value))) return `the use of ${value}`;
  if (type === 'StringLiteral' && parent?.type === 'ExpressionStatement' && value !== 'use strict')
    return `the directive "${value}"`;
  if (type === 'AwaitExpression' && parent?.type === 'ExpressionStatement') return 'what is awaited';
  if (type === 'AwaitExpression' && isInTry(node)) return 'what is awaited in a `try`';
  if (role === 'typeName' && value === 'NoInfer') return 'the use of NoInfer';
  if (type === 'TsTypeParameter' && /const=/i.test(label)) return 'a `const` type parameter';
  return type === 'TsConstructorType' && label.includes('isAbstract=') ? 'an abstract constructor type' : undefined;
}

/** A meaning that only one version has. Code that has merely moved keeps it. */
function changedMeaning(before: Declaration, after: Declaration): string | undefined {
  const meaningsIn = ({ tree }: Declaration): string[] => nodesIn(tree).flatMap((node) => hiddenMeaningOf(node) ?? []);
  const old = meaningsIn(before);
  const now = meaningsIn(after);
  const countIn = (all: readonly string[], one: string): number => all.filter((each) => each === one).length;
  return [...new Set([...old, ...now])].find((each) => countIn(old, each) !== countIn(now, each));
}

/** Two enums with the same members look alike to the comparison of types, but the compiler keeps them apart. */
function swapsEnums({ before, after }: Change, diff: ModuleDiff): boolean {
  const isEnum = ({ role, value }: Tree): boolean =>
    role === 'typeName' &&
    diff.after.declarations.some(({ node, names }) => node.type === 'TsEnumDeclaration' && names[0] === value);
  return before !== undefined && after !== undefined && isEnum(before) && isEnum(after);
}

/** Where a changed type is used, if that is a place at which no comparison looks. */
function hiddenUseOf({ names: [name = ''], module }: Declaration): string | undefined {
  const mayHide = ({ words }: Declaration): boolean =>
    words.has(name) && (words.has('protected') || words.has('declare'));
  const uses = module.declarations
    .filter(mayHide)
    .flatMap(({ tree }) => nodesIn(tree).filter(({ type, value }) => type === 'Identifier' && value === name));
  const place = uses.map(hiddenPlaceOf).find(Boolean);
  return place && `a type of ${place}`;
}

const HIDDEN_FROM_METADATA =
  /^(FunctionBody|BlockStatement|Decorator|TsTypeParameterInstantiation|TsArrayType|TsTypeLiteral)$/;
const SORT_ORDER = /^(-?1|['"](asc|desc)['"])$/i;

/** Whether a decorator has the same options in another order. Their values have changes of their own. */
function reordersOptions({ before, after, isShallow }: Change, { text }: ParsedModule): boolean {
  if (!isShallow || before?.type !== 'ObjectExpression' || before.parent?.parent?.type !== 'Decorator') return false;
  const [old, now] = [before, after].map((each) => each?.children.map(keyOf));
  // The fields of an index or an order are not options.
  const isSorting = ({ children: [, value] }: Tree): boolean => SORT_ORDER.test(text.slice(value?.start, value?.end));
  if (old?.includes(undefined) || before.children.some(isSorting)) return false;
  return isDeepStrictEqual(old?.toSorted(), now?.toSorted());
}

/** Whether a node is in the type of a decorated member or of its parameter, from which TypeScript makes metadata. */
function isInMetadata(node: Tree): boolean {
  const around = ancestry(node);
  const member = around.find(({ role, parent }) => role === 'body' && parent?.type.startsWith('Class'));
  const inside = around.slice(1, around.indexOf(member as Tree));
  if (!member || inside.some(({ type }) => HIDDEN_FROM_METADATA.test(type))) return false;
  if (![node, ...inside].some(({ type }) => type === 'TsTypeAnnotation')) return false;
  const isOfDecoratedClass = member.type === 'Constructor' && childOf(member.parent, 'decorators') !== undefined;
  return isOfDecoratedClass || nodesIn(member).some(({ type }) => type === 'Decorator');
}

/** The metadata has only the types that are written, and only the classes that are imported as values. */
function changesMetadata({ after: declaration, changes }: DeclarationPair, { before, after }: ModuleDiff): boolean {
  if (!declaration?.text.includes('@')) return false;
  const comeOrGone = changes.flatMap((each) => (each.before && each.after ? [] : (each.before ?? each.after ?? [])));
  const isOtherImport = ({ variable, value }: Tree): boolean => {
    const [old, now] = [before, after].map(({ imports }) => imports.get(String(value)));
    return variable !== undefined && old !== undefined && now !== undefined && old.isType !== now.isType;
  };
  return [...comeOrGone, ...nodesIn(declaration.tree).filter(isOtherImport)].some(isInMetadata);
}

/** What has changed in a declaration that is beyond a comparison, worded to follow "a change in". */
export function hiddenChangeIn(pair: DeclarationPair, diff: ModuleDiff): string | undefined {
  const { before, after, changes } = pair;
  for (const change of changes.filter((each) => !respellsImport(each, diff) && !reordersOptions(each, diff.before))) {
    for (const node of [change.before, change.after].filter((each) => each !== undefined)) {
      const hasDecorator = !change.isShallow && nodesIn(node).some(({ type }) => type === 'Decorator');
      const place = hasDecorator ? 'a decorator' : hiddenPlaceOf(node);
      if (place) return place;
    }
    if (swapsEnums(change, diff)) return 'the enum that it refers to';
  }
  if (changesMetadata(pair, diff)) return "a type that a decorator's metadata names";
  if (!before || !after || changes.length === 0) return undefined;
  const isPrivateType = after.isType && !after.module.isExported(after.names[0] ?? '');
  return changedMeaning(before, after) ?? (isPrivateType ? hiddenUseOf(after) : undefined);
}
