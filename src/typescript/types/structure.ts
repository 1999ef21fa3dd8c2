// Types as plain structure, so that those of two programs can be compared.

/** One type of one program. Its parts are read on first use, while the program is open. */
export interface TypeNode {
  readonly form: Form;
  /** For an object, also a library's, and for an intersection of objects. */
  readonly members: Members;
  /** What a Standard Schema takes and gives. */
  readonly validates: { readonly input: TypeNode; readonly output: TypeNode } | undefined;
  /** As the compiler prints it. */
  readonly text: string;
  /** The alias, class or interface that names it. */
  readonly name: string | undefined;
  /** The type without `undefined`, under its name if it has one. */
  readonly defined: TypeNode;
  /** For an instance of a class that is not a library's. */
  readonly declaredClass: DeclaredClass | undefined;
  readonly reader: Prefetcher;
}

/** What can be read of many types in one go. */
export type Part = 'form' | 'members' | 'validates';

/** Reads the same part of many types in a few round trips. */
export interface Prefetcher {
  prefetch(nodes: readonly TypeNode[], part: Part): void;
}

export type Form = (
  | { readonly kind: 'keyword'; readonly name: string }
  /** `member` is its name in an enum, and `symbol` the compiler's for that member. */
  | { readonly kind: 'literal'; readonly value: unknown; readonly member?: string; readonly symbol?: object }
  | { readonly kind: 'union'; readonly parts: readonly TypeNode[] }
  /** `isObject` unless a part is a primitive, an array or a type parameter. */
  | { readonly kind: 'intersection'; readonly parts: readonly TypeNode[]; readonly isObject: boolean }
  | { readonly kind: 'array'; readonly element: TypeNode; readonly readonly: boolean }
  | { readonly kind: 'tuple'; readonly items: readonly TupleItem[]; readonly readonly: boolean }
  | { readonly kind: 'object' }
  /** A class or interface of a package or of the standard library. */
  | {
      readonly kind: 'library';
      readonly name: string;
      readonly file: string;
      readonly arguments: readonly Argument[];
      readonly isClass: boolean;
      /** Tells the platform's `Request` from a package's. */
      isGlobal(): boolean;
    }
  /** The compiler makes copies of a parameter, in conditions for one. All have the same `declared`. */
  | {
      readonly kind: 'parameter';
      readonly declared: TypeNode;
      readonly isLibrary: boolean;
      readonly constraint?: TypeNode | undefined;
      readonly default?: TypeNode | undefined;
    }
  /** `keyof T`, `T[K]` and the like. `declares` are its own type parameters, and `results` what it can turn out as. */
  | {
      readonly kind: 'operator';
      readonly name: string;
      readonly declares: readonly TypeNode[];
      readonly operands: readonly TypeNode[];
      readonly results: readonly TypeNode[];
    }
) & { readonly generic?: Generic | undefined };

/** The generic declaration that a type was made from. */
export interface Generic {
  /** The same for all types of that declaration. */
  readonly key: object;
  readonly arguments: readonly TypeNode[];
  readonly isLibrary: boolean;
}

export interface Argument {
  readonly name: string;
  readonly type: TypeNode;
  /** Whether it is an `any` that the library put there as a default. */
  readonly isDefaultAny: boolean;
}

export interface TupleItem {
  readonly type: TypeNode;
  readonly mark: '' | '?' | '...';
}

export interface Members {
  /** The public ones. A symbol's key is written in brackets. */
  readonly properties: ReadonlyMap<string, Member>;
  /** By the text of the key's type. */
  readonly indexes: ReadonlyMap<string, Member & { readonly key: TypeNode }>;
  readonly calls: readonly CallSignature[];
  readonly constructs: readonly CallSignature[];
}

export interface Member {
  readonly type: TypeNode;
  readonly optional: boolean;
  readonly readonly: boolean;
  readonly hasSymbolKey?: boolean;
  /** Whether a library declares it. */
  isLibrary(): boolean;
  /** Whether a library declares it as a method, or with an `any` of its own. */
  isLibrarySignature(): boolean;
}

export interface CallSignature {
  readonly typeParameters: readonly TypeNode[];
  /** `this` comes first, if it is declared. */
  readonly parameters: readonly (TupleItem & { readonly name: string })[];
  readonly result: TypeNode;
  /** For `value is T` and `asserts value`: which of those, about which parameter. */
  readonly predicate: { readonly name: string; readonly type: TypeNode | undefined } | undefined;
  readonly isLibrary: boolean;
}

/** Where a class is at run time: an absolute file, and the keys that lead from its exports to the class. */
export interface ClassLocation {
  readonly file: string;
  readonly keys: readonly string[];
}

/** What it takes to make an instance of a class. */
export interface DeclaredClass {
  readonly name: string;
  /** Undefined if its file does not export it. */
  readonly location: ClassLocation | undefined;
  readonly isAbstract: boolean;
  /** Whether it extends an array, a `Map` or the like, whose contents are in no field. */
  readonly extendsContainer: boolean;
  readonly construct: CallSignature | undefined;
  readonly hasPublicConstructor: boolean;
  /** Inherited and private ones too. */
  readonly fields: readonly ClassField[];
}

export interface ClassField {
  readonly name: string;
  readonly type: TypeNode;
  /** An `accessor` field and a `#private` one are installed by the constructor alone. */
  readonly kind: 'plain' | 'installed' | 'setter';
  readonly optional: boolean;
  readonly readonly: boolean;
  readonly isPublic: boolean;
  readonly hasInitializer: boolean;
}

export function isKeyword({ form }: TypeNode, name: string): boolean {
  return form.kind === 'keyword' && form.name === name;
}

export function hasMembers({ form }: TypeNode): boolean {
  return form.kind === 'object' || form.kind === 'library' || (form.kind === 'intersection' && form.isObject);
}

export function prefetch(nodes: readonly TypeNode[], part: Part): void {
  for (const reader of new Set(nodes.map((node) => node.reader))) {
    reader.prefetch(
      nodes.filter((node) => node.reader === reader),
      part,
    );
  }
}
