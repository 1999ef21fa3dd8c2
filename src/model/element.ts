import { SyntaxKind as K } from 'typescript/ast';
import type { Signature as CompilerSignature, Symbol as CompilerSymbol, Type as CompilerType } from 'typescript/sync';
import type { Place } from '../diagnostics/diagnostic.js';
import { wrongArgument } from '../diagnostics/misuse.js';
import { PARTS, type Part } from '../writer/parts.js';
import { isAnnotation } from './annotation.js';
import { docCommentsAt, docText } from './doc-comments.js';
import { Memo } from './memo.js';
import type { ElementKind, Modifier } from './model.js';
import { referenceTo } from './reference.js';
import { mayBeGarbled } from './symbols.js';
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
import type { PropertyReader } from './type-members.js';
import { missingTypes } from './unresolved.js';
import type { View } from './view.js';

/** How an element differs from its declaration: it is seen through a subtype, or is one overload of several. */
interface Variant {
  readonly type?: Recipe;
  readonly overload?: number;
  /** The member as a type has it. A mapped type can change all of this, and make members that nothing declares. */
  readonly property?: Pick<PropertyReader, 'name' | 'optional' | 'readonly'>;
}

const CALLABLE: readonly ElementKind[] = ['function', 'method', 'constructor'];
const MEMBERS: readonly ElementKind[] = ['field', 'accessor', 'method'];

/** The type of a class itself, which has its constructors. */
function typeOfClassValue({ checker }: View, node: Syntax): CompilerType {
  return checker.getTypeOfSymbol(checker.getSymbolOfNode(node) as CompilerSymbol);
}

