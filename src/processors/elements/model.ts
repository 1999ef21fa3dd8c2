// The program as processors see it. No compiler object appears here.
import type { Annotation, Arguments } from './annotation.js';

/** A keyword on a declaration. A `#name` counts as `private`. */
export type Modifier =
  | 'export'
  | 'default'
  | 'declare'
  | 'abstract'
  | 'public'
  | 'protected'
  | 'private'
  | 'static'
  | 'override'
  | 'readonly'
  | 'const'
  | 'async'
  | 'accessor';

/** A place in a file. Lines and columns count from 1. */
export interface Position {
  readonly file: string;
  readonly line: number;
  readonly column: number;
}

/** A JSDoc tag, whether or not it is an annotation. */
export interface DocTag {
  /** Without the `@`. */
  readonly name: string;
  /** All that follows it, up to the next tag. */
  readonly text: string;
  readonly position: Position;
}

/** A decorator, whether or not it is an annotation. */
export interface DecoratorUse {
  /** As it is declared, whatever it was imported as. */
  readonly name: string;
  /** The installed package that declares it, if one does. */
  readonly from: string | undefined;
  readonly arguments: readonly DecoratorArgument[];
  readonly position: Position;
  is(annotation: Annotation): boolean;
}

export interface DecoratorArgument {
  /** As it is written. */
  readonly text: string;
  readonly type: Type;
  /** To read what cannot be known without running code is an error at that place. */
  readonly value: unknown;
  readonly position: Position;
}

interface ElementBase {
  /** For a module its path, and for a nameless default export `default`. */
  readonly name: string;
  /** The name within its file, such as `Shapes.Circle.radius`. */
  readonly qualifiedName: string;
  /** Relative to the fixture, or in a build to the project's root. */
  readonly file: string;
  /** The name of the package that declares it, installed or in the same workspace. Undefined for the project's own. */
  readonly package: string | undefined;
  /** Of its name. */
  readonly position: Position;
  /** The declarations written directly inside it. */
  readonly members: readonly Element[];
  readonly modifiers: readonly Modifier[];
  /** The text of its documentation comment, before the first tag. */
  readonly doc: string | undefined;
  readonly tags: readonly DocTag[];
  readonly decorators: readonly DecoratorUse[];
  /** For a class, the type of its instances. For something optional, a type that includes `undefined`. */
  readonly type: Type;
  /** The names of the types that it needs and nothing declares yet. A step waits for these. */
  readonly missingTypes: readonly string[];
  /** The annotation's arguments over its defaults, or undefined if the element does not have it. Of several uses, the first. */
  annotation<A extends object>(annotation: Annotation<A>): Arguments<A> | undefined;
  /** The arguments of each use of the annotation, in the order written. */
  annotations<A extends object>(annotation: Annotation<A>): readonly Arguments<A>[];
}

interface Enclosed<Parent = Element> extends ElementBase {
  readonly enclosing: Parent;
}

interface Generic {
  readonly typeParameters: readonly TypeParameterElement[];
}

interface Inheritance {
  /** What it extends, with its type arguments filled in. Each of these in turn tells its own. */
  readonly extends: readonly Type[];
  /** Likewise, what a class says that it implements. */
  readonly implements: readonly Type[];
}

interface Inheriting extends Generic, Inheritance {
  /** What it extends and implements, as written. */
  readonly supertypes: readonly Type[];
  /** The instance members and the constructor that it inherits, with type arguments filled in, and then its own members. */
  readonly allMembers: readonly MemberElement[];
  readonly members: readonly MemberElement[];
}

interface Callable<Self> extends Generic {
  /** Of the first overload, if there are several. */
  readonly parameters: readonly ParameterElement[];
  readonly returnType: Type;
  readonly predicate: TypePredicate | undefined;
  /** An element for each signature that callers can use. */
  readonly overloads: readonly Self[];
}

interface MayBeOptional {
  /** Whether it has a `?`, or is a parameter that callers may leave out. */
  readonly optional: boolean;
  /** Whether it has an initializer. */
  readonly hasDefault: boolean;
}

