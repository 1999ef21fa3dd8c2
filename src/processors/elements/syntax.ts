import { type Expression, SyntaxKind as K, type Node, NodeFlags, type TypeNode } from 'typescript/ast';
import type { API } from 'typescript/sync';
import { walk } from '../../typescript/programs/walk.js';
import type { ElementKind, Modifier } from './model.js';

/** A node with the children that any kind of node may have. */
export interface Syntax extends Node {
  readonly parent: Syntax;
  readonly text?: string;
  readonly name?: Syntax;
  readonly propertyName?: Syntax;
  readonly typeName?: Syntax;
  readonly qualifier?: Syntax;
  readonly elementType?: Syntax;
  readonly types?: readonly Syntax[];
  readonly typeArguments?: readonly Syntax[];
  readonly argumentExpression?: Syntax;
  readonly modifiers?: readonly Syntax[];
  readonly members?: readonly Syntax[];
  readonly statements?: readonly Syntax[];
  readonly properties?: readonly Syntax[];
  readonly elements?: readonly Syntax[];
  readonly arguments?: readonly Syntax[];
  readonly parameters?: readonly Syntax[];
  readonly typeParameters?: readonly Syntax[];
  readonly heritageClauses?: readonly { readonly token: K; readonly types: readonly Syntax[] }[];
  readonly declarationList?: { readonly declarations: readonly Syntax[] };
  readonly body?: Syntax;
  readonly type?: Syntax & TypeNode;
  readonly constraint?: Syntax;
  readonly defaultType?: Syntax;
  readonly initializer?: Syntax;
  readonly expression?: Syntax & Expression;
  readonly questionToken?: Syntax;
  readonly postfixToken?: Syntax;
  readonly dotDotDotToken?: Syntax;
}

const KINDS = new Map<K, ElementKind>([
  [K.SourceFile, 'module'],
  [K.ModuleDeclaration, 'namespace'],
  [K.ClassDeclaration, 'class'],
  [K.ClassExpression, 'class'],
  [K.InterfaceDeclaration, 'interface'],
  [K.TypeAliasDeclaration, 'typeAlias'],
  [K.EnumDeclaration, 'enum'],
  [K.EnumMember, 'enumMember'],
  [K.FunctionDeclaration, 'function'],
  [K.VariableDeclaration, 'variable'],
  [K.BindingElement, 'variable'],
  [K.PropertyDeclaration, 'field'],
  [K.PropertySignature, 'field'],
  [K.GetAccessor, 'accessor'],
  [K.SetAccessor, 'accessor'],
  [K.MethodDeclaration, 'method'],
  [K.MethodSignature, 'method'],
  [K.Constructor, 'constructor'],
  [K.Parameter, 'parameter'],
  [K.TypeParameter, 'typeParameter'],
]);

const MODIFIERS = new Map<K, Modifier>([
  [K.ExportKeyword, 'export'],
  [K.DefaultKeyword, 'default'],
  [K.DeclareKeyword, 'declare'],
  [K.AbstractKeyword, 'abstract'],
  [K.PublicKeyword, 'public'],
  [K.ProtectedKeyword, 'protected'],
  [K.PrivateKeyword, 'private'],
  [K.StaticKeyword, 'static'],
  [K.OverrideKeyword, 'override'],
  [K.ReadonlyKeyword, 'readonly'],
  [K.ConstKeyword, 'const'],
  [K.AsyncKeyword, 'async'],
  [K.AccessorKeyword, 'accessor'],
]);

/** The tree of some text that is in no program. */
export function parseTemporarily(api: API, path: string, text: string): Syntax {
  const retained = api.createSourceFile(path, text.toWellFormed());
  retained.dispose();
  return retained.sourceFile as unknown as Syntax;
}

/** The kind of element that a node declares, if any. */
export function kindOf(node: Syntax): ElementKind | undefined {
  if (node.kind === K.PropertyDeclaration && keywordsOf(node).includes('accessor')) return 'accessor';
  return KINDS.get(node.kind);
}

