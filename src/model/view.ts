import { type Checker, type Symbol as CompilerSymbol, type Type as CompilerType, SymbolFlags } from 'typescript/sync';
import type { NativeProgram } from '../compiler/native.js';
import type { Place } from '../diagnostics/diagnostic.js';
import type { Workspace } from '../sources/workspace.js';
import type { Annotation } from './annotation.js';
import { ElementReader } from './element.js';
import { Memo } from './memo.js';
import type { ElementKind } from './model.js';
import { groupOf, kindOf, type Syntax, sameNodeIn } from './syntax.js';
import { type Recipe, TypeReader } from './type.js';

/** Gives an element's arguments for an annotation. */
export type AnnotationLookup = (element: ElementReader, annotation: Annotation) => object | undefined;

/** One program, read as elements and types. Each is made once, so that they can be compared with `===`. */
export class View {
  readonly workspace: Workspace;
  readonly annotationOf: AnnotationLookup;
  /** The order among the views of a compilation. */
  readonly age: number;
  readonly memo: Memo = new Memo();
  /** Nodes whose types will probably be wanted. They come with the next that is. */
  readonly expected: Syntax[] = [];
  readonly #open: () => NativeProgram;
  readonly #elements = new Map<Syntax, Map<ElementKind, ElementReader>>();
  readonly #types = new Map<number, TypeReader>();
  readonly #typesAt = new Map<Syntax, CompilerType>();
  readonly #targets = new Map<CompilerSymbol, CompilerSymbol>();
  readonly #fetched = new Set<string>();
  #program: NativeProgram | undefined;
  #isClosed = false;

  constructor(
    workspace: Workspace,
    open: () => NativeProgram,
    annotationOf: AnnotationLookup = () => undefined,
    age = 0,
  ) {
    this.workspace = workspace;
    this.#open = open;
    this.annotationOf = annotationOf;
    this.age = age;
  }

  /** Opened on first use: many rounds never look at the code. */
  get program(): NativeProgram {
    if (this.#isClosed) throw new Error('Elements and types can be read only while their compilation runs.');
    this.#program ??= this.#open();
    return this.#program;
  }

  get checker(): Checker {
    return this.program.checker;
  }

  /** Ends this view and hands its program, if it opened one, to the caller. */
  detach(): NativeProgram | undefined {
    const program = this.#isClosed ? undefined : this.#program;
    this.#isClosed = true;
    return program;
  }

  sourceFile(file: string): Syntax | undefined {
    return this.program.handle.getSourceFile(file) as Syntax | undefined;
  }

  /** Fetches the trees of many files in one round trip. */
  sourceFiles(files: readonly string[]): Syntax[] {
    if (files.length === 0) return [];
    const { api, handle } = this.program;
    const found = Array.from(api.batch(...files.map((file) => handle.getSourceFile.gen(file)))).flatMap(
      (file) => file ?? [],
    );
    for (const { path } of found) this.#fetched.add(path);
    return found as Syntax[];
  }

  /** Whether `sourceFiles` has fetched the tree of a file, by the compiler's key for it. */
  hasFetched(path: string): boolean {
    return this.#fetched.has(path);
  }

  /** A node of any view, as this one has it. */
  adopt(node: Syntax): Syntax {
    const file = node.getSourceFile();
    const own = this.sourceFile(file.fileName);
    return own === undefined || own === (file as Syntax) ? node : sameNodeIn(own, node);
  }

  /** `kind` tells a parameter property's field from its parameter. */
  element(node: Syntax, kind = kindOf(node) as ElementKind): ElementReader {
    const known = this.#elements.get(node)?.get(kind);
    if (known) return known;
    const group = groupOf(node);
    const element = new ElementReader(this, group, kind);
    for (const each of group) this.#elements.set(each, (this.#elements.get(each) ?? new Map()).set(kind, element));
    return element;
  }

  /** The element that declares a symbol, if it is of one of these kinds. */
  elementOf(symbol: CompilerSymbol | undefined, kinds: readonly ElementKind[]): ElementReader | undefined {
    const nodes = Array.from(symbol?.declarations ?? [], (handle) => handle.resolve() as Syntax | undefined);
    for (const kind of kinds) {
      const node = nodes.find(
        (each) => each && (kindOf(each) === kind || (kind === 'field' && kindOf(each) === 'parameter')),
      );
      if (node) return this.element(node, kind);
    }
    return undefined;
  }

  /** `recipe` finds the same type in a later view. */
  type(recipe: Recipe, type = recipe(this)): TypeReader {
    const reader = this.#types.get(type.id) ?? new TypeReader(this, type, recipe);
    this.#types.set(type.id, reader);
    return reader;
  }

  /** The type at a node. Those at `others` come in the same round trip, because they are usually wanted next. */
  typeAt(node: Syntax, others: () => readonly Syntax[] = () => []): CompilerType {
    if (!this.#typesAt.has(node)) {
      const wanted = [...new Set([node, ...others(), ...this.expected.splice(0)])].filter(
        (each) => !this.#typesAt.has(each),
      );
      const types = this.checker.getTypeAtLocation(wanted);
      for (const [index, each] of wanted.entries()) this.#typesAt.set(each, types[index] as CompilerType);
      const declared = types.filter((type) => type.isClassOrInterface());
      // The client remembers these answers.
      if (declared.length > 1) this.program.api.batch(...declared.map((type) => type.getSymbol.gen()));
    }
    return this.#typesAt.get(node) as CompilerType;
  }

  /** What symbols stand for, through imports and re-exports. */
  targetsOf(symbols: readonly (CompilerSymbol | undefined)[]): (CompilerSymbol | undefined)[] {
    const aliases = [...new Set(symbols)].flatMap((symbol) =>
      symbol && symbol.flags & SymbolFlags.Alias && !this.#targets.has(symbol) ? [symbol] : [],
    );
    const { checker } = this;
    const targets =
      aliases.length === 0 ? [] : this.program.api.batch(...aliases.map((each) => checker.getAliasedSymbol.gen(each)));
    for (const [index, alias] of aliases.entries()) this.#targets.set(alias, targets[index] as CompilerSymbol);
    return Array.from(symbols, (symbol) => symbol && (this.#targets.get(symbol) ?? symbol));
  }

  targetOf(symbol: CompilerSymbol | undefined): CompilerSymbol | undefined {
    return this.targetsOf([symbol])[0];
  }

  /** What a name in the code stands for. */
  symbolAt(node: Syntax): CompilerSymbol | undefined {
    return this.targetOf(this.checker.getSymbolAtLocation(node));
  }

  place(node: Syntax, offset = node.getStart()): Place {
    const file = node.getSourceFile();
    const { line, character } = file.getLineAndCharacterOfPosition(offset);
    return { file: this.workspace.relative(file.fileName), line: line + 1, column: character + 1 };
  }
}
