// The compiler forgets part of how a type was declared: `type Url = string` is just `string` to it, `Role.User` is the
// same as an enum with that one member, and a name that does not resolve has no import. The declaration still tells.
import { SyntaxKind as K } from 'typescript/ast';
import { type Symbol as CompilerSymbol, type Type as CompilerType, SymbolFlags, TypeFlags } from 'typescript/sync';
import { isInPackage } from '../../base/sources/paths.js';
import { walk } from '../../typescript/programs/walk.js';
import type { CompilerView } from './compiler-view.js';
import { isSameSymbol } from './symbols.js';
import type { Syntax } from './syntax.js';

/** How a declaration spells a type. */
export interface Spelling {
  /** The alternatives of a union. The type may have `null` or `undefined` besides. */
  readonly nodes: readonly Syntax[];
  /** The one node that is the whole type, if there is one. */
  readonly whole: Syntax | undefined;
  /** The same for spellings that mean the same, in any file and round. */
  readonly key: string;
}

/** Syntax that stands around a type and makes no new one. */
const WRAPPERS = new Set([K.ParenthesizedType, K.NamedTupleMember, K.OptionalType]);

function unwrapped(node: Syntax): Syntax {
  return WRAPPERS.has(node.kind) ? unwrapped(node.type as Syntax) : node;
}

function alternativesOf(given: Syntax): Syntax[] {
  const node = unwrapped(given);
  return node.kind === K.UnionType ? Array.from(node.types ?? []).flatMap(alternativesOf) : [node];
}

/** The name that a node refers to a type by. */
export function typeNameOf(node: Syntax): Syntax | undefined {
  if (node.kind === K.ImportType) return node.qualifier;
  return node.kind === K.ExpressionWithTypeArguments ? node.expression : node.typeName;
}

function referencesIn(root: Syntax): Syntax[] {
  const found: Syntax[] = [];
  walk(root, (node) => {
    if (typeNameOf(node)) found.push(node);
    return node.kind !== K.Block;
  });
  return found;
}

/** The references in the declaration around a node, which are asked about together. */
function nearby(node: Syntax): Syntax[] {
  let top = node;
  while (top.parent.parent && top.parent.kind !== K.Block) top = top.parent;
  return [...new Set([node, ...referencesIn(top)])];
}

export function referredSymbol(view: CompilerView, reference: Syntax): CompilerSymbol | undefined {
  if (!typeNameOf(reference)) return undefined;
  const known = view.memo.get('referred', () => new Map<Syntax, CompilerSymbol | undefined>());
  if (!known.has(reference)) {
    const wanted = nearby(reference).filter((each) => !known.has(each));
    const symbols = view.targetsOf(view.checker.getSymbolAtLocation(wanted.map((each) => typeNameOf(each) as Syntax)));
    for (const [index, each] of wanted.entries()) known.set(each, symbols[index]);
  }
  return known.get(reference);
}

export function isOfLibrary({ workspace }: CompilerView, path: string): boolean {
  return isInPackage(workspace.relative(path));
}

/** The alias that a node names, if the compiler does not know the type by it. */
export function forgottenAlias(view: CompilerView, node: Syntax): CompilerSymbol | undefined {
  const symbol = referredSymbol(view, node);
  if (!symbol || !(symbol.flags & SymbolFlags.TypeAlias)) return undefined;
  // `ReturnType<typeof f>` and its kin work a type out, and do not name it.
  if (node.typeArguments && symbol.declarations.every(({ path }) => isOfLibrary(view, path))) return undefined;
  const known = view.typeAt(node, () => nearby(node)).getAliasSymbol();
  const isBeingDeclared =
    node.parent.kind === K.TypeAliasDeclaration && isSameSymbol(known, view.symbolOf(node.parent));
  return isBeingDeclared || isSameSymbol(known, symbol) ? undefined : symbol;
}

/** The enum of which a symbol is the only member. */
export function enumOfOne({ checker }: CompilerView, symbol: CompilerSymbol | undefined): CompilerSymbol | undefined {
  const owner = symbol && symbol.flags & SymbolFlags.EnumMember ? symbol.getParent() : undefined;
  return owner && !checker.getDeclaredTypeOfSymbol(owner).isUnionType() ? owner : undefined;
}

function saysMore(view: CompilerView, reference: Syntax): boolean {
  const symbol = referredSymbol(view, reference);
  return !symbol?.declarations.length || Boolean(forgottenAlias(view, reference) ?? enumOfOne(view, symbol));
}

function membersOf(type: CompilerType): readonly CompilerType[] {
  return type.isUnionType() ? type.getTypes() : [type];
}

function keyOf(view: CompilerView, node: Syntax): string {
  const meanings = referencesIn(node).map((reference) => {
    const [declaration] = referredSymbol(view, reference)?.declarations ?? [];
    return declaration ? `${declaration.index} ${declaration.path}` : node.getSourceFile().fileName;
  });
  return [node.getText(), ...meanings].join(' ');
}

/**
 * How some nodes spell a type. Undefined if that adds nothing to what the compiler knows, or if they spell another
 * type, as those of an inherited member do once its type arguments are filled in.
 */
export function spellingOf(view: CompilerView, type: CompilerType, given: readonly Syntax[]): Spelling | undefined {
  const tellsMore = (node: Syntax): boolean => referencesIn(node).some((reference) => saysMore(view, reference));
  const [first] = given;
  if (!first || !given.some(tellsMore)) return undefined;
  // A union with an unresolved member is unresolved as a whole.
  if (type.isErrorType())
    return given.length === 1 && view.typeAt(first).isErrorType()
      ? { nodes: given, whole: first, key: keyOf(view, first) }
      : undefined;
  const members = membersOf(type);
  const all = given.flatMap(alternativesOf);
  const membersAt = (node: Syntax): readonly CompilerType[] => membersOf(view.typeAt(node, () => all));
  const nodes = all.filter((node) => membersAt(node).every((member) => members.includes(member)));
  const spelled = new Set(nodes.flatMap(membersAt));
  const others = members.filter((member) => !spelled.has(member));
  if (!nodes.some(tellsMore) || others.some(({ flags }) => !(flags & TypeFlags.Nullable))) return undefined;
  const whole = nodes.length === 1 && others.length === 0 ? nodes[0] : undefined;
  return { nodes, whole, key: nodes.map((node) => keyOf(view, node)).join(' | ') };
}

/** The nodes that spell the type arguments of a node's type, in order. */
export function argumentNodesOf(node: Syntax): readonly Syntax[] {
  if (node.kind === K.TypeOperator) return argumentNodesOf(unwrapped(node.type as Syntax));
  if (node.kind === K.ArrayType) return [node.elementType as Syntax];
  if (node.kind !== K.TupleType) return Array.from(node.typeArguments ?? []);
  return Array.from(node.elements ?? [], (item) => {
    const isRest = item.kind === K.RestType || item.dotDotDotToken !== undefined;
    return (isRest && item.type?.elementType) || item;
  });
}