/** The node that carries a declaration's keywords and comment: for a variable, its statement. */
export function headOf(node: Syntax): Syntax {
  if (kindOf(node) !== 'variable') return node;
  let head = node;
  while (head.kind !== K.VariableDeclarationList && head.parent) head = head.parent;
  return head.parent?.kind === K.VariableStatement ? head.parent : node;
}

export function keywordsOf(node: Syntax): Modifier[] {
  return Array.from(node.modifiers ?? []).flatMap(({ kind }) => MODIFIERS.get(kind) ?? []);
}

export function isConstant(variable: Syntax): boolean {
  let list = variable;
  while (list.parent && list.kind !== K.VariableDeclarationList) list = list.parent;
  return kindOf(variable) === 'variable' && (list.flags & NodeFlags.BlockScoped) === NodeFlags.Const;
}

export function isParameterProperty(node: Syntax): boolean {
  return node.kind === K.Parameter && node.parent.kind === K.Constructor && keywordsOf(node).length > 0;
}

export function isOptional(node: Syntax): boolean {
  return (node.questionToken ?? node.postfixToken)?.kind === K.QuestionToken;
}

export function nameOf(node: Syntax): string {
  const { name } = node;
  if (!name) return node.kind === K.Constructor ? 'constructor' : 'default';
  const key = name.kind === K.ComputedPropertyName ? name.expression : undefined;
  return (key?.kind === K.StringLiteral || key?.kind === K.NumericLiteral ? key.text : name.text) ?? name.getText();
}

/** The variables that a declaration or a part of a pattern binds. */
export function variablesOf(node: Syntax): Syntax[] {
  if (node.kind === K.VariableStatement)
    return Array.from(node.declarationList?.declarations ?? []).flatMap(variablesOf);
  if (node.name?.kind === K.Identifier) return [node];
  return Array.from(node.name?.elements ?? []).flatMap(variablesOf);
}

/** The nodes that declare the members written directly in a declaration. */
export function memberNodes(node: Syntax): Syntax[] {
  if (node.body?.kind === K.ModuleDeclaration) return [node.body];
  const body = node.kind === K.ModuleDeclaration ? node.body : node.kind === K.TypeAliasDeclaration ? node.type : node;
  return Array.from(body?.members ?? body?.statements ?? []).flatMap((member) => {
    if (member.kind === K.VariableStatement) return variablesOf(member);
    if (member.kind === K.Constructor)
      return [member, ...Array.from(member.parameters ?? []).filter(isParameterProperty)];
    return kindOf(member) ? [member] : [];
  });
}

/** Whether other declarations of its kind can add to it, even from other files. */
export function canMerge(node: Syntax): boolean {
  if (node.kind === K.ModuleDeclaration) return node.name?.kind === K.Identifier && node.name.text !== 'global';
  return node.kind === K.InterfaceDeclaration || node.kind === K.EnumDeclaration;
}

/** The declarations beside this one that are one element with it: overloads, a getter and its setter, merged parts. */
export function groupOf(node: Syntax): Syntax[] {
  const kind = kindOf(node);
  const hasParts = kind === 'function' || kind === 'method' || kind === 'constructor' || kind === 'accessor';
  if (!hasParts && !canMerge(node)) return [node];
  const identity = (each: Syntax): string => `${keywordsOf(each).includes('static')} ${nameOf(each)}`;
  const own = identity(node);
  const siblings = Array.from(node.parent.members ?? node.parent.statements ?? [node]);
  return siblings.filter((each) => kindOf(each) === kind && identity(each) === own);
}

/** The node that stands where `original` stood, in another program's tree of the same text. */
export function sameNodeIn(root: Syntax, original: Syntax): Syntax {
  let found = root;
  walk(root, (node) => {
    if (node.pos === original.pos && node.end === original.end && node.kind === original.kind) found = node;
    return node.pos <= original.pos && node.end >= original.end;
  });
  return found;
}
