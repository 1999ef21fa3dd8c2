import { SyntaxKind as K } from 'typescript/ast';
import type * as Compiler from 'typescript/sync';
import { ElementFlags, TypeFlags as F, ObjectFlags, SymbolFlags, TypeFormatFlags } from 'typescript/sync';
import { wrongArgument } from '../../base/diagnostics/misuse.js';
import { NEEDS_PARENTHESES, PARTS, type Part } from '../../base/writer/parts.js';
import { mayBeGarbled } from '../../typescript/types/names.js';
import type { ElementReader } from './element.js';
import { constructorsOf, supertypesOf } from './instantiation.js';
import { Memo } from './memo.js';
import type { KeywordType, Type } from './model.js';
import { argumentNodesOf, enumOfOne, forgottenAlias, referredSymbol, type Spelling, spellingOf } from './spelling.js';
import { isGlobalSymbol, isSameSymbol } from './symbols.js';
import { parseTemporarily, type Syntax } from './syntax.js';
import {
  type IndexReader,
  indexesOf,
  type PropertyReader,
  propertiesOf,
  type SignatureReader,
  signaturesOf,
} from './type-members.js';
import { areSame, erasureOf } from './type-relations.js';
import type { View } from './view.js';

/** Finds a type in a view. Each round has a checker of its own, and types can be compared only within one. */
export type Recipe = (view: View) => Compiler.Type;

const KEYWORDS = [
  ['any', F.Any, 'getAnyType'],
  ['unknown', F.Unknown, 'getUnknownType'],
  ['never', F.Never, 'getNeverType'],
  ['void', F.Void, 'getVoidType'],
  ['undefined', F.Undefined, 'getUndefinedType'],
  ['null', F.Null, 'getNullType'],
  ['string', F.String, 'getStringType'],
  ['number', F.Number, 'getNumberType'],
  ['bigint', F.BigInt, 'getBigIntType'],
  ['boolean', F.Boolean, 'getBooleanType'],
  ['symbol', F.ESSymbol, 'getESSymbolType'],
] as const satisfies readonly (readonly [KeywordType['kind'], F, keyof Compiler.Checker])[];

/** Every kind of `Type`; model.ts says which properties belong to which kind. */
export class TypeReader {
  #view: View;
  #type: Compiler.Type;
  #recipe: Recipe;
  #memo = new Memo();
  #source: ElementReader | undefined;
  #spelling: Spelling | undefined;
  /** The readers of this type as declarations spell it, by `Spelling.key`. Each of them has the same map. */
  #spelled = new Map<string, TypeReader>();

  constructor(view: View, type: Compiler.Type, recipe: Recipe) {
    this.#view = view;
    this.#type = type;
    this.#recipe = recipe;
  }

  get view(): View {
    return this.#view;
  }

  /** For what is worked out from this type. It is emptied when the type moves to a later view. */
  get memo(): Memo {
    return this.#memo;
  }

  /**
   * The element that this type, or a type around it, was last read from. A type without a name is written through it.
   */
  get source(): ElementReader | undefined {
    return this.#source;
  }

  readFrom(element: ElementReader): this {
    this.#source = element;
    return this;
  }

  foundIn(outer: TypeReader): this {
    this.#source ??= outer.#source;
    return this;
  }

  /** Makes this the reader of the same type in a later view. */
  moveTo(view: View, type: Compiler.Type, recipe: Recipe): void {
    this.#view = view;
    this.#type = type;
    this.#recipe = recipe;
    this.#memo = new Memo();
  }

