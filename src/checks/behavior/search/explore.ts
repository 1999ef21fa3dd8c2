// Searches for a sample on which the two sides differ, and makes it small.
import type { Key } from '../../../fixture/values/recipes/recipe.js';
import type { Demand } from '../probes/demands.js';
import { type Compound, type KeyedPlace, partAt, plain, type Sample, slotOf, withPart } from '../samples/sample.js';
import { type Varying, variationsAt } from '../samples/variations.js';

/** What came of giving both sides one sample. */
export interface Trial {
  readonly differs: boolean;
  /** Where in the sample the reference found fault. None if it took the sample. */
  readonly complaints: readonly (readonly Key[])[];
  /** Whether code ran that had not run before. */
  readonly isNew?: boolean;
  /** The probes that each call of the reference has hit. */
  readonly hits?: readonly Iterable<number>[];
  /** How much of the budget it has taken, if more than 1. */
  readonly cost?: number;
}

/** What the search of one export has learnt, for the searches of the next ones. */
export interface Experience {
  /** The places that have been varied in full. */
  readonly varied: Set<KeyedPlace>;
  /** By a property's name, the last value that made the reference stop complaining of it. */
  readonly remedies: Map<Key | undefined, Sample>;
  /** The keys of the places that have been varied. */
  readonly variedKeys: Set<string>;
  /** The demands on the way to which the sides have differed, on a sample that broke its types. */
  readonly breached: Set<Demand>;
}

export interface Search extends Varying {
  attempt(sample: Sample): Promise<Trial>;
  readonly experience: Experience;
  /** The most samples that are tried. */
  readonly budget: number;
  /** Whether a sample that runs new code is explored in its turn. */
  readonly followsNewCode?: boolean;
  /** Whether the search can end although no difference is known. */
  isDone(): boolean;
}

/** A part of a sample, whose places have yet to be varied. */
interface Branch {
  readonly root: Sample;
  readonly path: readonly Key[];
  /** Set if the part is one member of a union, whose other members have their own branches. */
  readonly isOption?: boolean;
}

/** A type that is used in many places is varied in this many. */
const MOST_OPENINGS = 2;
const DEEPEST = 8;
/** For a place that has been varied in full before. What has changed between the outputs is still tried there. */
const BREADTH_ON_RETURN = 6;

class Stop {
  readonly sample: Sample | undefined;

  constructor(sample?: Sample) {
    this.sample = sample;
  }
}

const startsWith = (path: readonly Key[], start: readonly Key[]): boolean =>
  start.every((key, index) => String(key) === String(path[index]));

/** The paths of a part and of all that is in it, the outermost first. */
export function placesIn({ root, path }: Branch): (readonly Key[])[] {
  const places = [path];
  for (const place of places) {
    const part = partAt(root, place);
    if (!part || part.kind === 'value' || place.length > DEEPEST + 2) continue;
    // A choice is taken whole.
    const outer = place.length > 0 ? (partAt(root, place.slice(0, -1)) as Compound) : undefined;
    if (outer && slotOf(outer, place.at(-1) as Key).choices) continue;
    // One item of a list stands for all.
    const keys = [...part.parts.keys()].slice(0, part.slots.length + 2);
    for (const key of keys) if (!slotOf(part, key).isUnused?.()) places.push([...place, key]);
  }
  return places.filter((place) => place.length > 0);
}

class Explorer {
  readonly #search: Search;
  readonly #branches: Branch[];
  /** How often the properties of each type have been varied. */
  readonly #opened = new Map<unknown, number>();
  #left: number;

  constructor(search: Search, root: Sample) {
    this.#search = search;
    this.#branches = [{ root, path: [] }];
    this.#left = search.budget;
  }

