import { fixturePlaces } from '../../checks/contracts/failure.js';
import { loadFailures } from '../../checks/contracts/load.js';
import type { CombinedOutput } from '../output/combined-output.js';
import type { Document } from '../run/document.js';
import { type CheckDefinition, RAN } from './check.js';
import { type Finding, type Findings, signatureOf } from './finding.js';

async function checkLoad(output: CombinedOutput, document: Document): Promise<Finding[]> {
  const entries = [...output.filesOf([document], 'files')].filter(([path]) => !output.isForward(path));
  const failures = await loadFailures(output.detailsOf(new Map(entries)));
  return failures.map(({ name, explanation, cause }) => {
    const said = output.tidy(explanation).replaceAll('\n\n', '\n');
    const places = fixturePlaces(cause, output.workspace).map((place) => output.placeIn(place));
    const [first = ''] = said.split('\n');
    return {
      check: 'load',
      message: `Loading ${output.tidy(name)} fails: ${said}`,
      signature: signatureOf(said),
      suspects: [...document.tracer.namedIn(first), ...places.flatMap((place) => document.tracer.at(place) ?? [])],
      clue: first,
    };
  });
}

export const LOAD: CheckDefinition = {
  name: 'load',
  isFinal: true,
  advice: 'To go on without this check, pass `load: false`.',
  start: () => ({
    async checkOutput(output, documents) {
      const found: Findings = new Map();
      for (const document of documents) found.set(document, await checkLoad(output, document));
      return found;
    },
    note: () => RAN,
  }),
};
