// Vitest starts a worker for each test file, and a new compiler takes longer to parse its libraries than to check ten
// fixtures. So workers borrow compilers from a keeper. Where anything stands in the way, they start their own.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { closeSync, existsSync, lstatSync, mkdirSync, rmSync, statSync } from 'node:fs';
import { connect, type Socket } from 'node:net';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { fileURLToPath } from 'node:url';
import { type Command, compilerCommand, type Pipes } from '../pipes.js';
import { type Handover, hear, type Offer, say, socketIn } from './messages.js';
import { openPipe } from './named-pipes.js';

/** On macOS. Linux allows a few more. */
const LONGEST_SOCKET_PATH = 103;
const WAIT_MILLISECONDS = 5000;
const LOOK_EVERY_MILLISECONDS = 5;
const OWNER_ONLY = 0o700;

export interface Borrowed {
  readonly pipes: Pipes;
  readonly handover: Handover | undefined;
  /** No request may be on its way. A compiler whose pipes are closed without this is ended. */
  giveBack(handover: Handover): void;
}

/** Projects may have compilers of their own, and containers that share a temporary folder the same process ids. */
function folderFor(runner: number, { file }: Command): string {
  const inodes = [file, '.'].map((path) => statSync(path, { bigint: true }).ino);
  return join(tmpdir(), `generated-${[runner, ...inodes].map((number) => number.toString(36)).join('-')}`);
}

/** Anyone can work out the folder's name, and whoever listens in it decides what compiles. */
function isOurs(folder: string): boolean {
  const found = lstatSync(folder);
  return found.isDirectory() && found.uid === process.getuid?.() && (found.mode & 0o777) === OWNER_ONLY;
}

/** Of workers that come together, only one makes the folder. */
function isFirstToMake(folder: string): boolean {
  try {
    mkdirSync(folder, OWNER_ONLY);
    return true;
  } catch {
    return false;
  }
}

/** Waits for a keeper that another worker has just started. */
async function awaitKeeper(folder: string): Promise<void> {
  const isNew = (): boolean => Math.abs(Date.now() - statSync(folder).mtimeMs) < WAIT_MILLISECONDS;
  while (!existsSync(socketIn(folder)) && isNew()) await sleep(LOOK_EVERY_MILLISECONDS);
}

async function startKeeper(folder: string, runner: number, { file, flags }: Command): Promise<void> {
  try {
    const script = fileURLToPath(new URL('./keeper.cjs', import.meta.url));
    // Detached, so that Ctrl-C leaves it time to clean up.
    const keeper = spawn(process.execPath, [script, folder, String(runner), file, ...flags], {
      detached: true,
      stdio: ['ignore', 'pipe', 'ignore'],
      env: { ...process.env, NODE_OPTIONS: '' },
    });
    keeper.on('error', () => undefined).unref();
    // It closes its output once it listens.
    await once(keeper.stdout.resume(), 'close');
    statSync(socketIn(folder));
  } catch (error) {
    rmSync(folder, { recursive: true, force: true });
    throw error;
  }
}

function take({ input, output, handover }: Offer, keeper: Socket): Borrowed {
  const descriptors = { input: openPipe(input, 'w'), output: openPipe(output, 'r') };
  const close = (): void => {
    closeSync(descriptors.input);
    closeSync(descriptors.output);
    keeper.destroySoon();
  };
  return {
    pipes: { ...descriptors, close, hasEnded: () => !keeper.readable },
    handover,
    giveBack: (next) => say(keeper, next),
  };
}

/** A compiler that stays warm while the process `runner` lives, if one is to be had. */
export async function borrowCompiler(runner: number): Promise<Borrowed | undefined> {
  let keeper: Socket | undefined;
  try {
    const command = compilerCommand();
    const folder = folderFor(runner, command);
    if (Buffer.byteLength(socketIn(folder)) > LONGEST_SOCKET_PATH) return undefined;
    if (isFirstToMake(folder)) await startKeeper(folder, runner, command);
    if (!isOurs(folder)) return undefined;
    await awaitKeeper(folder);
    keeper = connect(socketIn(folder)).setTimeout(WAIT_MILLISECONDS, () => keeper?.destroy());
    const offer = await hear<Offer>(keeper, (text) => process.stderr.write(text));
    return offer && take(offer, keeper.setTimeout(0).unref());
  } catch {
    keeper?.destroy();
    return undefined;
  }
}
