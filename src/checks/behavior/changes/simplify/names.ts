// Puts what a name stands for in its place, so that it does not matter how it was imported or where it is declared.
import { isRelativeSpecifier } from '../../../../base/sources/paths.js';
import type { Declaration, ParsedModule } from '../module.js';
import { childOf, keyOf, nodesIn, type Tree } from '../tree.js';
import { inRole, localOf, made, named, nodeLike, PRIMITIVE } from './nodes.js';

/** What a module's JavaScript does not say of itself. */
export interface Knowledge {
  /** Whether a member of one export of a package is another of its exports, as `z.object` is in zod. */
  isAlias(source: string, name: string, member: string): boolean;
  /** Whether a function of a package may read the object that it is called on. */
  usesThis(source: string, name: string): boolean;
  /** The methods that only the module can call. */
  readonly privateMethods: ReadonlySet<string>;
  /** The names of the getters in all files of the fixture. */
  readonly getters: ReadonlySet<unknown>;
  /** Whether any file of the fixture may export a variable that changes. */
  readonly mayBeAssigned: boolean;
}

const CALLED_BY_LANGUAGE = /^(to[A-Z]\w*|valueOf|then|next|return|throw|handleEvent)$/;

const rebuilt = (node: Tree, change: (child: Tree) => Tree | Tree[]): Tree =>
  nodeLike(node, { children: node.children.flatMap(change) });

/** For a declaration such as `const gql = Apollo.gql`, the part of a package that it gives another name. */
export function aliasIn({ node, tree, module }: Declaration): Tree | undefined {
  const value = node.kind === 'const' ? localOf(tree)?.value : undefined;
  const [object, property] = value?.type === 'MemberExpression' ? value.children : [];
  const { source = '.', name } = module.imports.get(String(object?.value)) ?? {};
  return name === '*' && !isRelativeSpecifier(source) && property?.type === 'Identifier' ? value : undefined;
}

/** `all.a` of `import * as all` is one variable, with that for its name. */
export function withPlainImports(node: Tree, module: ParsedModule, knowledge: Knowledge): Tree {
  const simple = rebuilt(node, (child) => withPlainImports(child, module, knowledge));
  const [object, property] = node.type === 'MemberExpression' ? simple.children : [];
  if (!object || property?.type !== 'Identifier' || !module.topLevel.has(object.variable ?? '')) return simple;
  const { source, name = '' } = module.imports.get(String(object.value)) ?? {};
  const member = String(property.value);
  if (source === undefined || (name !== '*' && !knowledge.isAlias(source, name, member))) return simple;
  const isCalled = node.role === 'callee' && node.parent?.type === 'CallExpression';
  if (isCalled && knowledge.usesThis(source, member)) return simple;
  return nodeLike(object, { origin: node, role: node.role, value: `${object.value}.${member}` });
}

/** A getter may give another value each time. With a type of its own, no rule takes it for a plain property. */
export function withGetterCalls(node: Tree, getters: ReadonlySet<unknown>): Tree {
  const simple = rebuilt(node, (child) => withGetterCalls(child, getters));
  const isGetter = node.type === 'MemberExpression' && getters.has(childOf(node, 'property')?.value);
  return isGetter ? nodeLike(simple, { type: 'GetterCall' }) : simple;
}

/** Whether a module does nothing with a class and with the objects that it makes of it but name their members. */
function onlyNamesMembers(name: Tree | undefined, { declarations }: ParsedModule): boolean {
  const nodes = declarations.filter(({ words }) => words.has(String(name?.value))).flatMap(({ tree }) => nodesIn(tree));
  const usesOf = (id: Tree | undefined): Tree[] =>
    nodes.filter((each) => each !== id && each.variable === id?.variable);
  const isNaming = ({ role, parent }: Tree): boolean =>
    role === 'object' && childOf(parent, 'property')?.type !== 'Computed';
  const isLocal = ({ role, parent }: Tree): boolean =>
    role === 'init' && parent?.parent?.role === 'stmts' && usesOf(childOf(parent, 'id')).every(isNaming);
  return usesOf(name).every((use) => {
    const value = use.role === 'callee' && use.parent?.type === 'NewExpression' ? use.parent : use;
    return isNaming(value) || isLocal(value);
  });
}

