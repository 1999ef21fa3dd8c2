import { list } from '../../base/diagnostics/wording.js';
import {
  errorsUnder,
  globalsErrors,
  type ResolvedConsumer,
  resolveConsumers,
} from '../../fixture/pipeline/consumers.js';
import type { CombinedOutput } from '../output/combined-output.js';
import { findingsOfErrors, untilNoneIsNew } from '../output/errors.js';
import type { Document } from '../run/document.js';
import type { CheckDefinition } from './check.js';
import { addFindings, type Finding, type Findings } from './finding.js';

function checkConsumer(output: CombinedOutput, documents: readonly Document[], consumer: ResolvedConsumer): Findings {
  const find = (some: readonly Document[]): Findings => {
    const files = output.filesOf(some, 'files');
    const details = output.detailsOf(files);
    // `server` changes no compiler option, so the open program will do: only its use of globals is left to check.
    const errors =
      consumer.alsoChecks === 'globals'
        ? globalsErrors(details, output.native, output.workspace.rootsAmong(files, output.compilers.native.options))
        : errorsUnder(details, consumer);
    return findingsOfErrors(output, errors, `Under ${consumer.name}, `);
  };
  // One error about globals hides no other, so one look finds them all.
  const found =
    consumer.alsoChecks === 'globals' && documents.length > 0 ? find(documents) : untilNoneIsNew(documents, find);
  const relabel = (finding: Finding): Finding => ({ ...finding, check: 'consumers', isVague: false });
  return new Map(Array.from(found, ([document, findings]) => [document, findings.map(relabel)]));
}

export const CONSUMERS: CheckDefinition = {
  name: 'consumers',
  advice: 'To go on without this check, pass `consumers: false`.',
  start({ spec }) {
    const consumers = resolveConsumers(spec.consumers || 'server');
    return {
      checkOutput(output, documents) {
        const found: Findings = new Map();
        for (const consumer of consumers) addFindings(found, checkConsumer(output, documents, consumer));
        return found;
      },
      note: () => ({ ran: true, note: list(consumers.map(({ name }) => name)) }),
    };
  },
};
