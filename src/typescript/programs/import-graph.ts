// For watch mode: which files an edit can affect. Each build makes a graph, and compares it with that of the build
// before.
import { type SourceFile, SyntaxKind } from 'typescript/ast';
import type { ModuleKind } from 'typescript/sync';
import { isInPackage } from '../../base/sources/paths.js';
import type { NativeProgram } from './native.js';

/** What a file's own text says: its imports, not yet resolved, and whether it declares globals. */
interface FileSummary {
  /** Whether files that do not import it can see what it declares. */
  readonly isGlobal: boolean;
  readonly requests: readonly (readonly [specifier: string, mode: ModuleKind])[];
}

/** The compiler imports these for files that do not mention them. */
const IMPLICIT = /\/(jsx-runtime|jsx-dev-runtime|tslib)[./]/;
const LIBRARY: FileSummary = { isGlobal: true, requests: [] };

function readSummaries({ api, handle }: NativeProgram, files: readonly string[]): [string, FileSummary][] {
  const trees = api.batch(...files.map((file) => handle.getSourceFile.gen(file))) as SourceFile[];
  const specifiersIn = (tree: SourceFile): string[] =>
    Array.from(tree.imports, (node) => (node as { text?: string }).text ?? '');
  const modes = api.batch(
    ...trees.flatMap((tree) =>
      Array.from(tree.imports, (_, at) => handle.getModeForResolutionAtIndex.gen(tree.fileName, at)),
    ),
  );
  let next = 0;
  return trees.map((tree) => {
    const isGlobal =
      !tree.externalModuleIndicator ||
      tree.moduleAugmentations.length > 0 ||
      Array.from(tree.statements).some(({ kind }) => kind === SyntaxKind.NamespaceExportDeclaration) ||
      IMPLICIT.test(tree.fileName);
    const requests = specifiersIn(tree).map((specifier) => [specifier, modes[next++] as ModuleKind] as const);
    return [tree.fileName, { isGlobal, requests }];
  });
}

function resolveImports(
  { api, handle }: NativeProgram,
  summaries: readonly [string, FileSummary][],
): [string, string[]][] {
  const found = api.batch(
    ...summaries.flatMap(([file, { requests }]) =>
      requests.map(([specifier, mode]) => handle.getResolvedModule.gen(file, specifier, mode)),
    ),
  );
  let next = 0;
  return summaries.map(([file, { requests }]) => [file, requests.map(() => found[next++]?.resolvedFileName ?? '')]);
}

/** Which files of a program can see which. Libraries count as seen by all. Immutable. */
export class ImportGraph {
  /** Whether every file has the import specifiers that it had in the graph before. */
  readonly hasSameSpecifiers: boolean;
  readonly #summaries = new Map<string, FileSummary>();
  readonly #imports: ReadonlyMap<string, readonly string[]>;
  /** Files that came, went, changed or import other files than they did. */
  readonly #differences = new Set<string>();
  readonly #differsGlobally: boolean;

  /** What `before` knows of files that are not `changed` is not read again. */
  constructor(program: NativeProgram, before: ImportGraph | undefined, changed: ReadonlySet<string>) {
    const old = before ? before.#summaries : new Map<string, FileSummary>();
    const files = program.handle.getSourceFileNames();
    const fresh = files.filter((file) => changed.has(file) || !old.has(file));
    const read = new Map(
      readSummaries(
        program,
        fresh.filter((file) => !isInPackage(file)),
      ),
    );
    for (const file of files) this.#summaries.set(file, read.get(file) ?? old.get(file) ?? LIBRARY);

    this.hasSameSpecifiers = [...read].every(
      ([file, { requests }]) => requests.join() === old.get(file)?.requests.join(),
    );

    const gone = [...old.keys()].filter((file) => !this.#summaries.has(file));
    const hasSameFiles = gone.length === 0 && files.length === old.size;
    const oldImports = before ? before.#imports : new Map<string, readonly string[]>();
    const resolved = resolveImports(program, [...(hasSameFiles ? read : this.#summaries)]);
    this.#imports = new Map([...(hasSameFiles ? oldImports : []), ...resolved]);

    const redirected = resolved.filter(([file, targets]) => oldImports.get(file)?.join() !== targets.join());
    for (const file of [...fresh, ...gone, ...redirected.map(([each]) => each)]) this.#differences.add(file);
    this.#differsGlobally = [...this.#differences].some((file) => old.get(file)?.isGlobal);
  }

  /** The files whose meaning can differ from that in the graph before, or undefined for all. */
  affectedByDifferences(): Set<string> | undefined {
    return this.#differsGlobally ? undefined : this.affectedBy(this.#differences);
  }

  /**
   * Some files and all that lead to them, or undefined if every file can see one of those. `derived` names more
   * files that depend on a file.
   */
  affectedBy(
    files: Iterable<string>,
    derived: (file: string) => readonly string[] = () => [],
  ): Set<string> | undefined {
    const importers = new Map<string, string[]>();
    for (const [file, targets] of this.#imports) {
      for (const target of targets) {
        const known = importers.get(target);
        if (known) known.push(file);
        else importers.set(target, [file]);
      }
    }
    const affected = new Set(files);
    for (const file of affected) {
      if (this.#summaries.get(file)?.isGlobal) return undefined;
      for (const next of [...(importers.get(file) ?? []), ...derived(file)]) affected.add(next);
    }
    return affected;
  }
}
