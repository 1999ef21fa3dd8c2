// All that we rely on and neither TypeScript nor Node has made public: where the compiler's executable lies, its
// flags, the framing of its messages, and the descriptors behind a child's pipes.
//
// The client can start a compiler by itself, but then waits for each answer. Only with our own pipes can the compiler
// parse its libraries, which takes over 100 ms, while the runner starts, or pass from one worker to the next.
import { type ChildProcess, spawn } from 'node:child_process';
import { closeSync, existsSync, openSync, readSync, writeSync } from 'node:fs';
import { createRequire } from 'node:module';
import type { Socket } from 'node:net';
import { dirname, join, toNamespacedPath } from 'node:path';

/** A running compiler, and descriptors that block until it has read or written. */
export interface Pipes {
  readonly input: number;
  readonly output: number;
  /** Reads what has arrived, and throws EAGAIN if nothing has. Windows has no way to. */
  readonly readNow?: (target: Buffer) => number;
  /** Whether the process is known to have ended. */
  hasEnded(): boolean;
  close(): void;
}

export interface Command {
  readonly file: string;
  readonly flags: readonly string[];
}

export interface Answer {
  readonly isError: boolean;
  readonly payload: Buffer;
}

interface SocketWithHandle extends Socket {
  readonly _handle: { readonly fd: number; setBlocking(isBlocking: boolean): void; readStop(): void };
}

/** A message is the MessagePack array `[kind, method, payload]`. */
const KIND = { request: 1, response: 4, error: 5 };
const MESSAGE_PACK = { arrayOfThree: 0x93, uint8: 0xcc, bytes8: 0xc4, bytes32: 0xc6 };
const LONGEST_WINDOWS_PATH = 247;
const PIPE_WAIT = { tries: 1000, milliseconds: 10 };

const neverChanged = new Int32Array(new SharedArrayBuffer(4));

/** Unlike a read that blocks, this lets Node end the thread. */
export function sleep(milliseconds: number): void {
  Atomics.wait(neverChanged, 0, 0, milliseconds);
}

function executable(): string {
  const name = `@typescript/typescript-${process.platform}-${process.arch}`;
  const typescript = createRequire(import.meta.url).resolve('typescript/package.json');
  try {
    const folder = dirname(createRequire(typescript).resolve(`${name}/package.json`));
    const file = join(folder, 'lib', process.platform === 'win32' ? 'tsc.exe' : 'tsc');
    return file.length > LONGEST_WINDOWS_PATH ? toNamespacedPath(file) : file;
  } catch (cause) {
    const advice = 'Install again on this machine, and do not omit optional dependencies.';
    throw new Error(`TypeScript's compiler for this platform, ${name}, is not installed. ${advice}`, { cause });
  }
}

export function compilerCommand(): Command {
  const file = executable();
  const inOtherCase = file.replace(/[a-z]/gi, (letter) => (letter < 'a' ? letter.toLowerCase() : letter.toUpperCase()));
  const isCaseSensitive = process.platform !== 'win32' && !existsSync(inOtherCase);
  return { file, flags: ['--api', '--cwd', process.cwd(), `--useCaseSensitiveFileNames=${isCaseSensitive}`] };
}

/** The public way to pipes that can be read synchronously is `mkfifo`: a further process, and 6 ms, for each start. */
function startWithStdio({ file, flags }: Command): Pipes {
  const child = spawn(file, flags, { stdio: ['pipe', 'pipe', 'inherit'] });
  checkStarted(child, file);
  const [input, output] = [child.stdin, child.stdout] as [SocketWithHandle, SocketWithHandle];
  for (const socket of [input, output]) socket.unref()._handle.setBlocking(true);
  // Node reads ahead even on a paused pipe, and would take an answer that arrives between requests.
  output.pause()._handle.readStop();
  const close = (): void => {
    child.kill('SIGKILL');
    input.destroy();
    output.destroy();
  };
  const hasEnded = (): boolean => hasExited(child) || output.destroyed;
  const readNow = (target: Buffer): number => {
    output._handle.setBlocking(false);
    try {
      return readSync(output._handle.fd, target);
    } finally {
      output._handle.setBlocking(true);
    }
  };
  return { input: input._handle.fd, output: output._handle.fd, readNow, hasEnded, close };
}

