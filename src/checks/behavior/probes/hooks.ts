// A package's hook works only inside a component, so for stored output it is not called. Both sides get a made-up
// result, each of whose parts says where it came from.
import { accessText } from '../../../base/writer/text.js';
import { type Changes, declarationsOf, isChanged } from '../changes/changes.js';
import { namesOf } from '../changes/dependencies.js';
import type { Declaration } from '../changes/module.js';
import { nodesIn } from '../changes/tree.js';
import { seededChance } from '../world.js';
import { AN_OBJECT_OF } from './foreign.js';
import type { Handover } from './probes.js';

const HOOK = /(^|\.)(use[A-Z]\w*|inject([A-Z]\w*)?)$/;
const TANSTACK_HOOK = /(^|\.)create\w*(Query|Queries|Mutation)$/;
/** Its hooks are default exports. */
const SWR_HOOK = /^swr(\/\w+)?(\.default)?$/;

export function isHook({ to, callee }: Handover): boolean {
  if (to.startsWith('@tanstack/') && TANSTACK_HOOK.test(callee)) return true;
  return SWR_HOOK.test(callee) || (HOOK.test(callee) && !callee.startsWith(AN_OBJECT_OF));
}

function mayCallHook({ words, module }: Declaration): boolean {
  return [...words].some((word) => {
    const { source = '', name = word } = module.imports.get(word) ?? {};
    return HOOK.test(name) || TANSTACK_HOOK.test(name) || SWR_HOOK.test(source) || word.startsWith('swr_');
  });
}

/** The names of the properties in the code that has changed or seems to call a hook. */
export function keysForHooks({ diffs }: Changes, reached: ReadonlySet<string>): string[] {
  const pairs = [...diffs.values()].flatMap((diff) => diff.pairs);
  const callers = pairs
    .flatMap(declarationsOf)
    .filter((each) => namesOf(each).some((name) => reached.has(name)))
    .filter(mayCallHook);
  if (callers.length === 0) return [];
  const nodes = [...callers, ...pairs.filter(isChanged).flatMap(declarationsOf)].flatMap(({ tree }) => nodesIn(tree));
  const keys = nodes.flatMap(({ type, role, value }) => (type === 'Key' || role === 'property' ? (value ?? []) : []));
  return [...new Set(keys.map(String))].filter((key) => key !== 'then' && !(key in Object.prototype));
}

const BLANKS = [undefined, false, null, 0, ''];
const MIXED_VARIANTS = 10;
/** In the first, every part of a result is there. In the next few all are one kind of blank, and then some are. */
export const HOOK_VARIANTS: readonly number[] = Array.from(
  { length: 1 + BLANKS.length + MIXED_VARIANTS },
  (_, index) => index,
);
/** As in `const [mutate, state] = useMutation()`. */
const ITEMS = ['0', '1', '2'];

const paths = new WeakMap<object, string>();

/** For a part of a hook's result, such as `useQuery().data`, how it was reached. */
export const hookPathOf = (value: unknown): string | undefined => paths.get(value as object);

function chanceFor(text: string): number {
  return seededChance([...text].reduce((sum, each) => (sum * 31 + each.charCodeAt(0)) | 0, 7))();
}

/** The hooks of one side. */
export class Hooks {
  /** The properties that a result has. It must be an object with keys, since code spreads it. */
  keys: readonly string[] = [];
  variant = 0;
  readonly #note: (callee: string, given: unknown[]) => void;
  #given: Record<string, unknown[]> = {};

  /** `note` is told of each use of a part that its path does not show. */
  constructor(note: (callee: string, given: unknown[]) => void) {
    this.#note = note;
  }

  /** Returns the arguments of the hooks that have been called since the last time, by their names. */
  take(): Record<string, unknown[]> {
    const given = this.#given;
    this.#given = {};
    return given;
  }

  call(callee: string, given: unknown[]): object {
    const name = SWR_HOOK.test(callee) ? 'useSWR' : callee.replace(/.*\./, '');
    let key = name;
    for (let count = 2; key in this.#given; count++) key = `${name}${count}`;
    this.#given[key] = given;
    const result = Object.fromEntries([...ITEMS, ...this.keys].map((each) => [each, this.#partAt(`${key}()`, each)]));
    return Object.defineProperty(result, Symbol.iterator, { value: () => ITEMS.map((each) => result[each]).values() });
  }

  #partAt(owner: string, key: string): unknown {
    const path = owner + accessText(key);
    const { variant } = this;
    if (variant === 0) return this.#part(path);
    if (variant <= BLANKS.length) return BLANKS[variant - 1];
    const place = Math.floor(chanceFor(`${variant} ${path}`) * BLANKS.length * 2);
    return place < BLANKS.length ? BLANKS[place] : this.#part(path);
  }

  /** It can be called, and has every property. */
  #part(path: string): unknown {
    const known = new Map<string | symbol, unknown>([
      ['then', undefined],
      [Symbol.toPrimitive, (hint: string) => (hint === 'number' ? Math.ceil(chanceFor(path) * 100) : path)],
      [Symbol.iterator, () => ITEMS.map((each) => this.#partAt(path, each)).values()],
    ]);
    const part = new Proxy(() => undefined, {
      get: (_, key) => {
        if (!known.has(key) && typeof key === 'string') known.set(key, this.#partAt(path, key));
        return known.get(key);
      },
      set: (_, key, value) => {
        this.#note(path + accessText(String(key)), [value]);
        return Boolean(known.set(key, value));
      },
      apply: (_, _this, given) => {
        this.#note(path, given);
        return this.#part(`${path}()`);
      },
    });
    paths.set(part, path);
    return part;
  }
}