export function withoutUnusedMethods(root: Tree, module: ParsedModule, { privateMethods }: Knowledge): Tree {
  const { text } = module;
  const isUnused = (member: Tree): boolean => {
    const name = member.type === 'ClassMethod' ? keyOf(member) : undefined;
    if (name === undefined || CALLED_BY_LANGUAGE.test(name)) return false;
    return privateMethods.has(name) && text.indexOf(name) === text.lastIndexOf(name);
  };
  // Such code may call a method by its name.
  const isOutsider = ({ type, role }: Tree): boolean =>
    type === 'Decorator' || role === 'superClass' || (type === 'ThisExpression' && role !== 'object');
  if (root.type !== 'ClassDeclaration' || !root.children.some(isUnused)) return root;
  if (nodesIn(root).some(isOutsider) || /\bthis(\?\.)?\[|\bprototype\b/.test(text)) return root;
  if (!onlyNamesMembers(childOf(root.origin ?? root, 'identifier'), module)) return root;
  return rebuilt(root, (member) => (isUnused(member) ? [] : member));
}

/** The literals of the constants that some statements declare, by variable. */
export function constantsOf(statements: readonly Tree[]): [string, Tree][] {
  return statements.flatMap((statement): [string, Tree][] => {
    const { variable, value } = localOf(statement) ?? {};
    return variable && value && PRIMITIVE.test(value.type) ? [[variable, value.origin ?? value]] : [];
  });
}

/** `outer` are the constants of the module. One that may be read before it is set keeps its name. */
export function withConstants(root: Tree, outer: ReadonlyMap<string, Tree>): Tree {
  const nodes = nodesIn(root).slice(1);
  const isHoisting = nodes.some(({ type }) => type === 'FunctionDeclaration');
  const own = new Map(isHoisting ? [] : constantsOf(nodes.filter(({ role }) => role === 'stmts')));
  for (const { variable = '', role, end } of nodes)
    if (role !== 'id' && end <= (own.get(variable)?.start ?? 0)) own.delete(variable);
  const visit = (node: Tree): Tree | Tree[] => {
    if (own.has(localOf(node)?.variable ?? '')) return [];
    const value = own.get(node.variable ?? '') ?? outer.get(node.variable ?? '');
    if (!value || value.end > node.start) return rebuilt(node, visit);
    return { ...inRole(value, node.role), origin: node.origin ?? node, alsoFor: value.origin ?? value };
  };
  return rebuilt(root, visit);
}

/** `const { a, b } = c` as a constant for each. */
function takenApart(statement: Tree): Tree[] | undefined {
  const [declarator, another] = statement.type === 'VariableDeclaration' ? statement.children : [];
  const [pattern, object] = declarator?.children ?? [];
  if (statement.role !== 'stmts' || another || pattern?.type !== 'ObjectPattern' || !object) return undefined;
  const isPlain = (each: Tree): boolean => keyOf(each) !== undefined && each.children[1]?.type === 'Identifier';
  const { length } = pattern.children;
  if (length === 0 || !pattern.children.every(isPlain) || (length > 1 && !object.variable)) return undefined;
  if (pattern.children.some(({ children }) => children[1]?.variable === object.variable)) return undefined;
  return pattern.children.map((each) => {
    const [key, id] = each.children as [Tree, Tree];
    const init = made(each, 'MemberExpression', { object, property: named(key, String(key.value), 'property') });
    return nodeLike(statement, { children: [made(declarator as Tree, 'VariableDeclarator', { id, init })] });
  });
}

export function withoutPatterns(node: Tree): Tree {
  return rebuilt(node, (child) => {
    const simple = withoutPatterns(child);
    return takenApart(simple) ?? simple;
  });
}
