// A frame is the sample of a compound type with no parts yet: it only says which places there are.
import { alternativesOf, hasMethods, isNullish } from '../../../fixture/values/recipes/alternatives.js';
import type { Filling, Recipe } from '../../../fixture/values/recipes/recipe.js';
import { Recipes } from '../../../fixture/values/recipes/recipes.js';
import type { TypeNode } from '../../../typescript/types/structure.js';
import { covers } from '../findings.js';
import type { Side } from '../side.js';
import { classFinder } from './classes.js';
import { LookAlikes } from './look-alikes.js';
import type { GivenValue, GivenValues } from './overrides.js';
import { type Compound, emptySample, type Place } from './sample.js';

export class Frames {
  readonly #recipes: Recipes;
  readonly #given: GivenValues;
  readonly #lookAlikes: LookAlikes;
  readonly isStrict: boolean;
  readonly #known = new Map<TypeNode, Compound | undefined>();

  /** `mentioned` has every word in the code that can be reached. */
  constructor(side: Side, given: GivenValues, mentioned: ReadonlySet<string>) {
    this.#recipes = new Recipes(classFinder(side));
    this.#given = given;
    this.#lookAlikes = new LookAlikes(mentioned);
    this.isStrict = side.isStrict;
  }

  /** The paths in `overrides` that stand for a place, or lead on from it. */
  pathsAt({ type, paths = [] }: Place): readonly string[] {
    if (this.#given.size === 0) return [];
    const names = [type, type?.defined, ...alternativesOf(type)].flatMap((each) => each?.name ?? []);
    return [...new Set([...paths, ...names])].filter((path) =>
      [...this.#given.keys()].some((each) => covers(path, each)),
    );
  }

  givenFor(place: Place): readonly GivenValue[] | undefined {
    return this.pathsAt(place)
      .map((path) => this.#given.get(path))
      .find(Boolean);
  }

  /** Undefined if the type has no parts, or cannot be made. */
  of(type: TypeNode, paths: readonly string[]): Compound | undefined {
    if (paths.length > 0) return this.#create(type, paths);
    if (!this.#known.has(type)) this.#known.set(type, this.#create(type, paths));
    return this.#known.get(type);
  }

  #create(type: TypeNode, paths: readonly string[]): Compound | undefined {
    const standIn = this.#standInFor(type);
    const recipe = standIn ?? this.#recipes.of(type);
    if (!recipe) return undefined;
    const placeFor = <T extends Filling>(filling: T): T & Place => ({
      ...filling,
      paths: paths.map((path) => path + (filling.step ?? '')),
      optional: filling.optional === true || filling.isSpare === true,
      get isIntrusive() {
        const isBehaviour = (each: TypeNode | undefined): boolean => !!each && (isNullish(each) || hasMethods(each));
        const { isDeclaredByLibrary, type } = filling;
        return isDeclaredByLibrary !== undefined && (isDeclaredByLibrary() || alternativesOf(type).every(isBehaviour));
      },
    });
    return {
      ...emptySample(recipe),
      slots: recipe.slots.filter((slot) => !slot.isLeftToConstructor).map(placeFor),
      others: recipe.others && placeFor(recipe.others),
      isLookAlike: standIn !== undefined && type.form.kind === 'library' && type.form.isClass,
    };
  }

  /**
   * A look-alike is no instance of a class, so two sides may differ on it for no fault of theirs, and only stored output
   * gets one for a class.
   */
  #standInFor(type: TypeNode): Recipe | undefined {
    const { form } = type;
    const own = this.isStrict ? (this.#lookAlikes.functionOf(type) ?? this.#lookAlikes.promiseOf(type)) : undefined;
    if (own || form.kind !== 'library' || (form.isClass && !this.isStrict)) return own;
    return type.members.calls.length === 0 && this.#recipes.of(type) ? undefined : this.#lookAlikes.objectOf(type);
  }
}
