import type { SourceFile } from 'typescript/ast';
import type { API, CreateSnapshotParams, ModuleResolver, ParsedCommandLine, Snapshot } from 'typescript/sync';
import { runCached } from './code-cache.js';
import { librariesOnly, requestLibraries } from './libraries.js';
import { type Pipes, startCompiler } from './pipes.js';
import type { Borrowed, Lender } from './sharing/lender.js';
import { Transport } from './transport.js';

/** Parsed files are shared while any snapshot holds them, so the last few keep a project's imports parsed. */
const PARKED_SNAPSHOTS = 4;

interface Parked {
  readonly id: number;
  dispose(): void;
}

function ownCompiler(): Pipes {
  const pipes = startCompiler();
  requestLibraries(pipes);
  return pipes;
}

/** One running compiler process. */
export class Session {
  readonly #transport: Transport;
  readonly #borrowed: Borrowed | undefined;
  readonly #parked: Parked[];
  readonly #baseAnswer: () => string;
  readonly #parsedOptions = new Map<string, ParsedCommandLine>();
  #api: API | undefined;
  #base: Snapshot | undefined;

  constructor(borrowed?: Borrowed) {
    this.#borrowed = borrowed;
    const transport = new Transport(borrowed?.pipes ?? ownCompiler());
    const { base, parked = [] } = borrowed?.handover ?? {};
    this.#transport = transport;
    this.#parked = parked.map((id) => ({
      id,
      dispose: () => transport.requestSync('release', JSON.stringify({ snapshot: id })),
    }));
    // The compiler has already been asked for the snapshot of its libraries. The first `open` gets that answer, so
    // until then the compiler parses while the runner starts.
    this.#baseAnswer = transport.answerNext('createSnapshot', base);
  }

  get api(): API {
    this.#api ??= new (runCached<typeof import('./client.js')>('typescript-client.script.js').API)({
      transport: this.#transport,
    });
    return this.#api;
  }

  /** Whether the process is known to have ended, without asking it. */
  hasEnded(): boolean {
    return this.#transport.hasEnded();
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
    try {
      if (this.#borrowed) this.#giveBack(this.#borrowed);
    } catch {
      // The compiler has died, or will be ended since it was not given back.
    }
    this.#transport.close();
  }

  /** Our snapshots stay open, and keep files parsed for the next worker. */
  #giveBack(borrowed: Borrowed): void {
    this.#transport.finish();
    borrowed.giveBack({ base: this.#baseAnswer(), parked: this.#parked.map(({ id }) => id) });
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

/** As `session`, but with a warm compiler if one is to be had. `stopSession` gives it back. */
export async function borrowSession(lender: Lender | undefined): Promise<Session> {
  const borrowed = current ? undefined : await lender?.borrow();
  if (borrowed) current = new Session(borrowed);
  return session();
}

export function stopSession(): void {
  current?.stop();
  current = undefined;
}
