// Whether cases share documents, which saves runs of a slow generator.
import { isDiskGenerator } from '../../fixture/generators/generator.js';
import type { Settings } from '../../fixture/pipeline/options.js';
import { catalogue } from '../catalogue.js';
import { selectorOf } from '../ids.js';
import type { Plan } from '../plan.js';
import { type Document, generateDocument, sizeOf } from './document.js';

/** What it may cost to give each case a document of its own. */
const AFFORDABLE = { milliseconds: 20_000, characters: 8_000_000, programs: 200 };
const TOO_FEW_TO_SHARE = 10;
const MOST_TIMED_RUNS = 8;
/** A generator that is still this many times too slow on its second run will not get fast enough by warming up. */
const HOPELESS_FACTOR = 4;

/** Whether one of a few runs is within the limit. The first ones load the generator and warm it up. */
async function isFastEnough(run: () => Promise<unknown>, milliseconds: number): Promise<boolean> {
  let fastest = Infinity;
  for (let runs = 1; runs <= MOST_TIMED_RUNS; runs++) {
    const start = process.uptime();
    await run();
    fastest = Math.min(fastest, (process.uptime() - start) * 1000);
    if (fastest <= milliseconds) return true;
    if (runs >= 2 && fastest >= HOPELESS_FACTOR * milliseconds) return false;
  }
  return false;
}

export async function sharesDocuments(
  plan: Plan,
  settings: Settings,
  plain: Document,
  canCombine: boolean,
): Promise<boolean> {
  const { spec, generators } = plan;
  if (!catalogue().FORMATS[spec.format].holdsManySubjects) return false;
  if (spec.batch !== undefined) return spec.batch;
  const amount = plan.cases.map(({ id }) => id).filter(selectorOf(spec.only)).length;
  if (amount <= TOO_FEW_TO_SHARE) return false;
  if (sizeOf(plain) * amount > AFFORDABLE.characters || (!canCombine && amount > AFFORDABLE.programs)) return true;
  if (generators.some((each) => isDiskGenerator(each) && each.noun === 'command')) return true;
  return !(await isFastEnough(() => generateDocument(plan, settings, plain.cases), AFFORDABLE.milliseconds / amount));
}
