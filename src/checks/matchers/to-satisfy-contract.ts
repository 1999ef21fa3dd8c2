import { count, paragraphs } from '../../base/diagnostics/wording.js';
import type { Details } from '../../fixture/pipeline/result.js';
import { listContracts } from '../contracts/contract.js';
import { describeFailures, runContracts } from '../contracts/run.js';
import { OUTPUT, unanswerable, type Verdict } from './verdict.js';

export function toSatisfyContract(details: Details, given: unknown): Promise<Verdict> {
  const contracts = listContracts("toSatisfyContract's argument", given);
  const claim = `to satisfy ${contracts.length === 1 ? `the contract "${contracts[0]?.name}"` : count(contracts.length, 'contract')}`;
  const obstacle = unanswerable(details, claim);
  if (obstacle) return Promise.resolve(obstacle);
  return runContracts(details, contracts).then((failures) => ({
    holds: failures.length === 0,
    subject: OUTPUT,
    claim,
    but: () =>
      failures.length === 0
        ? 'it does.'
        : paragraphs(`${contracts.length === 1 ? 'it' : failures.length} failed:`, describeFailures(failures)),
  }));
}