/** On Windows a child's pipes have no descriptors, but a named pipe opens as a file. */
function startWithNamedPipe({ file, flags }: Command): Pipes {
  const name = `\\\\.\\pipe\\generated-${crypto.randomUUID()}`;
  const child = spawn(file, [...flags, '--pipe', name], {
    stdio: ['ignore', 'ignore', 'inherit'],
    windowsHide: true,
  });
  checkStarted(child, file);
  for (let tries = 1; ; tries++) {
    try {
      const descriptor = openSync(name, 'r+');
      const close = (): void => {
        child.kill('SIGKILL');
        closeSync(descriptor);
      };
      return { input: descriptor, output: descriptor, hasEnded: () => hasExited(child), close };
    } catch (cause) {
      if (tries === PIPE_WAIT.tries) {
        child.kill();
        throw new Error(`TypeScript's compiler, ${file}, started but did not open its pipe.`, { cause });
      }
      sleep(PIPE_WAIT.milliseconds);
    }
  }
}

function hasExited({ exitCode, signalCode }: ChildProcess): boolean {
  return exitCode !== null || signalCode !== null;
}

function checkStarted(child: ChildProcess, file: string): void {
  // The event comes too late to be of use, and would be thrown if nothing listened.
  child.on('error', () => undefined).unref();
  if (child.pid === undefined) throw new Error(`TypeScript's compiler, ${file}, could not be started.`);
}

export function startCompiler(): Pipes {
  return (process.platform === 'win32' ? startWithNamedPipe : startWithStdio)(compilerCommand());
}

function bytesHeader(length: number): Buffer {
  const header = Buffer.allocUnsafe(5).fill(MESSAGE_PACK.bytes32);
  header.writeUInt32BE(length, 1);
  return header;
}

export function writeRequest({ input }: Pick<Pipes, 'input'>, method: string, payload: Uint8Array): void {
  const name = Buffer.from(method);
  const start = Buffer.from([MESSAGE_PACK.arrayOfThree, KIND.request]);
  const message = Buffer.concat([start, bytesHeader(name.length), name, bytesHeader(payload.length), payload]);
  for (let written = 0; written < message.length; ) written += writeSync(input, message, written);
}

const firstBytes = Buffer.allocUnsafe(65_536);

/** The answer to the last request, if it has begun to arrive. Where that cannot be known, this waits for it. */
export function readAnswerIfReady(pipes: Pipes): Answer | undefined {
  let arrived: number;
  try {
    arrived = pipes.readNow?.(firstBytes) ?? 0;
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code === 'EAGAIN') return undefined;
    throw error;
  }
  return readAnswer(pipes, arrived);
}

/** Waits for the answer to the last request. No other may be on its way. `arrived` bytes of it have been read. */
export function readAnswer({ output }: Pipes, arrived = 0): Answer {
  let position = 0;
  let end = arrived;
  const readInto = (target: Buffer, from: number): number => {
    const count = readSync(output, target, from, target.length - from, null);
    if (count === 0) throw new Error('The compiler has closed its output.');
    return from + count;
  };
  const byte = (): number => {
    if (position === end) {
      end = readInto(firstBytes, 0);
      position = 0;
    }
    return firstBytes[position++] ?? 0;
  };
  const bytes = (): Buffer => {
    let length = 0;
    // The three markers for bytes follow each other, and have lengths of 1, 2 and 4 bytes.
    for (let left = 2 ** (byte() - MESSAGE_PACK.bytes8); left > 0; left--) length = length * 256 + byte();
    // Not from Node's shared pool: the client reads a syntax tree by offsets in the whole buffer.
    const target = Buffer.allocUnsafeSlow(length);
    let filled = firstBytes.copy(target, 0, position, end);
    position += filled;
    while (filled < length) filled = readInto(target, filled);
    return target;
  };

  if (byte() !== MESSAGE_PACK.arrayOfThree) throw new Error('The compiler has written something that is no message.');
  const first = byte();
  const kind = first === MESSAGE_PACK.uint8 ? byte() : first;
  if (kind !== KIND.response && kind !== KIND.error)
    throw new Error(`The compiler has sent a message of kind ${kind}.`);
  // The method's name comes first, and is not needed.
  bytes();
  const payload = bytes();
  return { isError: kind === KIND.error, payload };
}
