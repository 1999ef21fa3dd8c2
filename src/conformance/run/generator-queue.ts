// Runs the generator on a queue of batches, and hands its documents over in groups that are checked as one program.
import { availableParallelism } from 'node:os';
import type { Case } from '../cases/case.js';
import type { Plan } from '../plan.js';
import { areCommands, type Document, generateDocument, sizeOf } from './document.js';
import type { SetUp } from './set-up.js';

const LARGEST_GROUP = { documents: 150, characters: 1_500_000 };
const MOST_COMMANDS_AT_ONCE = 4;

export class GeneratorQueue {
  readonly #plan: Plan;
  readonly #setUp: SetUp;
  readonly #queue: (readonly Case[])[];
  readonly #onFailure: (document: Document) => void;
  readonly #running = new Set<Promise<void>>();
  readonly #ready: Document[] = [];
  readonly #thrown: unknown[] = [];
  #characters = 0;
  #hasEnded = false;

  /** Others may add to `queue`. `onFailure` gets each document that could not be generated. */
  constructor(plan: Plan, setUp: SetUp, queue: (readonly Case[])[], onFailure: (document: Document) => void) {
    this.#plan = plan;
    this.#setUp = setUp;
    this.#queue = queue;
    this.#onFailure = onFailure;
  }

  /** The next group, which is empty when the queue is done. Commands go on running while it is checked. */
  async next(): Promise<Document[]> {
    this.#startMore();
    // Checking uses one core, so it starts once half of the documents are ready, while commands generate the rest.
    const isEnough = (): boolean => areCommands(this.#plan) && this.#ready.length > this.#queue.length;
    while (this.#running.size > 0 && !isEnough()) await Promise.race(this.#running);
    if (this.#thrown.length > 0) throw this.#thrown[0];
    this.#characters = 0;
    const group = this.#ready.splice(0);
    if (areCommands(this.#plan)) this.#startMore();
    return group;
  }

  /** Waits for what is still running. */
  async end(): Promise<void> {
    this.#hasEnded = true;
    await Promise.all(this.#running);
  }

  #startMore(): void {
    // A generator in this process may have global state, so it runs on one document at a time.
    const most = areCommands(this.#plan) ? Math.min(availableParallelism(), MOST_COMMANDS_AT_ONCE) : 1;
    const hasRoom = this.#ready.length < LARGEST_GROUP.documents && this.#characters < LARGEST_GROUP.characters;
    if (!hasRoom || this.#hasEnded || this.#thrown.length > 0) return;
    for (const cases of this.#queue.splice(0, most - this.#running.size)) {
      const work: Promise<void> = this.#generate(cases)
        .catch((error) => void this.#thrown.push(error))
        .then(() => {
          this.#running.delete(work);
          this.#startMore();
        });
      this.#running.add(work);
    }
  }

  async #generate(cases: readonly Case[]): Promise<void> {
    const document = await generateDocument(this.#plan, this.#setUp.settings, cases);
    if (document.findings.length > 0) return this.#onFailure(document);
    this.#ready.push(document);
    this.#characters += sizeOf(document, this.#setUp.runtime);
  }
}
