import type { ChildProcess } from 'node:child_process';
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';
import { API, type CreateSnapshotParams, type ModuleResolver, type Snapshot } from 'typescript/sync';
import { compilerStopped } from '../diagnostics/misuse.js';
import { slash } from '../sources/paths.js';

/** The part of TypeScript's client that is not public. The exact version in package.json keeps it in place. */
interface Channel {
  readonly child: ChildProcess;
  /** The answer that `readTuple` read last. */
  readonly _msgPayload: Buffer;
  writeTuple(type: number, method: Buffer, payload: string): void;
  readTuple(): void;
  /** Closes the pipes, or on Windows the named pipe. */
  close(): void;
  requestBytesSync(method: string, payload: string | Uint8Array): Buffer;
}

const require = createRequire(import.meta.url);
const REQUEST = 1;
/** Parsed files are shared while any snapshot holds them, so the last few keep a project's imports parsed. */
const PARKED_SNAPSHOTS = 4;

function executable(): string {
  const script = join(dirname(require.resolve('typescript/package.json')), 'lib/getExePath.js');
  const locate: (modules: Record<string, unknown>) => string = require(script).default;
  return locate(Object.fromEntries(['fs', 'module', 'path', 'url'].map((name) => [name, require(`node:${name}`)])));
}

/** A program that holds the default libraries and nothing else. */
function librariesOnly(): CreateSnapshotParams {
  const file = slash(join(process.cwd(), '.generated-fixture/empty.ts'));
  const compilerOptions = { lib: ['lib.es2023.d.ts', 'lib.dom.d.ts'], types: [] };
  return {
    fileSystem: { kind: 'layer', files: { [file]: '' } },
    createPrograms: [{ rootFiles: [file], compilerOptions }],
  };
}

/** One running compiler process. */
export class Session {
  readonly api: API = new API({ tsserverPath: executable() });
  readonly #channel = (this.api as unknown as { client: { channel: Channel } }).client.channel;
  readonly #parked: Snapshot[] = [];
  #base: Snapshot | undefined;
  #warmAnswer: Buffer | undefined;
  #isStopped = false;

  constructor() {
    const channel = this.#channel;
    // Node reads ahead even on a paused pipe, and would take an answer that arrives between requests.
    (channel.child.stdout as { _handle?: { readStop(): void } } | null)?._handle?.readStop();
    // The answer is read with the first real request, so the libraries are parsed while the runner works.
    channel.writeTuple(REQUEST, Buffer.from('createSnapshot'), JSON.stringify(librariesOnly()));
    const send = channel.requestBytesSync.bind(channel);
    channel.requestBytesSync = (method, payload): Buffer =>
      // `open` asks for that same snapshot, and nothing else creates one.
      this.#guard((warmAnswer) => (method === 'createSnapshot' ? warmAnswer : send(method, payload)));
  }

  /** Whether the process still runs. Once it is warm, this asks it. */
  isAlive(): boolean {
    if (!this.#warmAnswer) return !this.#hasEnded();
    try {
      this.#channel.requestBytesSync('echo', '');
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

  release(snapshot: Snapshot | undefined, resolver?: ModuleResolver): void {
    if (this.#hasEnded()) return;
    resolver?.dispose();
    if (snapshot && this.#parked.push(snapshot) > PARKED_SNAPSHOTS) this.#parked.shift()?.dispose();
  }

  stop(): void {
    this.#isStopped = true;
    this.#channel.child.kill('SIGKILL');
    this.#channel.close();
  }

  #hasEnded(): boolean {
    const { exitCode, signalCode, stdout } = this.#channel.child;
    return this.#isStopped || exitCode !== null || signalCode !== null || stdout?.destroyed === true;
  }

  #guard(request: (warmAnswer: Buffer) => Buffer): Buffer {
    // Node closes the pipes of a dead child, and their numbers may by now belong to other files.
    if (this.#hasEnded()) throw compilerStopped(undefined);
    try {
      if (!this.#warmAnswer) {
        this.#channel.readTuple();
        this.#warmAnswer = Buffer.from(this.#channel._msgPayload);
      }
      return request(this.#warmAnswer);
    } catch (error) {
      if (!('syscall' in (error as Error)) && !(error as Error).message.startsWith('Unexpected EOF')) throw error;
      this.stop();
      throw compilerStopped(error);
    }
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
