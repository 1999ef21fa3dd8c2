import { SyntaxKind as K } from 'typescript/ast';
import type { Signature as CompilerSignature, Symbol as CompilerSymbol, Type as CompilerType } from 'typescript/sync';
import { wrongArgument } from '../../base/diagnostics/misuse.js';
import { isInPackage } from '../../base/sources/paths.js';
import { PARTS, type Part } from '../../base/writer/parts.js';
import { mayBeGarbled } from '../../typescript/types/names.js';
import type { Probe } from '../../typescript/types/probes.js';
import { type Annotation, isAnnotation } from './annotation.js';
import { docOf, tagsOf } from './documentation.js';
import { Memo } from './memo.js';
import type { DocTag, ElementKind, Modifier, Position } from './model.js';
import { otherPackageOf } from './packages.js';
import {
  groupOf,
  headOf,
  isConstant,
  isOptional,
  keywordsOf,
  kindOf,
  memberNodes,
  nameOf,
  type Syntax,
} from './syntax.js';
import type { Recipe, TypeReader } from './type.js';
import { type PredicateReader, type PropertyReader, predicateOf } from './type-members.js';
import { missingTypes } from './unresolved.js';
import type { View } from './view.js';

/** How an element differs from its declaration: it is seen through a subtype, or is one overload of several. */
interface Variant {
  readonly type?: Recipe;
  readonly overload?: number;
  /** A generic declaration with the type arguments that a tag gives it. */
  readonly applied?: Probe;
  /** Its type, where a probe has filled in its class's type arguments. */
  readonly instantiated?: () => TypeReader;
  /** The member as a type has it. A mapped type can change all of this, and make members that nothing declares. */
  readonly property?: Pick<PropertyReader, 'name' | 'optional' | 'readonly'>;
  /** The type that has the member. */
  readonly seenIn?: TypeReader;
  /** The function that has the parameter. */
  readonly callable?: ElementReader;
}

const CALLABLE: readonly ElementKind[] = ['function', 'method', 'constructor'];
const MEMBERS: readonly ElementKind[] = ['field', 'accessor', 'method'];

/** The type of a class itself, which has its constructors. */
function typeOfClassValue({ checker }: View, node: Syntax): CompilerType {
  return checker.getTypeOfSymbol(checker.getSymbolOfNode(node) as CompilerSymbol);
}

export function checkAnnotation(what: string, value: unknown): Annotation {
  if (!isAnnotation(value)) throw wrongArgument(what, 'a result of defineAnnotation', value);
  return value;
}

/** Every kind of `Element`; model.ts says which properties belong to which kind. */
export class ElementReader {
  readonly kind: ElementKind;
  readonly name: string;
  readonly file: string;
  readonly #variant: Variant;
  #view: View;
  #group: readonly Syntax[];
  #memo = new Memo();
  /** Its type as last read, which stays the same object in later rounds unless it changes. */
  #type: TypeReader | undefined;

  constructor(view: View, group: readonly Syntax[], kind: ElementKind, variant: Variant = {}) {
    this.#view = view;
    this.#group = group;
    this.#variant = variant;
    this.kind = kind;
    this.file = view.workspace.relative(this.node.getSourceFile().fileName);
    this.name = kind === 'module' ? this.file : (variant.property?.name ?? this.#computedKey() ?? nameOf(this.node));
  }

  /** The value of a constant that stands as the key. */
  #computedKey(): string | undefined {
    const { name } = this.node;
    const key = name?.kind === K.ComputedPropertyName ? name.expression : undefined;
    if (!key || key.kind === K.StringLiteral) return undefined;
    const type = this.view.typeAt(key);
    return type.isStringLiteralType() || type.isNumberLiteralType() ? String(type.value) : undefined;
  }

  /** Moves on to the newest round, which may have generated types that it lacked. */
  #catchUp(): void {
    const { latest } = this.#view;
    if (latest.age === this.#view.age) return;
    const [first] = this.#group as [Syntax];
    const node = latest.adopt(first);
    if (node.kind !== first.kind) return;
    this.#view = latest;
    this.#group = latest.declarationsOf(node);
    this.#memo = new Memo();
  }