/** Every kind of `Element`; model.ts says which properties belong to which kind. */
export class ElementReader {
  readonly kind: ElementKind;
  readonly name: string;
  readonly file: string;
  readonly #view: View;
  readonly #group: readonly Syntax[];
  readonly #variant: Variant;
  readonly #memo = new Memo();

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
    const type = this.#view.typeAt(key);
    return type.isStringLiteralType() || type.isNumberLiteralType() ? String(type.value) : undefined;
  }

  get view(): View {
    return this.#view;
  }

  /** All the nodes that declare it. */
  get nodes(): readonly Syntax[] {
    return this.#group;
  }

  get node(): Syntax {
    return this.#group[this.#variant.overload ?? 0] as Syntax;
  }

  /** The same for the same declaration in every round. */
  get key(): string {
    return `${this.kind} ${this.#group[0]?.pos} ${this.file}`;
  }

  get place(): Place {
    return this.#view.place(this.node.name ?? this.node);
  }

  get symbol(): CompilerSymbol | undefined {
    const { checker } = this.#view;
    return this.#memo.get('symbol', () => checker.getSymbolOfNode(this.node));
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
    return parent && this.#view.element(parent);
  }

  get members(): readonly ElementReader[] {
    return this.#memo.get('members', () => {
      const merges = this.kind === 'interface' || this.kind === 'enum';
      const parts = merges
        ? Array.from(this.symbol?.declarations ?? []).filter(({ kind }) => kind === this.node.kind)
        : [];
      const nodes = (parts.length > 1 ? parts.map((part) => part.resolve() as Syntax) : [this.node]).flatMap(
        memberNodes,
      );
      return [
        ...new Set(nodes.map((node) => this.#view.element(node, node.kind === K.Parameter ? 'field' : undefined))),
      ];
    });
  }

  get allMembers(): readonly ElementReader[] {
    return this.#memo.get('allMembers', () => {
      if (!this.node.heritageClauses) return this.members;
      const own = new Set(this.members.map(({ key }) => key));
      const [supertype] = Array.from(this.node.heritageClauses[0]?.types ?? []);
      const all = this.type.properties.map(
        (property) =>
          property.element ??
          new ElementReader(this.#view, [supertype as Syntax], 'field', {
            property,
            type: (view) => property.type.in(view),
          }),
      );
      return [...all.filter(({ key }) => !own.has(key)), ...this.#inheritedConstructor(), ...this.members];
    });
  }

  #inheritedConstructor(): ElementReader[] {
    if (this.kind !== 'class' || this.members.some(({ kind }) => kind === 'constructor')) return [];
    const type: Recipe = (view) => typeOfClassValue(view, view.adopt(this.node));
    const node = type(this.#view).getConstructSignatures()[0]?.declaration?.resolve() as Syntax | undefined;
    return node?.kind === K.Constructor ? [this.#view.element(node).variant({ type })] : [];
  }

  get modifiers(): readonly Modifier[] {
    const { node } = this;
    const isGetterOnly = this.#group.every(({ kind }) => kind === K.GetAccessor);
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
    const { text } = this.node.getSourceFile();
    if (this.kind === 'module') {
      // The first comment is the module's only if the first statement has another, or is no declaration.
      const [first, second] = docCommentsAt(text, 0);
      const statement = this.node.statements?.[0];
      return first && (second || !statement || statement.kind === K.ImportDeclaration) ? docText(first) : undefined;
    }
    const nodes = this.#variant.overload === undefined ? this.#group : [this.node];
    const comment = nodes.map((node) => docCommentsAt(text, headOf(node).pos).at(-1)).find(Boolean);
    return comment && docText(comment);
  }

  get type(): TypeReader {
    return this.#memo.get('type', () => {
      const type = this.#view.type(this.#variant.type ?? ((view) => this.#declaredType(view)));
      // The compiler prints `Missing | null` as `any`, which would compile.
      return this.node.type && type.in().isErrorType() ? type.writtenAs(this.node.type.getText()) : type;
    });
  }

  get missingTypes(): readonly string[] {
    return this.#memo.get('missingTypes', () => missingTypes([this]).flat());
  }

  #declaredType(view: View): CompilerType {
    const { checker } = view;
    const node = view === this.#view ? this.node : view.adopt(this.node);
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

  get rest(): boolean {
    return this.node.dotDotDotToken !== undefined;
  }

  get value(): string | number | undefined {
    if (this.kind !== 'enumMember') return undefined;
    const value = this.#view.checker.getConstantValue(this.node) ?? undefined;
    const { initializer } = this.node;
    return mayBeGarbled(value) && initializer?.kind === K.StringLiteral ? initializer.text : value;
  }

  get typeParameters(): readonly ElementReader[] {
    return Array.from(this.node.typeParameters ?? [], (node) => this.#view.element(node));
  }

  get constraint(): TypeReader | undefined {
    return this.#typeOfNode(this.node.constraint);
  }

  get defaultType(): TypeReader | undefined {
    return this.#typeOfNode(this.node.defaultType);
  }

  get supertypes(): readonly TypeReader[] {
    const written = Array.from(this.node.heritageClauses ?? []).flatMap(({ types }) => Array.from(types));
    return written.flatMap((node) => this.#typeOfNode(node) ?? []);
  }

  #typeOfNode(node: Syntax | undefined): TypeReader | undefined {
    return node && this.#view.type((view) => view.typeAt(view.adopt(node)));
  }

  get overloads(): readonly ElementReader[] {
    return this.#memo.get('overloads', () => {
      const signatures = this.#group.filter(({ body }) => !body);
      if (!CALLABLE.includes(this.kind) || signatures.length < 2) return [this];
      return signatures.map((_, overload) => this.variant({ overload }));
    });
  }

  /** The same declaration, seen in another way. */
  variant(variant: Variant): ElementReader {
    return new ElementReader(this.#view, this.#group, this.kind, { ...this.#variant, ...variant });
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
    return this.#memo.get('parameters', () => {
      const nodes = Array.from(this.node.parameters ?? []).filter((node) => nameOf(node) !== 'this');
      return nodes.map((node, index) => {
        if (!this.#variant.type) return this.#view.element(node);
        const type: Recipe = (view) =>
          view.checker.getTypeOfSymbol(this.#signature(view).getParameters()[index] as CompilerSymbol);
        return new ElementReader(this.#view, groupOf(node), 'parameter', { type });
      });
    });
  }

  get returnType(): TypeReader | undefined {
    if (!CALLABLE.includes(this.kind)) return undefined;
    return this.#memo.get('returnType', () => this.#view.type((view) => this.#signature(view).getReturnType()));
  }

  annotation(annotation: unknown): object | undefined {
    if (!isAnnotation(annotation))
      throw wrongArgument("annotation's argument", 'a result of defineAnnotation', annotation);
    return this.#view.annotationOf(this, annotation);
  }

  [PARTS](): readonly Part[] {
    return this.#memo.get('parts', () => referenceTo(this));
  }

  toString(): string {
    return this.qualifiedName;
  }
}
