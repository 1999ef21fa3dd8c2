// Values of a recursive type that are nested as deeply as a limit in the code.
import { alternativesOf } from '../../../fixture/values/recipes/alternatives.js';
import type { Key } from '../../../fixture/values/recipes/recipe.js';
import type { TypeNode } from '../../../typescript/types/structure.js';
import { type Compound, type Place, type Sample, slotOf } from './sample.js';
import type { Sampler } from './sampler.js';

/** The smallest sample of a type, and the key under which it holds the next. */
interface Link {
  readonly type: TypeNode;
  readonly sample: Compound;
  readonly key: Key;
}

const MOST_TYPES = 60;

/** The way from a place to the nearest type that contains itself, and the way round. */
function findCycle(place: Place, sampler: Sampler): { way: Link[]; round: Link[] } | undefined {
  const pending: { place: Place; links: Link[] }[] = [{ place, links: [] }];
  const seen = new Set<TypeNode>();
  for (const { place: here, links } of pending) {
    for (const type of [...(here.suspects ?? []), here.type].flatMap((each) => alternativesOf(each))) {
      const start = links.findIndex((link) => link.type === type);
      if (start >= 0) return { way: links.slice(0, start), round: links.slice(start) };
      const sample = type && !seen.has(type) && seen.size < MOST_TYPES ? sampler.smallestOf(type, here) : undefined;
      if (!type || !sample || sample.kind === 'value') continue;
      seen.add(type);
      const other = sample.others ? [slotOf(sample, sample.kind === 'array' ? sample.slots.length : 'a')] : [];
      for (const slot of [...sample.slots, ...other].filter(({ isIntrusive }) => !isIntrusive))
        pending.push({ place: slot, links: [...links, { type, sample, key: slot.key }] });
    }
  }
  return undefined;
}

function wrapped(inner: Sample, links: readonly Link[]): Sample {
  return links.reduceRight(
    (part, { sample, key }) => ({ ...sample, parts: new Map(sample.parts).set(key, part) }),
    inner,
  );
}

export function nestedSamples(place: Place, depths: readonly number[], sampler: Sampler): Sample[] {
  const cycle = depths.length > 0 ? findCycle(place, sampler) : undefined;
  if (!cycle) return [];
  const { way, round } = cycle;
  const innermost = (round[0] as Link).sample;
  return depths.map((depth) => wrapped(innermost, [...way, ...Array.from({ length: depth }, () => round).flat()]));
}
