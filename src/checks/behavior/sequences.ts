// Calls that follow each other, as a sample: an object with the arguments of each call under its step's number.

import { accessText } from '../../base/writer/text.js';
import type { Key, Making } from '../../fixture/values/recipes/recipe.js';
import type { CallSignature } from '../../typescript/types/structure.js';
import type { Outcome, Subject } from './exercise.js';
import { labelled, type Seen } from './observe.js';
import { perform } from './perform.js';
import { type Compound, make, plain, printParts, type Sample } from './samples/sample.js';
import { NO_ANSWER } from './surroundings/answer.js';
import { type Locator, partOf } from './targets.js';

export interface Step {
  readonly name: string;
  /** From what the first step returned to the function. */
  readonly keys: readonly string[];
  readonly call: CallSignature;
  readonly isNew: boolean;
  /** The plainest arguments, if any can be made up. */
  readonly given: Compound | undefined;
}

const STATUS = 'status';
const STATUSES = [200, 404, NO_ANSWER, 204, 500, 201, 400];
const MOST_RETURNED = 5000;

/** The words for where in an observation two calls differ. */
function placeText(path: string): string {
  const place = path.replace(/^\[\d+\]\./, '').replace(/^ending\.?/, '');
  if (place === '') return '';
  if (/^(arguments|state)/.test(place)) return `, in what it leaves of its ${place}`;
  return place.startsWith('callbacks') ? `, in what it gives its ${place}` : `, in its ${place}`;
}

function answerText(status: number): string {
  if (status === NO_ANSWER) return ' when fetch fails';
  return status === STATUSES[0] ? '' : ` when fetch answers ${status}`;
}

/** Whether a method returned a new object of the same kind, as an immutable builder's do. Later calls go to that. */
function isNextOf(receiver: unknown, result: unknown, { keys: [key, ...more] }: Step): boolean {
  if (Object(result) !== result || key === undefined || more.length > 0) return false;
  return Object.getPrototypeOf(result) === Object.getPrototypeOf(Object(receiver)) && key in (result as object);
}

const statusIn = (sample: Sample): number =>
  Number(make((sample as Compound).parts.get(STATUS) as Sample, undefined as never));

export class Sequences {
  /** The first makes the object on which the others are called. */
  readonly #steps: readonly Step[];
  /** By a step's name, why it last failed in the reference. */
  readonly failures: Map<string, string> = new Map();

  constructor(steps: readonly Step[]) {
    this.#steps = steps;
  }

  /** A sample that calls these steps in turn. Keys must differ, so a repeated step's key is its index plus a multiple of the number of steps. */
  of(
    indexes: readonly number[],
    argumentsAt = (index: number): Sample | undefined => this.#steps[index]?.given,
  ): Compound {
    const parts = new Map<Key, Sample>();
    for (const index of indexes) {
      const given = argumentsAt(index);
      let key = index;
      while (parts.has(key)) key += this.#steps.length;
      if (given) parts.set(key, given);
    }
    const slots = Array.from(parts.keys(), (key) => ({ key, type: undefined, optional: key !== 0, isFixed: true }));
    return {
      kind: 'object',
      parts: parts.set(STATUS, plain(STATUSES[0])),
      slots: [...slots, { key: STATUS, type: undefined, choices: STATUSES }],
    };
  }

  #callsIn(sample: Sample): { key: Key; step: Step; given: Compound }[] {
    return [...(sample as Compound).parts].flatMap(([key, given]) =>
      key === STATUS
        ? []
        : { key, step: this.#steps[Number(key) % this.#steps.length] as Step, given: given as Compound },
    );
  }

  /** Texts and bytes that the reference returns are added to `returned`. */
  runner(locate: Locator, returned: Set<unknown>): Subject['runner'] {
    return async (side) => {
      const located = await locate(side, { canShare: false });
      return async (sample): Promise<Outcome> => {
        const seen: Seen[] = [];
        const exercised: string[] = [];
        const complaints: Key[][] = [];
        let receiver = located.value;
        for (const { key, step, given } of this.#callsIn(sample)) {
          const act = (making: Making): [unknown, unknown[]] => {
            const made = make(given, making) as unknown[];
            const target = step.keys.reduce(partOf, receiver) as () => unknown;
            const self = key === 0 ? located.owner : step.keys.slice(0, -1).reduce(partOf, receiver);
            return [step.isNew ? Reflect.construct(target, made) : Reflect.apply(target, self, made), made];
          };
          const { seen: own, result, failure } = await perform(act, located, statusIn(sample), receiver);
          seen.push(own);
          // A type guard counts as exercised only once it has accepted a value.
          const complaint = failure ?? (result === false && given.slots[0]?.suspects && 'it said no to every value');
          if (complaint) complaints.push([key]);
          else exercised.push(step.name);
          if (complaint && side === 'reference') this.failures.set(step.name, complaint);
          if (failure && key === 0) break;
          const isEncoded = typeof result === 'string' || result instanceof Uint8Array;
          if (side === 'reference' && isEncoded && returned.size < MOST_RETURNED) returned.add(result);
          if (key === 0 || isNextOf(receiver, result, step)) receiver = result;
        }
        return { seen: labelled('steps', seen.entries()), complaints, exercised };
      };
    };
  }

  /** A first step without a name stands for the module, whose functions are not written as a chain. */
  readonly describe: Subject['describe'] = (sample, { path }) => {
    const taken = this.#callsIn(sample).slice(0, Number(/^\[(\d+)/.exec(path)?.[1] ?? 0) + 1);
    const isChain = this.#steps[0]?.name !== '';
    const texts = taken.slice(isChain ? 0 : 1).map(({ key, step, given }) => {
      const start =
        key === 0 || !isChain ? `${step.isNew ? 'new ' : ''}${step.name}` : step.keys.map(accessText).join('');
      return `${start}(${printParts(given).join(', ')})`;
    });
    const calls = texts.join(isChain ? '' : ', then ');
    return [taken.at(-1)?.step.name ?? '', `differs on ${calls}${answerText(statusIn(sample))}${placeText(path)}:`];
  };
}