export interface ModuleElement extends ElementBase {
  readonly kind: 'module';
  readonly enclosing: undefined;
}
export interface NamespaceElement extends Enclosed {
  readonly kind: 'namespace';
}
export interface ClassElement extends Omit<Enclosed, 'members'>, Inheriting {
  readonly kind: 'class';
}
export interface InterfaceElement extends Omit<Enclosed, 'members'>, Inheriting {
  readonly kind: 'interface';
}
export interface TypeAliasElement extends Enclosed, Generic {
  readonly kind: 'typeAlias';
}
export interface EnumElement extends Enclosed {
  readonly kind: 'enum';
  readonly members: readonly EnumMemberElement[];
}
export interface EnumMemberElement extends Enclosed<EnumElement> {
  readonly kind: 'enumMember';
  /** Undefined if it is computed at run time. */
  readonly value: string | number | undefined;
}
export interface FunctionElement extends Enclosed, Callable<FunctionElement> {
  readonly kind: 'function';
}
export interface VariableElement extends Enclosed {
  readonly kind: 'variable';
}
/** A property, or a constructor's parameter property. */
export interface FieldElement extends Enclosed, MayBeOptional {
  readonly kind: 'field';
}
/** A getter with its setter, or an `accessor` field. Without a setter it is `readonly`. */
export interface AccessorElement extends Enclosed, MayBeOptional {
  readonly kind: 'accessor';
  /** Those of its `set` declaration, if it has one. That may be less visible than the getter. */
  readonly setterModifiers: readonly Modifier[] | undefined;
}
export interface MethodElement extends Enclosed, Callable<MethodElement> {
  readonly kind: 'method';
  readonly optional: boolean;
}
export interface ConstructorElement extends Enclosed<ClassElement>, Callable<ConstructorElement> {
  readonly kind: 'constructor';
}
export interface ParameterElement extends Enclosed, MayBeOptional {
  readonly kind: 'parameter';
  readonly rest: boolean;
}
export interface TypeParameterElement extends Enclosed {
  readonly kind: 'typeParameter';
  readonly constraint: Type | undefined;
  readonly defaultType: Type | undefined;
}

export type MemberElement = FieldElement | AccessorElement | MethodElement | ConstructorElement;

/** A declaration. Its properties are read from the compiler on first use, while its compilation runs. */
export type Element =
  | ModuleElement
  | NamespaceElement
  | ClassElement
  | InterfaceElement
  | TypeAliasElement
  | EnumElement
  | EnumMemberElement
  | FunctionElement
  | VariableElement
  | MemberElement
  | ParameterElement
  | TypeParameterElement;

export type ElementKind = Element['kind'];

/** A property of a type. */
export interface Property {
  readonly name: string;
  readonly type: Type;
  readonly optional: boolean;
  readonly readonly: boolean;
  /** Its declaration, which the properties of a mapped type may lack. */
  readonly element: MemberElement | undefined;
}

export interface IndexSignature {
  readonly key: Type;
  readonly value: Type;
  readonly readonly: boolean;
}

/** A return type such as `value is string` or `asserts value`. */
export interface TypePredicate {
  /** A parameter's name, or `this`. */
  readonly parameter: string;
  /** Undefined for a bare `asserts value`. */
  readonly type: Type | undefined;
  readonly asserts: boolean;
}

export interface Signature {
  readonly typeParameters: readonly TypeVariable[];
  /** The type of its `this` parameter, if it declares one. */
  readonly thisType: Type | undefined;
  readonly predicate: TypePredicate | undefined;
  readonly parameters: readonly {
    readonly name: string;
    readonly type: Type;
    readonly optional: boolean;
    readonly rest: boolean;
  }[];
  readonly returnType: Type;
}

