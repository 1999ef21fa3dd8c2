import { type ChildProcess, execFileSync, spawn } from 'node:child_process';
import { closeSync, constants, openSync } from 'node:fs';
import type { Socket } from 'node:net';
import { requestLibraries } from '../libraries.js';
import type { Command } from '../pipes.js';
import { type Handover, hear, say } from './messages.js';
import { openPipe } from './named-pipes.js';

/** A test file that ends during a compilation leaves snapshots that nobody releases. This bounds them. */
const MOST_WORKERS_SERVED = 100;

/** A compiler in the keeper's care. It talks through named pipes, which one worker after another can open. */
export class KeptCompiler {
  readonly #child: ChildProcess;
  readonly #pipes: { readonly input: string; readonly output: string };
  #handover: Handover | undefined;
  #worker: Socket | undefined;
  #workersServed = 0;
  #hasEnded = false;

  /** `name` is the start of the pipes' paths. */
  constructor({ file, flags }: Command, name: string) {
    const input = `${name}.in`;
    const output = `${name}.out`;
    this.#pipes = { input, output };
    execFileSync('mkfifo', [input, output], { stdio: 'ignore' });
    const its = [openPipe(input, 'r'), openPipe(output, 'w')];
    // While we hold the other ends, the pipes stay open between workers. If we are killed, they close, and it exits.
    const ours = { input: openSync(input, constants.O_WRONLY), output: openSync(output, constants.O_RDONLY) };
    requestLibraries(ours);
    this.#child = spawn(file, flags, { stdio: [...its, 'pipe'] });
    for (const descriptor of its) closeSync(descriptor);
    this.#child.stderr?.on('data', (text) => this.#worker?.write(text));
    this.#child.on('error', () => undefined);
    this.#child.on('close', () => {
      this.#hasEnded = true;
      this.#worker?.end();
      for (const descriptor of Object.values(ours)) closeSync(descriptor);
    });
  }

  get isFree(): boolean {
    return !this.#worker && !this.#hasEnded;
  }

  /** Resolves when the worker is done with it. */
  async lend(worker: Socket): Promise<void> {
    this.#worker = worker;
    say(worker, { ...this.#pipes, handover: this.#handover });
    this.#handover = await hear<Handover>(worker);
    this.#worker = undefined;
    // A worker that did not give the compiler back may have left half a message in a pipe, or a check that never ends.
    if (!this.#handover || ++this.#workersServed === MOST_WORKERS_SERVED) this.stop();
  }

  stop(): void {
    this.#hasEnded = true;
    this.#child.kill('SIGKILL');
  }
}
