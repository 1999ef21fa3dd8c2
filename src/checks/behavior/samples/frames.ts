// A frame is the sample of a compound type with no parts yet: it only says which places there are.
import { alternativesOf, hasMethods, isNullish } from '../../../fixture/values/recipes/alternatives.js';
import type { Filling, Recipe } from '../../../fixture/values/recipes/recipe.js';
import { objectRecipe, Recipes } from '../../../fixture/values/recipes/recipes.js';
import type { TypeNode } from '../../../typescript/types/structure.js';
import { covers } from '../findings.js';
import type { Side } from '../side.js';
import { classFinder } from './classes.js';
import type { GivenValue, GivenValues } from './overrides.js';
import { type Compound, emptySample, type Place } from './sample.js';

export class Frames {
  readonly #recipes: Recipes;
  readonly #given: GivenValues;
  readonly #mentioned: ReadonlySet<string>;
  readonly #isStrict: boolean;
  readonly #known = new Map<TypeNode, Compound | undefined>();

  /** `mentioned` has every word in the code that can be reached. */
  constructor(side: Side, given: GivenValues, mentioned: ReadonlySet<string>) {
    this.#recipes = new Recipes(classFinder(side));
    this.#given = given;
    this.#mentioned = mentioned;
    this.#isStrict = side.isStrict;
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
   * For a package's type with methods, an object with those of its members that the code mentions. That is no instance
   * of a class, so two sides may differ on it for no fault of theirs, and only stored output gets one for a class.
   */
  #standInFor(type: TypeNode): Recipe | undefined {
    const { form } = type;
    if (form.kind !== 'library' || (form.isClass && !this.#isStrict) || !hasMethods(type) || form.isGlobal())
      return undefined;
    if (type.members.calls.length === 0 && this.#recipes.of(type)) return undefined;
    const recipe = objectRecipe(type);
    const slots = recipe.slots.filter(({ key }) => this.#mentioned.has(String(key)));
    return slots.length === 0 && type.members.calls.length > 0 ? undefined : { ...recipe, slots };
  }
}
