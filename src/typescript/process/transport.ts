import { performance } from 'node:perf_hooks';
import type { SyncTransport } from 'typescript/sync/transport';
import { compilerStopped } from '../../base/diagnostics/misuse.js';
import { type Answer, type Pipes, readAnswer, readAnswerIfReady, sleep, writeRequest } from './pipes.js';
import { doSpareStep, hasSpareWork } from './spare-work.js';
import { giveUp, timeLeft } from './time-limit.js';

interface Request {
  /** A type check may take any time. */
  readonly isCheck?: boolean;
  answer?: Answer;
}

/** Between two looks for an answer, in milliseconds: a share of the time waited so far, so that little is added. */
const PAUSE = { least: 0.05, share: 1 / 32, most: 10 };

/** A read that blocks could be ended neither by a time limit nor, in a thread, by Ctrl-C. */
function pollForAnswer(pipes: Pipes): Answer {
  const start = performance.now();
  for (;;) {
    const answer = readAnswerIfReady(pipes);
    if (answer) return answer;
    if (timeLeft() === 0) giveUp();
    if (!doSpareStep()) sleep(Math.min(Math.max((performance.now() - start) * PAUSE.share, PAUSE.least), PAUSE.most));
  }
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
  /** Stays set if a processor is interrupted in the middle of a message, after which the pipes are of no use. */
  #isMidMessage = false;
  #isChecking = false;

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
    this.#isChecking = false;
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

  /** Runs `work` while the compiler is busy with the first request of `ask`, a check. It may make requests of its own. */
  whileWaiting<T>(ask: () => T, work: (() => void) | undefined): T {
    this.#meanwhile = work;
    this.#isChecking = true;
    try {
      return ask();
    } finally {
      this.#meanwhile = undefined;
      this.#isChecking = false;
    }
  }

  /** Whether the process is known to have ended. */
  hasEnded(): boolean {
    return this.#isClosed || this.#isMidMessage || this.#pipes.hasEnded();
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
    const request: Request = { isCheck: this.#isChecking || method.endsWith('Diagnostics') };
    this.#usePipes((pipes) => {
      writeRequest(pipes, method, payload);
      this.#unanswered = request;
    });
    return request;
  }

  #answerTo(request: Request): Buffer {
    if (!request.answer) this.#receive();
    const answer = request.answer as Answer;
    if (answer.isError) throw new Error(answer.payload.toString());
    return answer.payload;
  }

  #receive(): void {
    const request = this.#unanswered as Request;
    this.#usePipes((pipes) => {
      request.answer = request.isCheck || hasSpareWork() ? pollForAnswer(pipes) : readAnswer(pipes);
      this.#unanswered = undefined;
    });
  }

  #usePipes(use: (pipes: Pipes) => void): void {
    // Node closes the pipes of a dead child, and their numbers may by now belong to other files.
    if (this.hasEnded()) throw compilerStopped(undefined);
    try {
      this.#isMidMessage = true;
      use(this.#pipes);
      this.#isMidMessage = false;
    } catch (error) {
      this.close();
      throw compilerStopped(error);
    }
  }
}