  /** The same type under another text. */
  writtenAs(text: string): TypeReader {
    const copy = new TypeReader(this.#view, this.#type, this.#recipe);
    copy.#memo.get('text', () => text);
    copy.#spelling = this.#spelling;
    return copy;
  }

  get spelling(): Spelling | undefined {
    return this.#spelling;
  }

  /** The same type, with what these nodes of its view say about it and the compiler has forgotten. */
  spelledBy(...nodes: readonly (Syntax | undefined)[]): TypeReader {
    const given = nodes.filter((node) => node !== undefined);
    const spelling = spellingOf(this.#view, this.#type, given);
    if (!spelling) return this;
    const copy = this.#spelled.get(spelling.key) ?? new TypeReader(this.#view, this.#type, this.#recipe);
    this.#spelled.set(spelling.key, copy);
    if (copy.#spelling && copy.#view === this.#view) return copy;
    copy.moveTo(this.#view, this.#type, this.#recipe);
    copy.#spelling = spelling;
    copy.#spelled = this.#spelled;
    return copy.foundIn(this);
  }

  /** Spells the type arguments of this type or of its alias, if that is what its declaration names. */
  #spellArguments(types: readonly TypeReader[], owner: Compiler.Symbol | undefined): readonly TypeReader[] {
    const node = this.#spelling?.whole;
    const named = node && referredSymbol(this.#view, node);
    const nodes = node && (!named || isSameSymbol(named, owner)) ? argumentNodesOf(node) : [];
    return types.map((type, index) => type.spelledBy(nodes[index]));
  }

  /** The alias that its declaration names, where the compiler knows another or none. */
  get declaredAlias(): Compiler.Symbol | undefined {
    const node = this.#spelling?.whole;
    return node && forgottenAlias(this.#view, node);
  }

  /** The compiler's type, in this type's view or a later one. */
  in(view = this.#view): Compiler.Type {
    return view === this.#view ? this.#type : this.#recipe(view);
  }

  /** A type that is found by way of this one. */
  derive(find: (type: Compiler.Type, view: View) => Compiler.Type, known?: Compiler.Type): TypeReader {
    return this.#view.type((view) => find(this.in(view), view), known).foundIn(this);
  }

  deriveAll(find: (type: Compiler.Type, view: View) => readonly Compiler.Type[]): TypeReader[] {
    return Array.from(find(this.#type, this.#view), (known, index) =>
      this.derive((type, view) => find(type, view)[index] ?? view.checker.getUnknownType(), known),
    );
  }

  get kind(): Type['kind'] {
    return this.#memo.get('kind', () => this.#classify());
  }

  #classify(): Type['kind'] {
    const type = this.#type;
    if (type.isErrorType()) return 'unresolved';
    const keyword = KEYWORDS.find(([, flag]) => type.flags & flag);
    if (keyword) return keyword[0];
    if (type.flags & F.EnumLike && (this.symbol?.flags ?? 0) & SymbolFlags.Enum) return 'enum';
    if (type.isLiteralType()) return 'literal';
    if (type.flags & F.TemplateLiteral) return 'template';
    if (type.flags & F.Union) return 'union';
    if (type.flags & F.Intersection) return 'intersection';
    if (type.flags & F.TypeParameter) return 'typeParameter';
    if (!type.isObjectType()) return 'other';
    if (type.isTupleType()) return 'tuple';
    if (type.objectFlags & (ObjectFlags.ClassOrInterface | ObjectFlags.Reference)) {
      return /^(Readonly)?Array$/.test(this.name) && this.isGlobal ? 'array' : 'declared';
    }
    if (type.getConstructSignatures().length > 0) return 'other';
    return this.signatures.length > 0 ? 'function' : 'object';
  }

  get symbol(): Compiler.Symbol | undefined {
    const symbol = this.#type.getSymbol();
    if (!(this.#type.flags & F.EnumLike)) return symbol;
    return this.#memo.get('symbol', () => {
      const owner = enumOfOne(this.#view, symbol);
      return owner && !this.#isMember(symbol) ? owner : symbol;
    });
  }

  /** The compiler has one type for an enum of one member and for that member, apart from a fresh one for its value. */
  #isMember(member: Compiler.Symbol | undefined): boolean {
    const node = this.#spelling?.whole;
    if (node && isSameSymbol(referredSymbol(this.#view, node), member)) return true;
    const alias = this.#view.elementOf(this.declaredAlias, ['typeAlias']);
    if (alias) return alias.type.kind !== 'enum';
    return ((this.#type as Compiler.LiteralType).getRegularType() ?? this.#type) !== this.#type;
  }

  get text(): string {
    return this.#memo.get('text', () =>
      this.#view.checker.typeToString(this.#type, undefined, TypeFormatFlags.NoTruncation),
    );
  }

  get name(): string {
    if ((this.#type as Compiler.TypeParameter).isThisType) return 'this';
    const name = this.symbol?.name ?? '';
    return name === 'default' ? (this.element?.name ?? name) : name;
  }

  get isGlobal(): boolean {
    return this.symbol !== undefined && isGlobalSymbol(this.#view, this.symbol);
  }

  get isPrimitive(): boolean {
    if (this.kind === 'union') return this.types.every(({ isPrimitive }) => isPrimitive);
    if (this.kind === 'intersection') return this.types.some(({ isPrimitive }) => isPrimitive);
    return (this.#type.flags & F.Primitive) !== 0;
  }

  get element(): ElementReader | undefined {
    return this.#memo.get('element', () =>
      this.#view.elementOf(this.symbol, ['class', 'interface', 'enum', 'enumMember']),
    );
  }

  get alias(): ElementReader | undefined {
    return this.#view.elementOf(this.declaredAlias ?? this.#type.getAliasSymbol(), ['typeAlias']);
  }

  get aliasArguments(): readonly TypeReader[] {
    if (!this.declaredAlias) return this.knownAliasArguments;
    return Array.from(this.#spelling?.whole?.typeArguments ?? [], (node) => this.#typeOfNode(node));
  }

  /** Those of the alias that the compiler knows it by. */
  get knownAliasArguments(): readonly TypeReader[] {
    return this.#memo.get('aliasArguments', () => {
      const types = this.deriveAll((type) => type.getAliasTypeArguments());
      return types.length === 0 ? types : this.#spellArguments(types, this.#type.getAliasSymbol());
    });
  }

  #typeOfNode(node: Syntax): TypeReader {
    return this.derive((_, view) => view.typeAt(view.adopt(node)), this.#view.typeAt(node)).spelledBy(node);
  }

  get extends(): readonly TypeReader[] {
    return this.#memo.get('extends', () => supertypesOf(this, K.ExtendsKeyword));
  }

  get implements(): readonly TypeReader[] {
    return this.#memo.get('implements', () => supertypesOf(this, K.ImplementsKeyword));
  }

  get constructors(): readonly ElementReader[] {
    return this.#memo.get('constructors', () => constructorsOf(this));
  }

  get erasure(): TypeReader {
    return this.#memo.get('erasure', () => erasureOf(this));
  }

  get value(): Compiler.LiteralType['value'] | undefined {
    const { value } = this.#type as Compiler.LiteralType;
    if (!mayBeGarbled(value)) return value;
    if (this.element) return this.element.value;
    const { api } = this.#view.program;
    return parseTemporarily(api, 'literal.ts', this.text).statements?.[0]?.expression?.text ?? value;
  }

  get texts(): readonly string[] {
    return Array.from((this.#type as Compiler.TemplateLiteralType).texts ?? []);
  }

  get constraint(): TypeReader | undefined {
    return this.deriveAll((type) => (type.isTypeParameter() ? [type.getConstraint() ?? []].flat() : []))[0];
  }

  get defaultType(): TypeReader | undefined {
    return this.deriveAll((type) => (type.isTypeParameter() ? [type.getDefault() ?? []].flat() : []))[0];
  }

  get types(): readonly TypeReader[] {
    if (!(this.#type.flags & (F.UnionOrIntersection | F.TemplateLiteral))) return [];
    return this.#memo.get('types', () =>
      this.deriveAll((type, view) => {
        // `folded` would give the same for a plain `boolean`, but needs three requests to the compiler.
        if (type.flags & F.Boolean && !type.getAliasSymbol()) return [type];
        const members = (type as Compiler.UnionType).getTypes();
        return type.isUnionType() ? folded(members, view) : members;
      }).map((member) => member.spelledBy(...this.#memberNodes())),
    );
  }

  #memberNodes(): readonly Syntax[] {
    const { whole, nodes = [] } = this.#spelling ?? {};
    return whole ? Array.from(whole.types ?? []) : nodes;
  }

  /** A union's members as they were written, with aliases left whole. */
  get writtenTypes(): readonly TypeReader[] {
    if (this.#spelling && !this.#spelling.whole) {
      const spelled = this.#spelling.nodes.map((node) => this.#typeOfNode(node));
      const kinds = spelled.flatMap((type) => [type, ...type.types]).map(({ kind }) => kind);
      const added = this.types.filter(({ kind }) => (kind === 'null' || kind === 'undefined') && !kinds.includes(kind));
      return [...spelled, ...added];
    }
    const origin = this.#type.isUnionType() ? this.#type.getOrigin() : undefined;
    if (!origin?.isUnionType()) return this.types;
    return this.deriveAll((type, view) =>
      folded(((type as Compiler.UnionType).getOrigin() as Compiler.UnionType).getTypes(), view),
    );
  }

  get nonNullable(): TypeReader {
    return this.#without(['null', 'undefined'], (type) => type.getNonNullableType());
  }

  get defined(): TypeReader {
    const keepsNull = this.types.some(({ kind }) => kind === 'null');
    return this.#without(['undefined'], (type, { checker }) =>
      keepsNull ? checker.getNullableType(type.getNonNullableType(), F.Null) : type.getNonNullableType(),
    );
  }

  #without(kinds: readonly string[], find: (type: Compiler.Type, view: View) => Compiler.Type): TypeReader {
    if (this.kind !== 'union' || !this.types.some(({ kind }) => kinds.includes(kind))) return this;
    // Picking the one member that is left keeps its alias, and keeps a type parameter from becoming `T & {}`.
    const [only, other] = this.writtenTypes.filter(({ kind }) => !kinds.includes(kind));
    return only && !other ? only.#without(kinds, find) : this.derive(find).spelledBy(...this.#memberNodes());
  }

  get typeArguments(): readonly TypeReader[] {
    return this.#memo.get('typeArguments', () => {
      const types = this.deriveAll((type, { checker }) => {
        if (!type.isTypeReference()) return [];
        if (type.isTupleType()) return checker.getTypeArguments(type).slice(0, type.getTarget().elementFlags.length);
        const target = type.getTarget();
        // The compiler's list also has those of enclosing declarations in front, and `this` behind.
        const all = target.getTypeParameters().length;
        const own = target.getLocalTypeParameters().length;
        return own === 0 ? [] : checker.getTypeArguments(type).slice(all - own, all);
      });
      return this.#spelling ? this.#spellArguments(types, this.symbol) : types;
    });
  }

  get elementType(): TypeReader | undefined {
    return this.kind === 'array' ? this.typeArguments[0] : undefined;
  }

  get readonly(): boolean {
    return this.#type.isTupleType() ? this.#type.getTarget().readonly : this.name === 'ReadonlyArray';
  }

  get items(): readonly { type: TypeReader; optional: boolean; rest: boolean; variadic: boolean }[] {
    const flags = this.#type.isTupleType() ? this.#type.getTarget().elementFlags : [];
    return Array.from(flags, (flag, index) => ({
      type: this.typeArguments[index] as TypeReader,
      optional: (flag & ElementFlags.Optional) !== 0,
      rest: (flag & ElementFlags.Variable) !== 0,
      variadic: (flag & ElementFlags.Variadic) !== 0,
    }));
  }

  get properties(): readonly PropertyReader[] {
    return this.#memo.get('properties', () => propertiesOf(this));
  }

  get indexSignatures(): readonly IndexReader[] {
    return this.#memo.get('indexSignatures', () => indexesOf(this));
  }

  get signatures(): readonly SignatureReader[] {
    return this.#memo.get('signatures', () => signaturesOf(this, 'getCallSignatures'));
  }

  get constructSignatures(): readonly SignatureReader[] {
    return this.#memo.get('constructSignatures', () => signaturesOf(this, 'getConstructSignatures'));
  }

  /** The type that a method was given, and a view that has both it and this one. */
  #meet(method: string, other: unknown): [TypeReader, View] {
    const keyword = KEYWORDS.find(([name]) => name === other);
    const target = keyword ? this.#view.type(({ checker }) => checker[keyword[2]]()) : other;
    if (!(target instanceof TypeReader))
      throw wrongArgument(`${method}'s argument`, "a type, or a keyword such as 'string'", other);
    return [target, target.view === this.#view ? this.#view : this.#view.series.common(this.#view, target.view)];
  }

  isSameType(other: unknown): boolean {
    const [target, view] = this.#meet('isSameType', other);
    return areSame(
      view.type((later) => this.in(later)),
      view.type((later) => target.in(later)),
    );
  }

  isAssignableTo(other: unknown): boolean {
    const [target, view] = this.#meet('isAssignableTo', other);
    const from = this.in(view);
    const to = target.in(view);
    // The compiler treats a missing type as `any`, which would make every check pass.
    return !from.isErrorType() && !to.isErrorType() && view.checker.isTypeAssignableTo(from, to);
  }

  [NEEDS_PARENTHESES](before: string, after: string): boolean {
    return this.#view.series.naming.ofType(this).needsParentheses(before, after);
  }

  [PARTS](): readonly Part[] {
    return this.#view.series.naming.ofType(this).parts;
  }

  toString(): string {
    return this.text;
  }
}

/** The compiler spreads `boolean` and enums into their values; this puts them together again. */
function folded(members: readonly Compiler.Type[], { checker }: View): Compiler.Type[] {
  const wholeOf = (member: Compiler.Type): Compiler.Type => {
    const isEnumMember = member.flags & F.EnumLike && member.getSymbol()?.declarations[0]?.kind === K.EnumMember;
    if (!(member.flags & F.BooleanLiteral) && !isEnumMember) return member;
    const whole = checker.getBaseTypeOfLiteralType(member);
    return !whole.isUnionType() || whole.getTypes().every((part) => members.includes(part)) ? whole : member;
  };
  const all = [...new Set(Array.from(members, wholeOf))];
  return [
    ...all.filter(({ flags }) => !(flags & F.Nullable)),
    ...all.filter(({ flags }) => flags & F.Nullable).reverse(),
  ];
}