  #once<T>(key: string, compute: () => T): T {
    this.#catchUp();
    return this.#memo.get(key, compute);
  }

  get view(): View {
    this.#catchUp();
    return this.#view;
  }

  /** All the nodes that declare it. */
  get nodes(): readonly Syntax[] {
    this.#catchUp();
    return this.#group;
  }

  /** The nodes whose decorators and tags count for it. Those of an implementation count for each overload. */
  get markedNodes(): readonly Syntax[] {
    return this.#variant.overload === undefined ? this.nodes : [this.node, ...this.nodes.filter(({ body }) => body)];
  }

  get node(): Syntax {
    return this.nodes[this.#variant.overload ?? 0] as Syntax;
  }

  /** The same for the same declaration in every round. */
  get key(): string {
    return `${this.kind} ${this.nodes[0]?.pos} ${this.file}`;
  }

  get package(): string | undefined {
    const name = otherPackageOf(this.view, this.node.getSourceFile().fileName)?.name;
    // The default libraries come in a package for each platform.
    return name?.startsWith('@typescript/') ? 'typescript' : name;
  }

  get position(): Position {
    return this.view.place(this.node.name ?? this.node);
  }

  get symbol(): CompilerSymbol | undefined {
    return this.view.symbolOf(this.node);
  }

  get qualifiedName(): string {
    const { enclosing } = this;
    return enclosing === undefined || enclosing.kind === 'module'
      ? this.name
      : `${enclosing.qualifiedName}.${this.name}`;
  }

  get enclosing(): ElementReader | undefined {
    let parent: Syntax | undefined = this.node.parent;
    if (this.kind === 'field' && this.node.kind === K.Parameter) parent = parent.parent;
    if (this.kind === 'variable') parent = headOf(this.node).parent;
    while (parent && !kindOf(parent)) parent = parent.parent;
    return parent && this.view.element(parent);
  }

  get seenIn(): TypeReader | undefined {
    return this.#variant.seenIn;
  }

  /** For a parameter, its function as it was read: inherited, perhaps. */
  get callable(): ElementReader | undefined {
    return this.kind === 'parameter' ? (this.#variant.callable ?? this.enclosing) : undefined;
  }

  get members(): readonly ElementReader[] {
    return this.#once('members', () => {
      const { kind } = this.node;
      const merges = this.kind === 'interface' || this.kind === 'enum';
      const parts = merges ? Array.from(this.symbol?.declarations ?? []).filter((part) => part.kind === kind) : [];
      const nodes = (parts.length > 1 ? parts.map((part) => part.resolve() as Syntax) : this.nodes).flatMap(
        memberNodes,
      );
      return [
        ...new Set(nodes.map((node) => this.view.element(node, node.kind === K.Parameter ? 'field' : undefined))),
      ];
    });
  }

  get allMembers(): readonly ElementReader[] {
    return this.#once('allMembers', () => {
      const [supertype] = this.heritage();
      if (!supertype) return this.members;
      const own = new Set(this.members.map(({ key }) => key));
      const all = this.type.properties.map(
        (property) =>
          property.element ??
          new ElementReader(this.view, [supertype], 'field', {
            property,
            seenIn: this.type,
            type: (view) => property.type.in(view),
          }),
      );
      return [...all.filter(({ key }) => !own.has(key)), ...this.#inheritedConstructor(), ...this.members];
    });
  }

  #inheritedConstructor(): ElementReader[] {
    if (this.kind !== 'class' || this.members.some(({ kind }) => kind === 'constructor')) return [];
    const type: Recipe = (view) => typeOfClassValue(view, view.adopt(this.node));
    const node = type(this.view).getConstructSignatures()[0]?.declaration?.resolve() as Syntax | undefined;
    return node?.kind === K.Constructor ? [this.view.element(node).variant({ type })] : [];
  }

  get modifiers(): readonly Modifier[] {
    const { node } = this;
    const isGetterOnly = this.nodes.every(({ kind }) => kind === K.GetAccessor);
    const keywords = keywordsOf(headOf(node));
    const isReadonly = this.#variant.property?.readonly ?? (isGetterOnly || keywords.includes('readonly'));
    return [
      ...keywords.filter((keyword) => isReadonly || keyword !== 'readonly'),
      ...(node.name?.kind === K.PrivateIdentifier ? (['private'] as const) : []),
      ...(isReadonly && !keywords.includes('readonly') ? (['readonly'] as const) : []),
      ...(isConstant(node) ? (['const'] as const) : []),
    ];
  }

  get doc(): string | undefined {
    return docOf(this.#variant.overload === undefined ? this.nodes : [this.node]);
  }

  get tags(): readonly DocTag[] {
    return this.#once('tags', () => tagsOf(this.view, this.markedNodes));
  }

  get type(): TypeReader {
    const found = this.#once('type', () => {
      const { applied, type: recipe = (view: View) => this.#declaredType(view) } = this.#variant;
      if (applied) return this.view.series.typeOfProbe(applied);
      if (this.#variant.instantiated) return this.#variant.instantiated();
      const type = this.view.typeAgain(recipe, this.#type);
      this.#type = type;
      const declared = this.node.kind === K.SetAccessor ? this.node.parameters?.[0]?.type : this.node.type;
      // The compiler prints `Missing | null` as `any`, which would compile.
      const spelled = CALLABLE.includes(this.kind) ? type : this.#spelled(type, declared);
      return type.in().isErrorType() ? spelled.writtenAs(this.node.type?.getText() ?? type.text) : spelled;
    });
    return found.readFrom(this);
  }

  #spelled(type: TypeReader, node: Syntax | undefined): TypeReader {
    return isInPackage(this.file) ? type : type.spelledBy(node);
  }

  get missingTypes(): readonly string[] {
    return this.#once('missingTypes', () => missingTypes([this]).flat());
  }

  #declaredType(view: View): CompilerType {
    const { checker } = view;
    const node = view === this.view ? this.node : view.adopt(this.node);
    if (this.kind === 'constructor') return typeOfClassValue(view, node.parent);
    if (this.kind === 'module' || this.kind === 'namespace') {
      const symbol = checker.getSymbolOfNode(node);
      return symbol ? checker.getTypeOfSymbol(symbol) : checker.getVoidType();
    }
    if (node.kind === K.ClassExpression)
      return checker.getDeclaredTypeOfSymbol(checker.getSymbolOfNode(node) as CompilerSymbol);
    const isMember = MEMBERS.includes(this.kind) && node.kind !== K.Parameter;
    return view.typeAt(node, () =>
      isMember ? memberNodes(node.parent).filter((each) => kindOf(each) === this.kind) : [],
    );
  }

  get optional(): boolean {
    if (this.#variant.property) return this.#variant.property.optional;
    if (this.kind !== 'parameter' || !this.hasDefault) return isOptional(this.node);
    // A default in front of a required parameter does not let callers leave it out.
    const later = Array.from(this.node.parent.parameters ?? []).filter(({ pos }) => pos > this.node.pos);
    return later.every((each) => isOptional(each) || each.initializer || each.dotDotDotToken);
  }

  get hasDefault(): boolean {
    return this.node.initializer !== undefined;
  }

  get setterModifiers(): readonly Modifier[] | undefined {
    const node = this.nodes.find(({ kind }) => kind === K.SetAccessor);
    return node && new ElementReader(this.view, [node], 'accessor').modifiers;
  }

  get rest(): boolean {
    return this.node.dotDotDotToken !== undefined;
  }

  get value(): string | number | undefined {
    if (this.kind !== 'enumMember') return undefined;
    const value = this.view.checker.getConstantValue(this.node) ?? undefined;
    const { initializer } = this.node;
    return mayBeGarbled(value) && initializer?.kind === K.StringLiteral ? initializer.text : value;
  }

  get typeParameters(): readonly ElementReader[] {
    return Array.from(this.node.typeParameters ?? [], (node) => this.view.element(node));
  }

  get constraint(): TypeReader | undefined {
    return this.typeOfNode(this.node.constraint);
  }

  get defaultType(): TypeReader | undefined {
    return this.typeOfNode(this.node.defaultType);
  }

  get supertypes(): readonly TypeReader[] {
    return this.heritage().flatMap((node) => this.typeOfNode(node) ?? []);
  }

  get extends(): readonly TypeReader[] {
    return this.type.extends;
  }

  get implements(): readonly TypeReader[] {
    return this.type.implements;
  }

  /** What it extends and implements, or only what stands after one of the two keywords. */
  heritage(keyword?: K): Syntax[] {
    const clauses = this.nodes.flatMap(({ heritageClauses }) => Array.from(heritageClauses ?? []));
    return clauses.flatMap(({ token, types }) => ((keyword ?? token) === token ? Array.from(types) : []));
  }

  typeOfNode(node: Syntax | undefined): TypeReader | undefined {
    return (
      node &&
      this.#spelled(
        this.view.type((view) => view.typeAt(view.adopt(node))),
        node,
      ).readFrom(this)
    );
  }

  get overloads(): readonly ElementReader[] {
    return this.#once('overloads', () => {
      const signatures = this.nodes.filter(({ body }) => !body);
      if (!CALLABLE.includes(this.kind) || signatures.length < 2) return [this];
      return signatures.map((_, overload) => this.variant({ overload }));
    });
  }

  /** The same declaration, seen in another way. */
  variant(variant: Variant): ElementReader {
    return new ElementReader(this.view, this.nodes, this.kind, { ...this.#variant, ...variant });
  }

  #signature(view: View): CompilerSignature {
    const { type, overload = 0 } = this.#variant;
    const seen = type?.(view).getNonNullableType();
    const inherited = (this.kind === 'constructor' ? seen?.getConstructSignatures() : seen?.getCallSignatures())?.[
      overload
    ];
    return inherited ?? view.checker.getSignatureFromDeclaration(view.adopt(this.node));
  }

  get parameters(): readonly ElementReader[] {
    return this.#once('parameters', () => {
      const nodes = Array.from(this.node.parameters ?? []).filter((node) => nameOf(node) !== 'this');
      return nodes.map((node, index) => {
        const { instantiated: owner, overload = 0 } = this.#variant;
        if (owner) {
          const instantiated = (): TypeReader =>
            owner().constructSignatures[overload]?.parameters[index]?.type ?? this.view.element(node).type;
          return new ElementReader(this.view, groupOf(node), 'parameter', { instantiated, callable: this });
        }
        if (!this.#variant.type) return this.view.element(node);
        const type: Recipe = (view) =>
          view.checker.getTypeOfSymbol(this.#signature(view).getParameters()[index] as CompilerSymbol);
        return new ElementReader(this.view, groupOf(node), 'parameter', { type, callable: this });
      });
    });
  }

  get returnType(): TypeReader | undefined {
    if (!CALLABLE.includes(this.kind)) return undefined;
    const { instantiated, overload = 0 } = this.#variant;
    if (instantiated) return instantiated().constructSignatures[overload]?.returnType;
    const find: Recipe = (view) => this.#signature(view).getReturnType();
    return this.#once('returnType', () => this.#spelled(this.view.type(find), this.node.type)).readFrom(this);
  }

  get predicate(): PredicateReader | undefined {
    return CALLABLE.includes(this.kind) ? predicateOf(this.view, (view) => this.#signature(view)) : undefined;
  }

  annotation(annotation: unknown): object | undefined {
    return this.view.series.annotations.argumentsOn(this, checkAnnotation("annotation's argument", annotation))[0];
  }

  annotations(annotation: unknown): readonly object[] {
    return this.view.series.annotations.argumentsOn(this, checkAnnotation("annotations' argument", annotation));
  }

  get decorators(): readonly object[] {
    return this.#once('decorators', () => this.view.series.annotations.decoratorsOn(this));
  }

  [PARTS](): readonly Part[] {
    return this.#once('parts', () => this.view.series.naming.ofElement(this));
  }

  toString(): string {
    return this.qualifiedName;
  }
}
