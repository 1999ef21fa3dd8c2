// The set-up without a format. Any of the user's cases may fail, so none is taken for the plainest.
import { misuse } from '../../base/diagnostics/misuse.js';
import { paragraphs } from '../../base/diagnostics/wording.js';
import { withWorlds } from '../../checks/behavior/world.js';
import type { Settings } from '../../fixture/pipeline/options.js';
import { EXPIRED } from '../../typescript/process/deadline.js';
import type { Case } from '../cases/case.js';
import type { ActiveCheck } from '../checks/check.js';
import { isFinal } from '../checks/index.js';
import { withCombinedOutput } from '../output/combined-output.js';
import { LoadedModules } from '../output/loaded-modules.js';
import type { Plan } from '../plan.js';
import { describeFinding } from '../report/cause-text.js';
import { type Document, generateDocument } from './document.js';
import { inTime } from './in-time.js';
import { inspectOutput } from './inspect.js';

/** An export that the output of this many cases lacks is taken not to exist. */
const MOST_TRIALS = 5;

/** Lets each check that has no adapter yet look for one. False if the output does not compile, load or finish. */
function adaptTo(document: Document, settings: Settings, checks: readonly ActiveCheck[]): Promise<boolean> {
  const plain = document.cases[0] as Case;
  const open = checks.filter(({ adapters }) => !adapters?.for(plain.role));
  return withCombinedOutput([document], settings, new Map(), async (output) => {
    const withoutAdapters = checks.filter(({ adapters }) => !adapters);
    if ((await inspectOutput(output, withoutAdapters)).get(document)?.some(isFinal)) return false;
    return withWorlds(async () => {
      const trial = { plain, document, output, modules: new LoadedModules(output, document) };
      await trial.modules.start();
      for (const check of open)
        if ((await inTime(trial.modules, plain, () => check.adapt?.(trial))) === EXPIRED) return false;
      for (const check of open) check.afterAdapting?.(trial);
      return true;
    });
  });
}

/** Finds the adapters on the first cases that have values, whatever `only` says. Gives a document that has loaded. */
export async function tryOwnCases(
  plan: Plan,
  settings: Settings,
  checks: readonly ActiveCheck[],
): Promise<Document | undefined> {
  const tried: Document[] = [];
  for (const each of plan.cases.filter(({ values }) => values.length > 0)) {
    const document = await generateDocument(plan, settings, [each]);
    if (document.findings.length === 0 && (await adaptTo(document, settings, checks))) tried.push(document);
    if (tried.length === MOST_TRIALS) break;
  }
  const last = tried.at(-1)?.cases[0];
  if (!last) return undefined;
  const [miss] = checks.flatMap(({ adapters }) => adapters?.missOn(last.role) ?? []);
  if (miss) throw misuse(paragraphs('An adapter reaches none of the first cases.', describeFinding(plan, last, miss)));
  const isWanted = plan.spec.type !== false || plan.spec.validator !== false;
  if (isWanted && !checks.some(({ adapters }) => adapters?.for(last.role)))
    throw misuse(
      `The case ${last.id} has values, but no export is plainly the type or the validator of ${last.name}. ` +
        'Give the case the right `name`, or pass `type`, `validator` or `roundTrip`.',
    );
  return tried[0];
}
