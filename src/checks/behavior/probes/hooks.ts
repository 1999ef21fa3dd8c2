// A package's hook works only inside a component, so for stored output it is not called. Both sides get a made-up
// result, each of whose parts says where it came from.
import { isRecord } from '../../../base/diagnostics/misuse.js';
import { accessText } from '../../../base/writer/text.js';
import { nodesIn, type Tree } from '../changes/tree.js';
import { seededChance } from '../world.js';
import { AN_OBJECT_OF } from './foreign.js';
import type { Handover } from './probes.js';

const HOOK = /(^|\.)(use[A-Z]\w*|inject([A-Z]\w*)?)$/;
const TANSTACK_HOOK = /(^|\.)create\w*(Query|Queries|Mutation)$/;
/** Its hooks are default exports. */
const SWR_HOOK = /^swr(\/\w+)?(\.default)?$/;
/** These always give an object or a list. Any other may give anything. */
const GIVES_OBJECT = /Query$|Queries|Mutation|Subscription|SWR|State/;

export function isHook({ to, callee }: Handover): boolean {
  if (to.startsWith('@tanstack/') && TANSTACK_HOOK.test(callee)) return true;
  return SWR_HOOK.test(callee) || (HOOK.test(callee) && !callee.startsWith(AN_OBJECT_OF));
}

/** The names of the properties in some code. */
export function keysInCode(trees: readonly Tree[]): string[] {
  const names = trees.flatMap(nodesIn).filter(({ type, role }) => type === 'Key' || role === 'property');
  return [...new Set(names.flatMap(({ value }) => (value === undefined ? [] : String(value))))];
}

const DEEPEST_KEYS = 3;

function keysInValue(value: unknown, depth = 0): string[] {
  if (!isRecord(value) || depth === DEEPEST_KEYS) return [];
  return Object.entries(value).flatMap(([key, part]) => [key, ...keysInValue(part, depth + 1)]);
}

const BLANKS = [undefined, false, null, 0, ''];
/** The result, its properties, and theirs. */
const LEVELS = [0, 1, 2];
const MIXED_VARIANTS = 8;

/** Which of the blanks stands in the place of a part. Any other number means that the part is there. */
type Variant = (path: string, level: number) => number;

const VARIANTS: readonly Variant[] = [
  () => -1,
  ...LEVELS.flatMap((wanted) =>
    BLANKS.map(
      (_, index): Variant =>
        (_path, level) =>
          level === wanted ? index : -1,
    ),
  ),
  ...Array.from(
    { length: MIXED_VARIANTS },
    (_, seed): Variant =>
      (path) =>
        Math.floor(chanceFor(`${seed} ${path}`) * BLANKS.length * 2),
  ),
];
export const HOOK_VARIANTS: readonly number[] = [...VARIANTS.keys()];
/** As in `const [pets, owners] = useQueries(…)`. */
const ITEMS = Array.from({ length: 12 }, (_, index) => String(index));
/** Follows the path in a part's text, so that it shows whether that is escaped. */
const TO_ESCAPE = ' a/b&c?';

const paths = new WeakMap<object, string>();

/** For a part of a hook's result, such as `useQuery().data`, how it was reached. */
export const hookPathOf = (value: unknown): string | undefined => paths.get(value as object);

function chanceFor(text: string): number {
  return seededChance([...text].reduce((sum, each) => (sum * 31 + each.charCodeAt(0)) | 0, 7))();
}

/** The hooks of one side. */
export class Hooks {
  /** The declarations that call one. */
  readonly callers: Set<Tree> = new Set();
  /** The properties that the code names. A result has these and those of the arguments, so that spreading it shows. */
  keysInCode: readonly string[] = [];
  readonly #note: (callee: string, given: unknown[]) => void;
  #variant = 0;
  #arguments: readonly unknown[] = [];
  #given: Record<string, unknown[]> = {};

  /** `note` is told of each use of a part that its path does not show. */
  constructor(note: (callee: string, given: unknown[]) => void) {
    this.#note = note;
  }

  /** Before each call of generated code. `allArguments` are its own, and those of the calls that led to it. */
  begin(variant: number, allArguments: readonly unknown[]): void {
    this.#variant = variant;
    this.#arguments = allArguments;
    this.#given = {};
  }

  /** The arguments of the hooks that have been called since then, by their names. */
  get given(): Readonly<Record<string, unknown[]>> {
    return this.#given;
  }

  call(callee: string, given: unknown[]): unknown {
    const name = SWR_HOOK.test(callee) ? 'useSWR' : callee.replace(/.*\./, '');
    let key = name;
    for (let count = 2; key in this.#given; count++) key = `${name}${count}`;
    this.#given[key] = given;
    const path = `${key}()`;
    if (!GIVES_OBJECT.test(name)) return this.#partAt(path, 0);
    const entries = [...ITEMS, ...this.#keys()].map((each) => [each, this.#partAt(path + accessText(each), 1)]);
    const result = Object.fromEntries(entries);
    return Object.defineProperty(result, Symbol.iterator, { value: () => ITEMS.map((each) => result[each]).values() });
  }

  #keys(): string[] {
    const all = new Set([...this.keysInCode, ...this.#arguments.flatMap((each) => keysInValue(each))]);
    return [...all].filter((key) => key !== 'then' && !(key in Object.prototype));
  }

  #partAt(path: string, level: number): unknown {
    const blank = (VARIANTS[this.#variant] as Variant)(path, level);
    return blank in BLANKS ? BLANKS[blank] : this.#part(path, level);
  }

  /** It can be called, and has every property. What a call gives can be awaited too. */
  #part(path: string, level: number, isOfCall = false): unknown {
    const then: Promise<unknown>['then'] = (...given) =>
      Promise.resolve(this.#partAt(`(await ${path})`, level)).then(...given);
    let calls = 0;
    const known = new Map<string | symbol, unknown>([
      ['then', isOfCall ? then : undefined],
      [Symbol.toPrimitive, (hint: string) => (hint === 'number' ? Math.ceil(chanceFor(path) * 100) : path + TO_ESCAPE)],
      [Symbol.iterator, () => ITEMS.map(get).values()],
    ]);
    const get = (key: string | symbol): unknown => {
      if (!known.has(key) && typeof key === 'string') known.set(key, this.#partAt(path + accessText(key), level + 1));
      return known.get(key);
    };
    const part = new Proxy(() => undefined, {
      get: (_, key) => get(key),
      ownKeys: () => [...new Set([path.replace(/\W+/g, '-'), ...this.#keys()])],
      getOwnPropertyDescriptor: (_, key) => ({ value: get(key), enumerable: true, configurable: true }),
      set: (_, key, value) => {
        this.#note(path + accessText(String(key)), [value]);
        return Boolean(known.set(key, value));
      },
      apply: (_, _this, given) => {
        this.#note(path, given);
        return this.#part(`${path}(${++calls > 1 ? `call ${calls}` : ''})`, level, true);
      },
    });
    paths.set(part, path);
    return part;
  }
}
