// The later branches of a parser take a text of several parts. So texts grow by one token at a time, and each that
// leads anywhere new is built on.
import { partAt, plain, type Sample, withPart } from '../samples/sample.js';
import { placesIn, type Search } from './explore.js';

const MOST_PLACES = 2;

/** Whether a sample shows a difference. If so, it was the last to be tried. */
export async function growTexts(root: Sample, search: Search): Promise<boolean> {
  const { pools, attempt, isDone } = search;
  const places = placesIn({ root, path: [] }).filter((path) => {
    const part = partAt(root, path);
    return part?.kind === 'value' && part.value === 'a';
  });
  let left = search.budget;
  for (const path of places.slice(0, MOST_PLACES)) {
    const seen = new Set<number>();
    const texts = [''];
    for (const text of texts) {
      for (const token of pools.tokens) {
        if (left <= 0 || isDone()) return false;
        const { differs, hits = [], cost = 1 } = await attempt(withPart(root, path, plain(text + token)));
        if (differs) return true;
        left -= cost;
        const known = seen.size;
        for (const each of hits) for (const probe of each) seen.add(probe);
        if (seen.size > known) texts.push(text + token);
      }
    }
  }
  return false;
}
