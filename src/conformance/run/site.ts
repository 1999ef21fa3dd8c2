// A program costs much more than a file in it, so the output of many documents is checked as one, each in a folder.

import type { Place } from '../../base/diagnostics/diagnostic.js';
import { Workspace } from '../../base/sources/workspace.js';
import { ModuleGraph } from '../../fixture/loader/graph.js';
import type { Settings } from '../../fixture/pipeline/options.js';
import type { Details } from '../../fixture/pipeline/result.js';
import { type Compilers, compilersFor } from '../../typescript/programs/compilers.js';
import type { NativeProgram } from '../../typescript/programs/native.js';
import type { Compiler, Program } from '../../typescript/programs/program.js';
import { withoutSuppressions } from '../../typescript/programs/suppressions.js';
import type { Document } from './document.js';
import { forwardsTo, hasRuntime, type RuntimeFiles } from './runtime-files.js';

const FOLDER = /document-(\d+)\//g;

export class Site {
  readonly documents: readonly Document[];
  readonly settings: Settings;
  readonly compilers: Compilers;
  /** The files as they are checked. */
  readonly workspace: Workspace;
  readonly graph: ModuleGraph;
  /** That of the compiler which judges. */
  readonly program: Program;
  readonly #folders: Map<Document, string>;
  readonly #forwards: ReadonlyMap<string, string>;
  #native: NativeProgram | undefined;

  constructor(documents: readonly Document[], settings: Settings, runtime: RuntimeFiles) {
    this.documents = documents;
    this.settings = settings;
    this.#folders = new Map(documents.map((each, index) => [each, documents.length > 1 ? `document-${index}/` : '']));
    const [home, ...others] = documents.filter((each) => hasRuntime(each, runtime)).map((each) => this.folderOf(each));
    this.#forwards = new Map(others.flatMap((folder) => forwardsTo(home as string, folder, runtime)));
    const written = Workspace.fixture(settings.root, this.gather(documents, 'all'));
    this.compilers = compilersFor(settings, written.dir);
    const { native, judge } = this.compilers;
    this.workspace =
      settings.suppressions === 'ignore'
        ? written.with(withoutSuppressions(native.session, this.gather(documents, 'files'), ['nocheck', 'ignore']))
        : written;
    this.graph = new ModuleGraph(written.with(this.gather(documents, 'stripped')), {
      alias: settings.alias,
      provide: settings.provide,
      transpiler: settings.transpiler === 'swc' ? 'swc' : undefined,
      compiler: (): Compiler => judge,
    });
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
  gather(documents: readonly Document[], which: 'all' | 'files' | 'stripped'): Map<string, string> {
    return new Map(
      documents.flatMap((each) =>
        Array.from(each[which], ([name, text]) => {
          const path = this.folderOf(each) + name;
          return [path, this.#forwards.get(path) ?? text] as const;
        }),
      ),
    );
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

  /** Whether a file only passes on another document's runtime. */
  isForward(path: string): boolean {
    return this.#forwards.has(path);
  }

  /** As if only these files had been generated. */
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
