// A stand-in is a function that does something else while generated code runs, and is the real one for all other code.
import { mainGlobal } from '../../../typescript/process/load.js';
import type { Answer } from './answer.js';

export interface Timer {
  readonly delay: number;
  run(): void;
}

/** What stand-ins know of the call in which they are used. */
export interface Surroundings {
  readonly answer: Answer;
  /** Whether sockets, child processes and changes to files are refused. */
  readonly isSealed: boolean;
  readonly requests: Request[];
  /** What the code wanted and did not get, such as "a child process". */
  readonly refused: string[];
  readonly timers: Set<Timer>;
  /** The requests that are under way. */
  readonly connections: Set<object>;
  chance(): number;
}

/** Gives the surroundings of the call that is running, if one is. */
export type Current = () => Surroundings | undefined;
export type Undo = () => void;

export interface Interception<Self> {
  readonly surroundings: Surroundings;
  readonly self: Self;
  /** Calls the real function, by default with the same arguments. */
  proceed(given?: unknown[]): unknown;
}

export const builtIn: typeof process.getBuiltinModule = (name: string) =>
  mainGlobal().process.getBuiltinModule(name) as never;

export function refusal({ refused }: Surroundings, what: string): Error {
  refused.push(what);
  return new Error(`Generated code cannot have ${what} while it is checked.`);
}

const standIns = new WeakSet<object>();

/** Puts a stand-in in the place of a function or a constructor, unless that is missing or is one already. */
export function replace<Self = unknown>(
  current: Current,
  owner: object | undefined,
  name: string,
  instead: (interception: Interception<Self>, ...given: never[]) => unknown,
): Undo {
  const real: (() => unknown) | undefined = owner && Reflect.get(owner, name);
  if (!owner || !real || standIns.has(real)) return () => undefined;
  const own = Object.getOwnPropertyDescriptor(owner, name);
  const intercept = (self: Self, given: unknown[], call: (given: unknown[]) => unknown): unknown => {
    const surroundings = current();
    const proceed = (others = given): unknown => call(others);
    return surroundings ? instead({ surroundings, self, proceed }, ...(given as never[])) : proceed();
  };
  const standIn = new Proxy(real, {
    apply: (target, self, given) => intercept(self, given, (all) => Reflect.apply(target, self, all)),
    construct: (target, given, newTarget) =>
      intercept(undefined as Self, given, (all) => Reflect.construct(target, all, newTarget)) as object,
  });
  standIns.add(standIn);
  const enumerable = own?.enumerable ?? false;
  Object.defineProperty(owner, name, { value: standIn, configurable: true, writable: true, enumerable });
  return () => {
    if (Reflect.get(owner, name) !== standIn) return;
    if (own) Object.defineProperty(owner, name, own);
    else Reflect.deleteProperty(owner, name);
  };
}
