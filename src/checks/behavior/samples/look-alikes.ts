// A package's object, such as a database client, cannot be made as it is. A look-alike has those of its members that
// the code mentions, and its methods are made-up functions.
import { alternativesOf, callableOf, hasMethods } from '../../../fixture/values/recipes/alternatives.js';
import { type Maker, madeFrom, type Recipe, type Slot } from '../../../fixture/values/recipes/recipe.js';
import { objectRecipe } from '../../../fixture/values/recipes/recipes.js';
import { type CallSignature, hasMembers, type TypeNode } from '../../../typescript/types/structure.js';
import { awaited } from '../subjects/results.js';

const PROMISE_METHODS = ['then', 'catch', 'finally'] as const;

/** Its parts are its result, and then its properties. One with no result returns its object, as a builder's do. */
function methodWith(keys: readonly string[]): Maker {
  return {
    make(parts, { onCallback }) {
      function method(this: unknown, ...given: unknown[]): unknown {
        return onCallback(given, 0 in parts ? parts[0] : this);
      }
      const properties = keys.map((key, index) => [key, { value: parts[index + 1], configurable: true }]);
      return Object.defineProperties(method, { name: { value: '' }, ...Object.fromEntries(properties) });
    },
    print: ([result = 'undefined']) => `() => (${result})`,
  };
}

/** Its parts are what it resolves with, and then its properties. A query runs each time that it is awaited, and only then. */
function promiseWith(keys: readonly string[]): Maker {
  return {
    make([value, ...parts], { onCallback }) {
      const run = (): Promise<unknown> => onCallback([], Promise.resolve(value)) as Promise<unknown>;
      const methods = PROMISE_METHODS.map((name) => [
        name,
        (...given: unknown[]): unknown => Reflect.apply(Promise.prototype[name], run(), given),
      ]);
      return Object.fromEntries([...methods, ...keys.map((key, index) => [key, parts[index]])]);
    },
    print: ([value = '']) => `Promise.resolve(${value})`,
  };
}

/** A recipe whose maker gets a result, and then some members. */
function withResult(type: TypeNode | undefined, members: readonly Slot[], makerFor: (keys: string[]) => Maker): Recipe {
  const needed = members.filter(({ optional }) => !optional);
  const result = { type, prefersItems: true };
  return madeFrom([result, ...needed], makerFor(needed.map(({ key }) => String(key))));
}

export class LookAlikes {
  readonly #mentioned: ReadonlySet<string>;

  /** `mentioned` has every word in the code that can be reached. */
  constructor(mentioned: ReadonlySet<string>) {
    this.#mentioned = mentioned;
  }

  membersOf(type: TypeNode): Slot[] {
    return objectRecipe(type).slots.filter(({ key }) => this.#mentioned.has(String(key)));
  }

  /** For a function that a package declares, with the result of the overload that the code seems to use. */
  functionOf(type: TypeNode): Recipe | undefined {
    const calls = hasMembers(type) ? type.members.calls : [];
    if (!calls[0]?.isLibrary) return undefined;
    const isUsed = ({ result }: CallSignature): boolean =>
      alternativesOf(awaited(result, true)).some((each) => each && hasMembers(each) && this.membersOf(each).length > 0);
    const { result } = (calls.length > 1 && calls.find(isUsed)) || calls[0];
    return withResult(result, this.membersOf(type), methodWith);
  }

  /** For a package's query that can be awaited. */
  promiseOf(type: TypeNode): Recipe | undefined {
    const firstParameterOf = (owner: TypeNode | undefined): TypeNode | undefined =>
      callableOf(owner)?.members.calls[0]?.parameters[0]?.type;
    const then = type.form.kind === 'library' && !type.form.isGlobal() && type.members.properties.get('then');
    if (!then) return undefined;
    const members = this.membersOf(type).filter(({ key }) => !(key in Promise.prototype));
    return withResult(firstParameterOf(firstParameterOf(then.type)), members, promiseWith);
  }

  /** For a package's class or interface with methods. */
  objectOf(type: TypeNode): Recipe | undefined {
    const { form } = type;
    if (form.kind !== 'library' || !hasMethods(type) || form.isGlobal()) return undefined;
    const slots = this.membersOf(type);
    return slots.length === 0 && type.members.calls.length > 0 ? undefined : { ...objectRecipe(type), slots };
  }
}
