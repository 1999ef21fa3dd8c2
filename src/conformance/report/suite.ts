// A run as a test for each family and one for the summary, any of which a filter may leave out.
import { paragraphs } from '../../base/diagnostics/wording.js';
import { familyOf } from '../ids.js';
import { partOf, updateKnownFile } from '../known/file.js';
import { verdictOf } from '../known/verdict.js';
import { writeReport } from '../page/report.js';
import type { Plan } from '../plan.js';
import { Run } from '../run/run.js';
import type { Room } from './cause-text.js';
import { describeFailures, finish, ROOM_IN_A_REPORT, textOf } from './report.js';

/** For the first families that fail, in turn. The summary has the worst causes of all. */
const ROOM_IN_FAMILIES: readonly Room[] = [
  { lines: 35, brief: 5 },
  { lines: 1, brief: 2 },
  { lines: 0, brief: 2 },
  { lines: 0, brief: 2 },
];
/** The same for each later family, so that Vitest prints it once. */
const FAILS_TOO = 'This family differs from what is known too. See `summary`, or run it alone with -t.';

export class Suite {
  readonly #run: Run;
  readonly #toldOfStopped = new Set<string>();
  #failedFamilies = 0;

  static async start(plan: Plan): Promise<Suite> {
    return new Suite(await Run.start(plan));
  }

  constructor(run: Run) {
    this.#run = run;
  }

  /** Runs a family, and says why its test fails, if it does. It stores all at once, as no later test may run. */
  async tryFamily(family: string, updates: boolean): Promise<string | undefined> {
    const run = this.#run;
    const { knownFile, reportFolder, caller } = run.plan;
    await run.try(run.cases.filter(({ id }) => familyOf(id) === family));
    const part = partOf(run, family);
    const file = knownFile && updates ? updateKnownFile(run, knownFile, part) : knownFile?.content;
    const verdict = verdictOf(run, part, file);
    const all = partOf(run);
    const page = reportFolder && (await writeReport(run, reportFolder, all, verdictOf(run, all, file)));

    const stopped = this.#toldOfStopped.has(verdict.stopped) ? '' : verdict.stopped;
    this.#toldOfStopped.add(stopped);
    if (verdict.unknown.length === 0 && !verdict.outdated && !stopped) return undefined;
    const room = ROOM_IN_FAMILIES[this.#failedFamilies++];
    if (!room) return FAILS_TOO;
    const isFirst = this.#failedFamilies === 1;
    return paragraphs(
      describeFailures(run, part, verdict, room),
      verdict.outdated,
      stopped,
      isFirst && page && `The whole report is in ${page}`,
      isFirst && knownFile && `To accept this in ${knownFile.name}, ${caller.howToUpdate}.`,
    );
  }

  async summarize(updates: boolean): Promise<{ success: boolean; text: string }> {
    const outcome = await finish(this.#run, updates);
    // What one family has shown in full needs no more than a line here.
    const room = this.#failedFamilies === 1 ? { lines: 0, brief: 5 } : { ...ROOM_IN_A_REPORT, lines: 35 };
    return { success: outcome.verdict.success, text: textOf(this.#run, outcome, room) };
  }
}
