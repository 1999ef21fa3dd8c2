import { misuse } from '../base/diagnostics/misuse.js';
import type { MatcherContext } from '../checks/matchers/index.js';
import type { FileOutcome, SnapshotMatch, Snapshots } from '../checks/stored/runner.js';
import { leaveSnapFile, needsTest, type SnapshotState, withoutIndentation } from './snapshot-state.js';
import { vitestWorker } from './vitest-worker.js';

interface Suite {
  readonly name: string;
  readonly suite?: Suite | undefined;
}

interface Test extends Suite {
  readonly type: string;
  readonly id: string;
  readonly timeout?: number;
  readonly file: { readonly filepath: string };
  readonly result?: { readonly startTime?: number };
}

interface VitestState extends SnapshotState, Record<FileOutcome, Map<string, number>> {
  readonly snapshotPath: string;
  readonly _counters: Map<string, number>;
}

/** Vitest exports these as `Snapshots`, from some release of 4.1. */
export interface SnapshotHelpers {
  toMatchInlineSnapshot(this: unknown, received: string, stored?: string): SnapshotMatch;
}

function titleOf({ name, suite }: Suite): string {
  return suite?.name ? `${titleOf(suite)} > ${name}` : name;
}

function add(counts: Map<string, number>, key: string, amount: number): void {
  counts.set(key, (counts.get(key) ?? 0) + amount);
}

/** Vitest finds the call of an inline snapshot in a stack, which our own frames would push past its limit. */
function withLongStacks<T>(work: () => T): T {
  const { stackTraceLimit } = Error;
  Error.stackTraceLimit = stackTraceLimit + 20;
  try {
    return work();
  } finally {
    Error.stackTraceLimit = stackTraceLimit;
  }
}

export function vitestSnapshots(
  matcher: string,
  context: MatcherContext,
  helpers: SnapshotHelpers | undefined,
): Snapshots {
  const { snapshotState: state, task = vitestWorker()?.current as Test | undefined } = context as {
    snapshotState?: VitestState;
    task?: Test;
  };
  if (!state || task?.type !== 'test') throw needsTest(matcher);
  const nameOf = (hint: string | undefined): string => titleOf(task) + (hint ? ` > ${hint}` : '');

  /** An older Vitest writes an inline snapshot only after its own matchers' names. */
  const readInline = (text: string, stored: string | undefined): SnapshotMatch => {
    const expected = stored === undefined ? undefined : withoutIndentation(stored).trim();
    const actual = `"${text.replace(/\r\n?/g, '\n')}"`;
    const pass = actual === expected;
    if (!pass && (state._updateSnapshot === 'all' || (state._updateSnapshot === 'new' && stored === undefined)))
      throw misuse(
        `This Vitest cannot write the text of ${matcher}. Update it to the latest 4.1 or later, or write the text with toMatchInlineSnapshot and rename that.`,
      );
    add(state._counters, nameOf(undefined), 1);
    add(pass ? state.matched : state.unmatched, task.id, 1);
    return { pass, actual, expected };
  };

  return {
    testFile: task.file.filepath,
    snapFile: state.snapshotPath,
    mode: state._updateSnapshot,
    time: { start: task.result?.startTime, limit: task.timeout },
    leaveSnapFile: () => leaveSnapFile(state),
    matchEntry: (received, hint) => state.match({ testId: task.id, testName: nameOf(hint), received, isInline: false }),
    matchInline: (text, stored) =>
      helpers
        ? withLongStacks(() => helpers.toMatchInlineSnapshot.call(context, text, stored))
        : readInline(text, stored),
    countAsMatched() {
      add(state.unmatched, task.id, -1);
      add(state.matched, task.id, 1);
    },
    countFile(outcome, takesNumber, hint) {
      add(state[outcome], task.id, 1);
      if (!takesNumber) return;
      // Matching an empty file takes the number in such a way that a retry of the test gives it back.
      const file = { file: '', content: '', readonly: true };
      state.match({ testId: task.id, testName: nameOf(hint), received: '', rawSnapshot: file });
      add(state.matched, task.id, -1);
    },
  };
}
