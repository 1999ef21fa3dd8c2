// Generated code may loop or never settle on one case, which must then fail by name and leave the others to run.
import { describeTimeout, type EXPIRED, withDeadline } from '../../typescript/process/deadline.js';
import type { Case } from '../cases/case.js';
import type { ActiveCheck } from '../checks/check.js';
import type { Finding } from '../checks/finding.js';
import { lines } from '../output/evidence.js';
import type { LoadedModules } from '../output/loaded-modules.js';

const SUBJECT = 'The generated code';

/** Runs a step of a check on one case. After `EXPIRED`, the modules may be in any state. */
export function inTime<T>(
  modules: LoadedModules,
  each: Case,
  step: () => Promise<T> | undefined,
): Promise<T | undefined | typeof EXPIRED> {
  return withDeadline(
    modules.timeout,
    async (deadline) => {
      // A guard is costly, so one covers all calls up to the step's first `await`. Only later ones need their own.
      if (!modules.mayLoop) deadline.warnIfStuck(SUBJECT);
      const running = modules.mayLoop ? deadline.guard(SUBJECT, step) : step();
      modules.guard = (call) => deadline.guard(SUBJECT, call);
      try {
        return await deadline.race(running);
      } finally {
        modules.guard = (call) => call();
      }
    },
    () => `The case is ${each.id}.`,
  );
}

export function findingOfTimeout(modules: LoadedModules, each: Case, { adapters }: ActiveCheck): Finding {
  const message = lines(describeTimeout(SUBJECT, modules.timeout), modules.evidence(each));
  return { check: adapters?.check ?? 'load', message, signature: 'hangs', isVague: true, owner: each };
}
