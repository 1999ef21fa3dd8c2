import { fixturePlaces } from '../../checks/contracts/failure.js';
import { loadFailures } from '../../checks/contracts/load.js';
import type { Document } from '../run/document.js';
import { type Finding, gist } from '../run/finding.js';
import type { Site } from '../run/site.js';

export async function checkLoad(site: Site, document: Document): Promise<Finding[]> {
  const entries = [...site.gather([document], 'files')].filter(([path]) => !site.isForward(path));
  const failures = await loadFailures(site.detailsOf(new Map(entries)));
  return failures.map(({ name, explanation, cause }) => {
    const said = site.tidy(explanation).replaceAll('\n\n', '\n');
    const places = fixturePlaces(cause, site.workspace).map((place) => site.placeIn(place));
    const [first = ''] = said.split('\n');
    return {
      check: 'load',
      message: `Loading ${site.tidy(name)} fails: ${said}`,
      signature: gist(said),
      suspects: [...document.owners.namedIn(first), ...places.flatMap((place) => document.owners.at(place) ?? [])],
      clue: first,
    };
  });
}
