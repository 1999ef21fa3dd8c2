// A program costs much more than a file in it, so the output of many documents is checked as one, each in a folder.

import type { Place } from '../../base/diagnostics/diagnostic.js';
import { Workspace } from '../../base/sources/workspace.js';
import type { ModuleGraph } from '../../fixture/loader/graph.js';
import type { Settings } from '../../fixture/pipeline/options.js';
import type { Details } from '../../fixture/pipeline/result.js';
import { viewsOf } from '../../fixture/pipeline/views.js';
import { type Compilers, compilersFor } from '../../typescript/programs/compilers.js';
import type { NativeProgram } from '../../typescript/programs/native.js';
import type { Program } from '../../typescript/programs/program.js';
import type { Case } from '../cases/case.js';
import type { Document } from '../run/document.js';
import { forwardsTo, hasRuntime, type RuntimeFiles } from './runtime-files.js';

const FOLDER = /document-(\d+)\//g;

/** The files of some documents in one program. Close it after use. */
export class CombinedOutput {
  readonly documents: readonly Document[];
  readonly settings: Settings;
  readonly compilers: Compilers;
  /** The files as they are checked. */
  readonly workspace: Workspace;
  readonly graph: ModuleGraph;
  /** Whether `program` can emit the files too. */
  readonly runsAsChecked: boolean;
  /** The program of the compiler that judges, which may be the project's own. */
  readonly program: Program;
  readonly #folders: Map<Document, string>;
  readonly #forwards: ReadonlyMap<string, string>;
  readonly #passedValidators = new Map<Document, Map<Case, string>>();
  #native: NativeProgram | undefined;

  constructor(documents: readonly Document[], settings: Settings, runtime: RuntimeFiles) {
    this.documents = documents;
    this.settings = settings;
    this.#folders = new Map(documents.map((each, index) => [each, documents.length > 1 ? `document-${index}/` : '']));
    // The first document that has the shared runtime keeps it, and the others re-export that copy.
    const [home = '', ...others] = documents
      .filter((each) => hasRuntime(each, runtime))
      .map((each) => this.folderOf(each));
    this.#forwards = new Map(others.flatMap((folder) => forwardsTo(home, folder, runtime)));
    const written = Workspace.fixture(settings.root, this.filesOf(documents, 'all'));
    this.compilers = compilersFor(settings, written.dir);
    const { native, judge } = this.compilers;
    const files = this.filesOf(documents, 'files');
    const views = viewsOf({ written, files, stripped: this.filesOf(documents, 'stripped') }, settings, native);
    this.workspace = views.workspace;
    this.graph = views.graph;
    this.runsAsChecked = views.runsAsChecked;
    this.#native = judge === native ? native.open(this.workspace) : undefined;
    this.program = this.#native ?? judge.open(this.workspace);
  }

  /** The program of this package's own compiler, which can be asked about types. */
  get native(): NativeProgram {
    this.#native ??= this.compilers.native.open(this.workspace);
    return this.#native;
  }

  folderOf(document: Document): string {
    return this.#folders.get(document) as string;
  }

  /** Files of some documents, under their paths here. */
  filesOf(documents: readonly Document[], which: 'all' | 'files' | 'stripped'): Map<string, string> {
    return new Map(
      documents.flatMap((each) =>
        Array.from(each[which], ([name, text]) => {
          const path = this.folderOf(each) + name;
          return [path, this.#forwards.get(path) ?? text] as const;
        }),
      ),
    );
  }

  /** For each case whose validator has passed, the name of that export. */
  passedValidatorsOf(document: Document): Map<Case, string> {
    const names = this.#passedValidators.get(document) ?? new Map<Case, string>();
    this.#passedValidators.set(document, names);
    return names;
  }

  documentAt({ file = '' }: Place): Document | undefined {
    if (this.documents.length === 1) return this.documents[0];
    const [first] = file.matchAll(FOLDER);
    return first?.index === 0 ? this.documents[Number(first[1])] : undefined;
  }

  /** A path or a message as it would be for its document alone. */
  tidy(text: string): string {
    return this.workspace.tidy(text).replace(FOLDER, '');
  }

  /** A place in the document that has it. */
  placeIn(place: Place): Place {
    return { ...place, file: place.file && this.tidy(place.file) };
  }

  /** Whether a file only re-exports another document's runtime. */
  isForward(path: string): boolean {
    return this.#forwards.has(path);
  }

  /** What the matchers' checks take: a compilation in which only these files were generated. */
  detailsOf(files: ReadonlyMap<string, string>): Details {
    const { settings, workspace, graph } = this;
    const texts = { read: (file: string): string | undefined => workspace.read(file) };
    const nothing = { generators: [], sources: new Map(), diagnostics: [], printed: [], dumpFolder: undefined };
    return { ...nothing, settings, workspace, graph, texts, files };
  }

  close(): void {
    this.program.close();
    this.#native?.close();
  }
}

export async function withCombinedOutput<T>(
  documents: readonly Document[],
  settings: Settings,
  runtime: RuntimeFiles,
  use: (output: CombinedOutput) => Promise<T>,
): Promise<T> {
  const output = new CombinedOutput(documents, settings, runtime);
  try {
    return await use(output);
  } finally {
    output.close();
  }
}
