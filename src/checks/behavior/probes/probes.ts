// What the code that runs in a comparison calls, to say where it is. instrument.ts puts the calls in.
import type { Seen } from '../observe.js';
import { decoyFor } from './decoys.js';
import { Hooks } from './hooks.js';

/** A call of a package's function, or of the host's, whose effect cannot be seen. */
export interface Handover {
  /** The package. */
  readonly to: string;
  readonly callee: string;
  readonly given?: Seen;
  /** Set for a value from faker. */
  readonly isDraw?: boolean;
}

/** What the probes saw of one call, or of loading a module. */
export interface Trace {
  readonly hits: ReadonlySet<number>;
  readonly handovers: readonly Handover[];
  /** Whether a loop was stopped. */
  readonly isExhausted: boolean;
}

/**
 * A count and not a time, so that the same calls are stopped on every machine. Stored output is compared within the
 * test's timeout, and so gets less.
 */
export const mostIterationsFor = (isStrict: boolean): number => (isStrict ? 2_000_000 : 20_000_000);

export class EndlessLoop extends RangeError {}

/** Another value, of the same type if it is a primitive. */
function otherThan(value: unknown): unknown {
  if (typeof value === 'number') return value + Math.max(1, Math.abs(value) * Number.EPSILON * 2);
  if (typeof value === 'bigint') return value + 1n;
  if (typeof value === 'boolean') return !value;
  if (typeof value === 'string') return `${value}x`;
  return value === undefined || value === null ? 'x' : undefined;
}

const COUNT = Symbol.for('vitest-environment-generated.probes');
const realm = globalThis as { [COUNT]?: number };

/** The probes of one side. */
export class Probes {
  /** The global variable through which the code finds them. */
  readonly name: string;
  /** What each call into a package is of, by the number of its probe. */
  readonly callees: Map<number, Handover> = new Map();
  /** The packages that have returned a Standard Schema. Their objects are compared by what they accept. */
  readonly validatorPackages: Set<string> = new Set();
  /** The value probes through which an object has passed. */
  readonly objects: Set<number> = new Set();
  /** The conditions that have been something other than true or false. */
  readonly nonBooleans: Set<number> = new Set();
  /** The conditions that have been true or false. */
  readonly booleans: Set<number> = new Set();
  /** The value probes at which one name stands in the place of another. */
  readonly swaps: Set<number> = new Set();
  readonly hooks: Hooks = new Hooks((callee, given) =>
    this.#handovers.push({ to: 'what a hook gives', callee, given: this.#see(given) }),
  );
  /** A value probe that gives another value than it gets, to find out whether anybody would notice. */
  tampered: number | undefined;
  mostIterations: number;
  /** Set during a call, which is made with many seeds. A module loads with only one. */
  fakerSeed: number | undefined;
  readonly #see: (value: unknown) => Seen;
  readonly #seeded = new Set<unknown>();
  #hits = new Set<number>();
  #handovers: Handover[] = [];
  #iterations = 0;

  constructor(see: (value: unknown) => Seen, isStrict: boolean) {
    this.mostIterations = mostIterationsFor(isStrict);
    this.#see = see;
    realm[COUNT] = (realm[COUNT] ?? 0) + 1;
    this.name = `__generatedProbes${realm[COUNT]}`;
    Object.defineProperty(globalThis, this.name, { value: this, configurable: true });
  }

  /** Whether a loop has been stopped since the last `take`. */
  get isExhausted(): boolean {
    return this.#iterations > this.mostIterations;
  }

  /** Whether faker has been used since the last `take`. */
  get hasUsedFaker(): boolean {
    return this.#seeded.size > 0;
  }

  /** Returns what has been seen since the last time. */
  take(): Trace {
    const trace = { hits: this.#hits, handovers: this.#handovers, isExhausted: this.isExhausted };
    this.#hits = new Set();
    this.#handovers = [];
    this.#seeded.clear();
    this.fakerSeed = undefined;
    this.#iterations = 0;
    return trace;
  }

  close(): void {
    Reflect.deleteProperty(globalThis, this.name);
  }

  hit(probe: number): void {
    this.#hits.add(probe);
  }

  /** A condition has two probes: one for true, and the next for false. */
  condition<T>(probe: number, value: T): T {
    this.#hits.add(value ? probe : probe + 1);
    (typeof value === 'boolean' ? this.booleans : this.nonBooleans).add(probe);
    return value;
  }

  value(probe: number, value: unknown): unknown {
    this.#hits.add(probe);
    if (Object(value) === value) this.objects.add(probe);
    if (probe !== this.tampered) return value;
    const decoy = this.swaps.has(probe) ? decoyFor(value) : undefined;
    return decoy ? decoy.value : otherThan(value);
  }

  iterate(): void {
    if (++this.#iterations > this.mostIterations) this.stopLoop();
  }

  stopLoop(): never {
    this.#iterations = Infinity;
    throw new EndlessLoop(`A loop has not ended after ${this.mostIterations} turns`);
  }

  #showsInResult({ isDraw }: Handover): boolean {
    return isDraw === true && this.fakerSeed !== undefined;
  }

  handOver(probe: number, given: unknown[]): unknown[] {
    const callee = this.callees.get(probe) as Handover;
    if (!this.validatorPackages.has(callee.to) && !this.#showsInResult(callee))
      this.#handovers.push({ ...callee, given: this.#see(given) });
    return given;
  }

  /** What is called in the place of a hook. */
  hook(probe: number): (...given: unknown[]) => unknown {
    return (...given) => this.hooks.call((this.callees.get(probe) as Handover).callee, given);
  }

  /** Gives an instance of faker the same seed at its first use in each call. */
  seeded<T extends { seed?: unknown }>(faker: T): T {
    if (!this.#seeded.has(faker) && typeof faker.seed === 'function') faker.seed(this.fakerSeed ?? 0);
    this.#seeded.add(faker);
    return faker;
  }

  returned<T>(probe: number, result: T): T {
    const callee = this.callees.get(probe) as Handover;
    if (Object(result) === result && '~standard' in (result as object)) this.validatorPackages.add(callee.to);
    else if (!this.#showsInResult(callee)) this.#handovers.push(callee);
    return result;
  }
}
