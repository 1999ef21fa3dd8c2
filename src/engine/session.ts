import { join } from 'node:path';
import type { SourceFile } from 'typescript/ast';
import type { API, CreateSnapshotParams, ModuleResolver, ParsedCommandLine, Snapshot } from 'typescript/sync';
import { slash } from '../sources/paths.js';
import { runCached } from './code-cache.js';
import { Transport } from './transport.js';

/** Parsed files are shared while any snapshot holds them, so the last few keep a project's imports parsed. */
const PARKED_SNAPSHOTS = 4;

/** A program that holds the default libraries and nothing else. */
function librariesOnly(): CreateSnapshotParams {
  const folder = slash(join(process.cwd(), '.generated-libraries'));
  const file = `${folder}/empty.ts`;
  const compilerOptions = { lib: ['lib.es2023.d.ts', 'lib.dom.d.ts'], types: [] };
  return {
    // Without a package.json here, the compiler would read the project's, and remember it.
    fileSystem: { kind: 'layer', files: { [file]: '', [`${folder}/package.json`]: '{}' } },
    createPrograms: [{ rootFiles: [file], compilerOptions }],
  };
}

/** One running compiler process. */
export class Session {
  readonly #transport = new Transport();
  readonly #parked: Snapshot[] = [];
  readonly #parsedOptions = new Map<string, ParsedCommandLine>();
  #api: API | undefined;
  #base: Snapshot | undefined;

  constructor() {
    // `open` asks for this snapshot, and nothing else creates one. Until then the compiler parses, and the runner works.
    this.#transport.sendEarly('createSnapshot', librariesOnly());
  }

  get api(): API {
    this.#api ??= new (runCached<typeof import('./client.js')>('typescript-client.script.js').API)({
      transport: this.#transport,
    });
    return this.#api;
  }

  /** Whether the process still runs. Once it is in use, this asks it. */
  isAlive(): boolean {
    if (!this.#base) return !this.#transport.hasEnded();
    try {
      this.#transport.requestSync('echo', '');
      return true;
    } catch {
      return false;
    }
  }

  /** With `earlier`, the disk is taken to be as that snapshot saw it, and is not read again. */
  open(changes: CreateSnapshotParams, earlier?: Snapshot): Snapshot {
    // The base has read nothing of the project, so every snapshot sees the disk as it is now.
    this.#base ??= this.api.createSnapshot(librariesOnly());
    return (earlier ?? this.#base).update(changes);
  }

  /** The syntax tree of a text that belongs to no program. */
  parse(path: string, text: string): SourceFile {
    const parsed = this.api.createSourceFile(path, text.toWellFormed());
    this.#transport.withoutWaiting(() => parsed.dispose());
    return parsed.sourceFile;
  }

  /** Options as spelled in tsconfig.json. The answer depends on no file, so each is asked for only once. */
  parseOptions(compilerOptions: Record<string, unknown>, configDirectory: string): ParsedCommandLine {
    const key = JSON.stringify([compilerOptions, configDirectory]);
    const parsed =
      this.#parsedOptions.get(key) ??
      this.api.parseJsonConfigFileContent({ compilerOptions, files: [] }, { configDirectory });
    this.#parsedOptions.set(key, parsed);
    return parsed;
  }

  /** Runs `work` while the compiler is busy with the first request of `ask`. */
  whileWaiting<T>(ask: () => T, work: (() => void) | undefined): T {
    return this.#transport.whileWaiting(ask, work);
  }

  release(snapshot: Snapshot | undefined, resolver?: ModuleResolver): void {
    if (this.#transport.hasEnded()) return;
    this.#transport.withoutWaiting(() => {
      resolver?.dispose();
      if (snapshot && this.#parked.push(snapshot) > PARKED_SNAPSHOTS) this.#parked.shift()?.dispose();
    });
  }

  stop(): void {
    this.#transport.close();
  }
}

let current: Session | undefined;

/** The worker's compiler, started anew if there is none or it has died. */
export function session(): Session {
  if (!current?.isAlive()) {
    current?.stop();
    current = new Session();
  }
  return current;
}

export function stopSession(): void {
  current?.stop();
  current = undefined;
}
