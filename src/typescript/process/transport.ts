import type { SyncTransport } from 'typescript/sync/transport';
import { compilerStopped } from '../../base/diagnostics/misuse.js';
import { type Answer, type Pipes, readAnswer, writeRequest } from './pipes.js';

interface Request {
  answer?: Answer;
}

/** Carries the client's requests to a compiler process, and lets the worker go on while one is answered. */
export class Transport implements SyncTransport {
  // The client reads these only when it collects timings.
  readonly lastBytesSent = 0;
  readonly lastBytesReceived = 0;
  readonly #pipes: Pipes;
  readonly #sentEarly = new Map<string, Request>();
  readonly #closeAtExit = (): void => this.close();
  #unanswered: Request | undefined;
  #meanwhile: (() => void) | undefined;
  #awaitsAnswers = true;
  #isClosed = false;

  constructor(pipes: Pipes) {
    this.#pipes = pipes;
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
    return this.#answerTo(request);
  }

  /**
   * For a request that went out before the client made it. When the client next calls `method`, nothing is sent, and it
   * gets `known` or, without that, the next answer to arrive. The returned function gives the same answer.
   */
  answerNext(method: string, known: string | undefined): () => string {
    const request: Request = known === undefined ? {} : { answer: { isError: false, payload: Buffer.from(known) } };
    if (!request.answer) this.#unanswered = request;
    this.#sentEarly.set(method, request);
    return () => this.#answerTo(request).toString();
  }

  /** Waits until no request is on its way. */
  finish(): void {
    if (this.#unanswered) this.#receive();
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
    return this.#isClosed || this.#pipes.hasEnded();
  }

  close(): void {
    if (this.#isClosed) return;
    this.#isClosed = true;
    process.off('exit', this.#closeAtExit);
    this.#pipes.close();
  }

  #send(method: string, payload: Uint8Array): Request {
    // With two requests on their way, each side could wait for the other to read.
    this.finish();
    this.#usePipes((pipes) => writeRequest(pipes, method, payload));
    this.#unanswered = {};
    return this.#unanswered;
  }

  #answerTo(request: Request): Buffer {
    if (!request.answer) this.#receive();
    const answer = request.answer as Answer;
    if (answer.isError) throw new Error(answer.payload.toString());
    return answer.payload;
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