interface TypeBase {
  /** As TypeScript shows it. To write a type, put the type itself in a fragment. */
  readonly text: string;
  /** Whether all its values are strings, numbers, bigints, booleans, symbols, null or undefined. */
  readonly isPrimitive: boolean;
  /** Without `null` and `undefined`. */
  readonly nonNullable: Type;
  /** Without `undefined`. */
  readonly defined: Type;
  /** The type alias by which it is declared, or else known. */
  readonly alias: TypeAliasElement | undefined;
  /** The type arguments of that alias. */
  readonly aliasArguments: readonly Type[];
  /** A class, interface or array with `any` for its type arguments; for a type parameter, its constraint's erasure. */
  readonly erasure: Type;
  /** Its properties and methods with a name that is a string, inherited and private ones too. */
  readonly properties: readonly Property[];
  readonly indexSignatures: readonly IndexSignature[];
  /** The ways to call it. */
  readonly signatures: readonly Signature[];
  /** The ways to call it with `new`. */
  readonly constructSignatures: readonly Signature[];
  /** Classes, interfaces and enums are compared by declaration and type arguments, and other types by structure. */
  isSameType(other: Type | KeywordType['kind']): boolean;
  isAssignableTo(other: Type | KeywordType['kind']): boolean;
}

export interface KeywordType extends TypeBase {
  readonly kind:
    | 'string'
    | 'number'
    | 'bigint'
    | 'boolean'
    | 'symbol'
    | 'null'
    | 'undefined'
    | 'void'
    | 'any'
    | 'unknown'
    | 'never';
}
export interface LiteralType extends TypeBase {
  readonly kind: 'literal';
  readonly value: string | number | bigint | boolean;
  /** The enum member, if it is one. */
  readonly element: EnumMemberElement | undefined;
}
/** A template literal type: `texts` has one item more than `types`. */
export interface TemplateType extends TypeBase {
  readonly kind: 'template';
  readonly texts: readonly string[];
  readonly types: readonly Type[];
}
export interface EnumType extends TypeBase {
  readonly kind: 'enum';
  readonly element: EnumElement;
}
/** In `types`, `boolean` and a whole enum each count as one. */
export interface UnionType extends TypeBase {
  readonly kind: 'union';
  readonly types: readonly Type[];
}
export interface IntersectionType extends TypeBase {
  readonly kind: 'intersection';
  readonly types: readonly Type[];
}
export interface ArrayType extends TypeBase {
  readonly kind: 'array';
  readonly elementType: Type;
  readonly readonly: boolean;
}
export interface TupleType extends TypeBase {
  readonly kind: 'tuple';
  /** For a rest item, `type` is that of each value in it. */
  readonly items: readonly { readonly type: Type; readonly optional: boolean; readonly rest: boolean }[];
  readonly readonly: boolean;
}
/** An instance of a class or interface. */
export interface DeclaredType extends TypeBase, Inheritance {
  readonly kind: 'declared';
  readonly name: string;
  /** True for the built-in `Date`, and false for a module's own class of that name. */
  readonly isGlobal: boolean;
  readonly typeArguments: readonly Type[];
  readonly element: ClassElement | InterfaceElement;
  /** Each overload of the constructor that its class declares or inherits, with the type arguments filled in. */
  readonly constructors: readonly ConstructorElement[];
}
/** An object literal type or a mapped type such as `Record`. */
export interface ObjectType extends TypeBase {
  readonly kind: 'object';
}
export interface FunctionType extends TypeBase {
  readonly kind: 'function';
}
export interface TypeVariable extends TypeBase {
  readonly kind: 'typeParameter';
  readonly name: string;
  readonly constraint: Type | undefined;
  readonly defaultType: Type | undefined;
}
/** A name that nothing declares, perhaps because it has yet to be generated. */
export interface UnresolvedType extends TypeBase {
  readonly kind: 'unresolved';
}
/** `object`, `keyof T`, a conditional type and the like. It can still be compared and written. */
export interface OtherType extends TypeBase {
  readonly kind: 'other';
}

export type Type =
  | KeywordType
  | LiteralType
  | TemplateType
  | EnumType
  | UnionType
  | IntersectionType
  | ArrayType
  | TupleType
  | DeclaredType
  | ObjectType
  | FunctionType
  | TypeVariable
  | UnresolvedType
  | OtherType;
