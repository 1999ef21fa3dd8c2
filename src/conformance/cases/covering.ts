// Few combinations that still have every pair of choices, since most faults need only two things to meet.

type Choices = Readonly<Record<string, readonly unknown[]>>;
type Combination<Given extends Choices> = { readonly [Key in keyof Given]: Given[Key][number] };

interface Choice {
  readonly key: string;
  readonly index: number;
}

const nameOf = (picks: readonly Choice[]): string =>
  picks
    .map(({ key, index }) => `${key}=${index}`)
    .sort()
    .join();

/** Every two different items, once. */
export function pairsOf<T>(items: readonly T[]): [T, T][] {
  return items.flatMap((first, index) => items.slice(index + 1).map((second): [T, T] => [first, second]));
}

/** The first of the items with the highest score. */
export function bestOf<T>(items: readonly T[], scoreOf: (item: T) => number): T {
  const scores = items.map(scoreOf);
  return items[scores.indexOf(Math.max(...scores))] as T;
}

/** Combinations in which each choice meets each choice of every other key. */
export function coveringPairs<const Given extends Choices>(choices: Given): Combination<Given>[] {
  const keys = Object.keys(choices);
  const picksOf = (key: string): Choice[] => (choices[key] ?? []).map((_, index) => ({ key, index }));
  const pairs = pairsOf(keys.flatMap(picksOf)).filter(([first, second]) => first.key !== second.key);
  const missing = new Map(pairs.map((pair) => [nameOf(pair), pair]));
  const combinations: Combination<Given>[] = [];
  // Each combination starts with a pair that is missing, and adds the choices that bring the most others.
  for (const pair of missing.values()) {
    const picks = [...pair];
    const gain = (pick: Choice): number => picks.filter((other) => missing.has(nameOf([pick, other]))).length;
    for (const key of keys) if (!picks.some((pick) => pick.key === key)) picks.push(bestOf(picksOf(key), gain));
    for (const covered of pairsOf(picks)) missing.delete(nameOf(covered));
    const entries = picks.map(({ key, index }) => [key, choices[key]?.[index]]);
    combinations.push(Object.fromEntries(entries));
  }
  return combinations;
}

/** The keys of a table, as choices. */
export function keysOf<Key extends string>(table: Readonly<Record<Key, unknown>>): Key[] {
  return Object.keys(table) as Key[];
}
