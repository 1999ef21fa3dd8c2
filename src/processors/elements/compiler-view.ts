import { type Checker, type Symbol as CompilerSymbol, type Type as CompilerType, SymbolFlags } from 'typescript/sync';
import { isInPackage } from '../../base/sources/paths.js';
import type { Workspace } from '../../base/sources/workspace.js';
import type { NativeProgram } from '../../typescript/programs/native.js';
import { Memo } from './memo.js';
import type { Position } from './model.js';
import { canMerge, groupOf, type Syntax, sameNodeIn } from './syntax.js';

/**
 * One program in the compiler's own terms: nodes, symbols and types. Each question is a round trip to the compiler's
 * process, so questions are batched and answers remembered. `View` builds elements and types on top of this.
 */
export class CompilerView {
  readonly workspace: Workspace;
  readonly memo: Memo = new Memo();
  /** Nodes whose types will probably be wanted. The next call of `typeAt` that asks the compiler fetches them too. */
  readonly expected: Syntax[] = [];
  readonly #open: () => NativeProgram;
  readonly #symbols = new Map<Syntax, CompilerSymbol | undefined>();
  readonly #typesAt = new Map<Syntax, CompilerType>();
  readonly #targets = new Map<CompilerSymbol, CompilerSymbol>();
  readonly #fetched = new Set<string>();
  #program: NativeProgram | undefined;
  #isClosed = false;

  constructor(workspace: Workspace, open: () => NativeProgram) {
    this.workspace = workspace;
    this.#open = open;
  }

  protected get isClosed(): boolean {
    return this.#isClosed;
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

  /** The node in this view's program that corresponds to a node of any view. */
  adopt(node: Syntax): Syntax {
    const file = node.getSourceFile();
    const own = this.sourceFile(file.fileName);
    return own === undefined || own === (file as Syntax) ? node : sameNodeIn(own, node);
  }

  /**
   * The nodes that are one element with this one. What the sources merge into a library's declaration is a separate
   * element.
   */
  declarationsOf(node: Syntax): Syntax[] {
    const isOwn = (file: string): boolean => !isInPackage(this.workspace.relative(file));
    if (!canMerge(node) || !isOwn(node.getSourceFile().fileName)) return groupOf(node);
    const parts = Array.from(this.symbolOf(node)?.declarations ?? []).filter(
      ({ kind, path }) => kind === node.kind && isOwn(path),
    );
    return parts.length > 1 ? parts.map((part) => part.resolve() as Syntax) : [node];
  }

  /** What a node declares. */
  symbolOf(node: Syntax): CompilerSymbol | undefined {
    if (!this.#symbols.has(node)) this.#symbols.set(node, this.checker.getSymbolOfNode(node));
    return this.#symbols.get(node);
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
      // Fetched now in one batch. TypeScript's client remembers the answers, so later calls of `getSymbol` cost
      // nothing.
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

  place(node: Syntax, offset = node.getStart()): Position {
    const file = node.getSourceFile();
    const { line, character } = file.getLineAndCharacterOfPosition(offset);
    return { file: this.workspace.relative(file.fileName), line: line + 1, column: character + 1 };
  }
}
