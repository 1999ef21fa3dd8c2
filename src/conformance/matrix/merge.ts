// Joins the outcomes of a case under all sets, and gives each failure the options that bring it.
import type { Case } from '../cases/case.js';
import type { Finding } from '../checks/finding.js';
import { CHECKS } from '../checks/index.js';
import { isWrong, type TriedCase } from '../report/groups.js';
import { SetRun } from '../run/set-run.js';
import type { When } from '../spec.js';
import { textOfWhen } from '../when.js';
import { explanations, type Search } from './search.js';
import type { BrokenSet, Sets } from './sets.js';

/** A case fails a check with some sets, and not with the defaults. */
interface Question {
  readonly each: Case;
  readonly check: Finding['check'];
  readonly search: Search<When[]>;
  step: IteratorResult<When, When[]>;
}

function failuresIn(set: SetRun | BrokenSet, each: Case): readonly Finding[] {
  const tried = set.triedCases.get(each);
  return tried && isWrong(tried) ? tried.findings : [];
}

function failureIn(set: SetRun | BrokenSet, each: Case, check: Finding['check']): Finding | undefined {
  return failuresIn(set, each).find((finding) => finding.check === check);
}

function questionsAbout({ defaults, others }: Sets, each: Case): Question[] {
  const sets = [...others].filter(([, set]) => set.triedCases.has(each));
  const checks = new Set(sets.flatMap(([, set]) => failuresIn(set, each).map(({ check }) => check)));
  return [...checks]
    .filter((check) => !failureIn(defaults, each, check))
    .map((check) => {
      const failing = sets.filter(([, set]) => failureIn(set, each, check)).map(([when]) => when);
      const passing = sets.map(([when]) => when).filter((when) => !failing.includes(when));
      const search = explanations(failing, passing);
      return { each, check, search, step: search.next() };
    });
}

/** Takes every search to its end. Those that ask for the same set run together, so that they can share documents. */
async function answer(sets: Sets, questions: readonly Question[]): Promise<void> {
  for (;;) {
    const open = questions.filter(({ step }) => !step.done);
    if (!open[0]) return;
    const when = open[0].step.value as When;
    const asking = open.filter(({ step }) => textOfWhen(step.value as When) === textOfWhen(when));
    const set = await sets.with(when);
    const untried = new Set(asking.map(({ each }) => each).filter((each) => !set.triedCases.has(each)));
    if (set instanceof SetRun) await set.try([...untried]);
    for (const question of asking)
      question.step = question.search.next(failureIn(set, question.each, question.check) !== undefined);
  }
}

function merged(sets: Sets, each: Case, findings: readonly Finding[]): TriedCase {
  const all = sets.working.map(([, set]) => set.resultOf(each));
  const checked = CHECKS.map(({ name }) => name).filter((name) => all.some((tried) => tried.checked.includes(name)));
  const usual = { ...sets.defaults.resultOf(each), checked };
  if (findings.length === 0) return usual;
  return { ...usual, findings, outcome: findings.some(({ check }) => check !== 'adapter') ? 'failed' : 'skipped' };
}

/** For cases that have run with every set. */
export async function mergeOutcomes(sets: Sets, cases: readonly Case[]): Promise<TriedCase[]> {
  const questions = new Map(cases.map((each) => [each, questionsAbout(sets, each)]));
  await answer(sets, [...questions.values()].flat());
  const outcomes: TriedCase[] = [];
  for (const [each, own] of questions) {
    const findings = failuresIn(sets.defaults, each).map((finding): Finding => ({ ...finding, when: {} }));
    for (const { check, step } of own) {
      for (const when of step.value as When[]) {
        const finding = failureIn(await sets.with(when), each, check);
        if (finding) findings.push({ ...finding, when });
      }
    }
    outcomes.push(merged(sets, each, findings));
  }
  return outcomes;
}