  async run(): Promise<void> {
    for (let branch = this.#branches.shift(); branch; branch = this.#branches.shift()) {
      const mended = { ...branch, root: await this.#mend(branch) };
      const places = placesIn(mended).sort((a, b) => Number(this.#isNearChange(b)) - Number(this.#isNearChange(a)));
      for (const path of [...(branch.path.length === 0 ? [[]] : []), ...places])
        await this.#vary(mended.root, path, branch.isOption === true && path.length === branch.path.length);
    }
  }

  #isNearChange(path: readonly Key[]): boolean {
    return this.#search.pools.distanceOf(path.at(-1)) === 0;
  }

  async #attempt(sample: Sample): Promise<Trial> {
    if (this.#left <= 0 || this.#search.isDone()) throw new Stop();
    const trial = await this.#search.attempt(sample);
    this.#left -= trial.cost ?? 1;
    if (trial.differs) throw new Stop(sample);
    if (trial.isNew && this.#search.followsNewCode) this.#branches.unshift({ root: sample, path: [] });
    return trial;
  }

  #variations(root: Sample, path: readonly Key[], breadth = this.#search.breadth): ReturnType<typeof variationsAt> {
    const current = partAt(root, path);
    const outer = partAt(root, path.slice(0, -1)) as Compound;
    if (!current) return [];
    const slots = path.map((key, depth) => slotOf(partAt(root, path.slice(0, depth)) as Compound, key));
    const isWide = this.#search.isWide || slots.some(({ suspects }) => suspects);
    // What a maker is given must be of its type, or it would be the maker that fails.
    return variationsAt(
      slots.at(-1) as KeyedPlace,
      current,
      {
        ...this.#search,
        breadth,
        isWide: isWide && !outer.maker,
      },
      path.length <= 2,
    );
  }

  /**
   * Changes the places that the reference complains of until it accepts the sample. A difference in one place is
   * hidden while both sides refuse the sample for another.
   */
  async #mend(branch: Branch): Promise<Sample> {
    let { root } = branch;
    let { complaints } = await this.#attempt(root);
    const { remedies } = this.#search.experience;
    const places = placesIn(branch).toReversed();
    for (const path of places) {
      const isBlamed = (): boolean => complaints.some((each) => startsWith(path, each));
      // The second round starts from the best of the first, such as a text of the right format but the wrong length.
      for (let round = 0, isBetter = true; round < 2 && isBetter && isBlamed(); round++) {
        const start = root;
        isBetter = false;
        const remedy = partAt(start, path)?.kind === 'value' ? remedies.get(path.at(-1)) : undefined;
        for (const { part } of [
          ...(remedy && this.#search.isWide ? [{ part: remedy }] : []),
          ...this.#variations(start, path),
        ]) {
          if (!isBlamed()) break;
          if (!part || (part.kind === 'value' && (part.value === null || part.value === undefined))) continue;
          const candidate = withPart(start, path, part);
          const trial = await this.#attempt(candidate);
          if (trial.complaints.length >= complaints.length) continue;
          [root, complaints, isBetter] = [candidate, trial.complaints, true];
          if (part.kind === 'value') remedies.set(path.at(-1), part);
        }
      }
    }
    return root;
  }

  #breadthAt(root: Sample, path: readonly Key[]): number {
    const { breadth } = this.#search;
    const { varied } = this.#search.experience;
    const slot = slotOf(partAt(root, path.slice(0, -1)) as Compound, path.at(-1) as Key);
    // Two exports of one type can have different limits, so their own properties are always varied in full.
    const isReturn = varied.has(slot) && path.length > 2 && !this.#isNearChange(path);
    if (breadth > BREADTH_ON_RETURN) varied.add(slot);
    return isReturn ? Math.min(breadth, BREADTH_ON_RETURN) : breadth;
  }

  async #vary(root: Sample, path: readonly Key[], isOption: boolean): Promise<void> {
    for (const { part, opens } of path.length === 0 ? [] : this.#variations(root, path, this.#breadthAt(root, path))) {
      const varied = withPart(root, path, part);
      await this.#attempt(varied);
      if (opens && !isOption) this.#open(varied, path, true);
    }
    this.#search.experience.variedKeys.add(String(path.at(-1)));
    const current = partAt(root, path);
    if (!current || current.kind === 'value') return;
    const absent = current.slots.filter(({ key }) => !current.parts.has(key));
    const nextKey = current.kind === 'array' ? current.slots.length : 'a';
    if (current.others && !current.parts.has(nextKey)) absent.push(slotOf(current, nextKey));
    const { pools, sampler } = this.#search;
    // What the code names comes first, and last what only a library declares.
    const rankOf = ({ key, isIntrusive }: KeyedPlace): number =>
      pools.distanceOf(key) * 2 + Number(isIntrusive ?? false);
    for (const slot of absent.sort((a, b) => rankOf(a) - rankOf(b))) {
      const part = sampler.smallest(slot);
      if (!part) continue;
      const place = [...path, slot.key];
      this.#open(withPart(root, place, part), place, false);
      // The budget may end before the new branch is explored, so try it once now with all its parts filled in.
      if (part.kind !== 'value' && !slot.isIntrusive) await this.#attempt(withPart(root, place, sampler.fullest(part)));
    }
  }

