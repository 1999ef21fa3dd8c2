import type { SyncTransport } from 'typescript/sync/transport';
import { compilerStopped } from '../diagnostics/misuse.js';
import { type Answer, type Pipes, readAnswer, startCompiler, writeRequest } from './pipes.js';

interface Request {
  answer?: Answer;
}

/** Carries the client's requests to a compiler process of its own, and lets the worker go on while one is answered. */
export class Transport implements SyncTransport {
  // The client reads these only when it collects timings.
  readonly lastBytesSent = 0;
  readonly lastBytesReceived = 0;
  readonly #pipes: Pipes = startCompiler();
  readonly #sentEarly = new Map<string, Request>();
  readonly #closeAtExit = (): void => this.close();
  #unanswered: Request | undefined;
  #meanwhile: (() => void) | undefined;
  #awaitsAnswers = true;
  #isClosed = false;

  constructor() {
    process.once('exit', this.#closeAtExit);
  }

  requestSync(method: string, payload: string): string {
    // The client has no payload for a request without parameters, whatever the type says.
    return this.requestBinarySync(method, Buffer.from(payload ?? '')).toString();
  }

  requestBinarySync(method: string, payload: Uint8Array): Buffer {
    const request = this.#sentEarly.get(method) ?? this.#send(method, payload);
    this.#sentEarly.delete(method);
    if (!this.#awaitsAnswers) return Buffer.alloc(0);
    const work = this.#meanwhile;
    this.#meanwhile = undefined;
    work?.();
    if (!request.answer) this.#receive();
    const answer = request.answer as Answer;
    if (answer.isError) throw new Error(answer.payload.toString());
    return answer.payload;
  }

  /** Sends a request before the client makes it. The client's next request of that method gets the answer. */
  sendEarly(method: string, parameters: object): void {
    this.#sentEarly.set(method, this.#send(method, Buffer.from(JSON.stringify(parameters))));
  }

  /** Makes requests whose answers nobody needs, and does not wait for the last. */
  withoutWaiting(ask: () => void): void {
    this.#awaitsAnswers = false;
    try {
      ask();
    } finally {
      this.#awaitsAnswers = true;
    }
  }

  /** Runs `work` while the compiler is busy with the first request of `ask`. It may make requests of its own. */
  whileWaiting<T>(ask: () => T, work: (() => void) | undefined): T {
    this.#meanwhile = work;
    try {
      return ask();
    } finally {
      this.#meanwhile = undefined;
    }
  }

  /** Whether the process is known to have ended. */
  hasEnded(): boolean {
    const { exitCode, signalCode, stdout } = this.#pipes.child;
    return this.#isClosed || exitCode !== null || signalCode !== null || stdout?.destroyed === true;
  }

  close(): void {
    if (this.#isClosed) return;
    this.#isClosed = true;
    process.off('exit', this.#closeAtExit);
    this.#pipes.child.kill('SIGKILL');
    this.#pipes.close();
  }

  #send(method: string, payload: Uint8Array): Request {
    // With two requests on their way, each side could wait for the other to read.
    if (this.#unanswered) this.#receive();
    this.#usePipes((pipes) => writeRequest(pipes, method, payload));
    this.#unanswered = {};
    return this.#unanswered;
  }

  #receive(): void {
    (this.#unanswered as Request).answer = this.#usePipes(readAnswer);
    this.#unanswered = undefined;
  }

  #usePipes<T>(use: (pipes: Pipes) => T): T {
    // Node closes the pipes of a dead child, and their numbers may by now belong to other files.
    if (this.hasEnded()) throw compilerStopped(undefined);
    try {
      return use(this.#pipes);
    } catch (error) {
      this.close();
      throw compilerStopped(error);
    }
  }
}
