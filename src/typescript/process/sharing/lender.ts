// Vitest starts a worker for each test file, and a new compiler takes longer to parse its libraries than to check ten
// fixtures. So workers borrow compilers from a keeper. Where anything stands in the way, they start their own.
import { spawn } from 'node:child_process';
import { closeSync, constants, existsSync, lstatSync, openSync, readSync, statSync } from 'node:fs';
import { connect, type Socket } from 'node:net';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { type Command, compilerCommand, type Pipes } from '../pipes.js';
import { type Handover, hear, type Offer, OWNER_ONLY, say, socketIn } from './messages.js';
import { openPipe } from './named-pipes.js';

/** On macOS. Linux allows a few more. */
const LONGEST_SOCKET_PATH = 103;
const OFFER_WAIT_MILLISECONDS = 5000;

export interface Borrowed {
  readonly pipes: Pipes;
  readonly handover: Handover | undefined;
  /** No request may be on its way. A compiler whose pipes are closed without this is ended. */
  giveBack(handover: Handover): void;
}

function take({ input, output, handover }: Offer, keeper: Socket): Borrowed {
  const descriptors = { input: openPipe(input, 'w'), output: openPipe(output, 'r') };
  const impatient = openSync(output, constants.O_RDONLY | constants.O_NONBLOCK);
  const readNow = (target: Buffer): number => readSync(impatient, target);
  const close = (): void => {
    closeSync(impatient);
    closeSync(descriptors.input);
    closeSync(descriptors.output);
    keeper.destroySoon();
  };
  return {
    pipes: { ...descriptors, readNow, close, hasEnded: () => !keeper.readable },
    handover,
    giveBack: (next) => say(keeper, next),
  };
}

/** A worker's way to the keeper of its run. */
export class Lender {
  readonly #runner: number;
  readonly #cwd = process.cwd();
  readonly #command: Command = compilerCommand();
  readonly #folder: string;

  /** `runner` is the id of the process that the keeper ends with. */
  constructor(runner: number) {
    this.#runner = runner;
    // The process id is not enough: one run's projects may have different compilers, and containers that share a
    // temporary folder may have the same ids.
    const inodeOf = (path: string): bigint => statSync(path, { bigint: true, throwIfNoEntry: false })?.ino ?? 0n;
    const numbers = [runner, inodeOf(this.#command.file), inodeOf(this.#cwd)];
    this.#folder = join(tmpdir(), `generated-${numbers.map((number) => number.toString(36)).join('-')}`);
  }

  /**
   * Whether there is a keeper of this user's. Its folder's name can be guessed, and another user who listened there
   * could fake the compiler's answers, so the owner and mode are checked.
   */
  hasKeeper(): boolean {
    if (!existsSync(socketIn(this.#folder))) return false;
    const found = lstatSync(this.#folder, { throwIfNoEntry: false });
    return found?.isDirectory() === true && found.uid === process.getuid?.() && (found.mode & 0o777) === OWNER_ONLY;
  }

  /** Starts a keeper for later workers, unless there is one. */
  startKeeper(): void {
    if (existsSync(this.#folder) || Buffer.byteLength(socketIn(this.#folder)) > LONGEST_SOCKET_PATH) return;
    const script = fileURLToPath(new URL('./keeper.cjs', import.meta.url));
    const { file, flags } = this.#command;
    // Detached, so that Ctrl-C leaves it time to clean up.
    const keeper = spawn(process.execPath, [script, this.#folder, String(this.#runner), file, ...flags], {
      cwd: this.#cwd,
      detached: true,
      stdio: 'ignore',
      env: { ...process.env, NODE_OPTIONS: '' },
    });
    keeper.on('error', () => undefined).unref();
  }

  async borrow(): Promise<Borrowed | undefined> {
    if (!this.hasKeeper()) return undefined;
    const keeper: Socket = connect(socketIn(this.#folder)).setTimeout(OFFER_WAIT_MILLISECONDS, () => keeper.destroy());
    const offer = await hear<Offer>(keeper, (text) => process.stderr.write(text));
    try {
      return offer && take(offer, keeper.setTimeout(0).unref());
    } catch {
      // The keeper has ended just now, and its pipes are gone.
      keeper.destroy();
      return undefined;
    }
  }
}