  #open(root: Sample, path: readonly Key[], isOption: boolean): void {
    const part = partAt(root, path);
    const properties = part && part.kind !== 'value' && part.slots.length > 0 ? part.slots : undefined;
    const times = this.#opened.get(properties) ?? 0;
    if ((properties && times >= MOST_OPENINGS) || path.length > DEEPEST) return;
    this.#opened.set(properties, times + 1);
    const leadsToChange = this.#isNearChange(path) || properties?.some(({ key }) => this.#isNearChange([key]));
    if (leadsToChange) this.#branches.unshift({ root, path, isOption });
    else this.#branches.push({ root, path, isOption });
  }
}

/** Tries a sample, and then those that differ from it in one place. Returns the first on which the sides differ. */
export async function explore(root: Sample, search: Search): Promise<Sample | undefined> {
  try {
    await new Explorer(search, root).run();
    return undefined;
  } catch (thrown) {
    if (thrown instanceof Stop) return thrown.sample;
    throw thrown;
  }
}

const MOST_SHRINKING_STEPS = 150;

function simplerThan(sample: Sample, slot: KeyedPlace, search: Search): (Sample | undefined)[] {
  const first = search.sampler.smallest(slot);
  const isText =
    sample.kind === 'value' && typeof sample.value === 'string' && first?.kind === 'value' && first.value === 'a';
  const text = isText && sample.value !== 'a' ? (sample.value as string) : '';
  const half = Math.ceil(text.length / 2);
  const shorter = text.length > 1 ? [text.slice(0, half), text.slice(half), text.slice(1), text.slice(0, -1)] : [];
  const isFirst = first?.kind !== 'value' || (sample.kind === 'value' && Object.is(sample.value, first.value));
  return [
    ...(slot.optional ? [undefined] : []),
    ...(isFirst ? [] : [first]),
    ...shorter.filter((each) => each.isWellFormed()).map(plain),
  ];
}

/** Drops and simplifies parts of a sample while the sides still differ, and the reference complains of no more. */
export async function shrink(start: Sample, search: Search): Promise<Sample> {
  let root = start;
  let left = MOST_SHRINKING_STEPS;
  let most = (await search.attempt(root)).complaints.length;
  for (let hasShrunk = true; hasShrunk && left > 0; ) {
    hasShrunk = false;
    for (const path of placesIn({ root, path: [] })) {
      const part = partAt(root, path);
      const outer = partAt(root, path.slice(0, -1));
      if (!part || !outer || outer.kind === 'value') continue;
      for (const simpler of simplerThan(part, slotOf(outer, path.at(-1) as Key), search)) {
        if (left-- <= 0) return root;
        const candidate = withPart(root, path, simpler);
        const { differs, complaints } = await search.attempt(candidate);
        if (!differs || complaints.length > most) continue;
        [root, most, hasShrunk] = [candidate, complaints.length, true];
        break;
      }
    }
  }
  return root;
}
