import type { MatcherContext } from '../checks/matchers/index.js';
import type { FileOutcome, SnapshotMatch, Snapshots } from '../checks/stored/runner.js';
import { leaveSnapFile, needsTest, type SnapshotState, withoutIndentation } from './snapshot-state.js';

interface JestState extends SnapshotState, Record<FileOutcome, number> {
  readonly _snapshotPath: string;
  /** What a retry takes back, in Jest versions that keep it for each test. */
  _recordFor?(test: unknown): { readonly counts: Record<FileOutcome, number> } | undefined;
}

interface JestContext {
  readonly snapshotState?: JestState;
  readonly testPath?: string;
  readonly currentTestName?: string;
  readonly testFailing?: boolean;
  /** Made where the matcher was called, which is where an inline snapshot is written. */
  readonly error?: Error;
  currentConcurrentTestName?(): string | undefined;
  currentTestIdentity?(): unknown;
}

interface CircusState {
  readonly testTimeout: number;
  readonly currentlyRunningTest?: { readonly timeout?: number; readonly startedAt?: number | null } | null;
}

function timeOfTest(): Snapshots['time'] {
  const key = Object.getOwnPropertySymbols(globalThis).find(({ description }) => description === 'JEST_STATE_SYMBOL');
  const state: CircusState | undefined = key && Reflect.get(globalThis, key);
  const test = state?.currentlyRunningTest;
  return { start: test?.startedAt ?? undefined, limit: test?.timeout ?? state?.testTimeout };
}

export function jestSnapshots(matcher: string, context: MatcherContext): Snapshots {
  const { snapshotState: state, testPath, testFailing, error, ...current } = context as JestContext;
  const name = current.currentConcurrentTestName?.() ?? current.currentTestName;
  if (!state || testPath === undefined || name === undefined) throw needsTest(matcher);
  const testIdentity = current.currentTestIdentity?.();
  const match = (options: object): SnapshotMatch =>
    state.match({ testName: name, testIdentity, testFailing, error, ...options });
  const count = (outcome: FileOutcome, amount: number): void => {
    // Jest counts nothing for a test that is meant to fail.
    if (testFailing) return;
    state[outcome] += amount;
    const record = state._recordFor?.(testIdentity);
    if (record) record.counts[outcome] += amount;
  };
  return {
    testFile: testPath,
    snapFile: state._snapshotPath,
    mode: testFailing ? 'none' : state._updateSnapshot,
    time: timeOfTest(),
    leaveSnapFile: () => leaveSnapFile(state),
    matchEntry: (received, hint) => match({ received, isInline: false, ...(hint && { testName: `${name}: ${hint}` }) }),
    matchInline: (received, stored) =>
      match({ received, isInline: true, inlineSnapshot: stored && withoutIndentation(stored) }),
    countAsMatched() {
      count('unmatched', -1);
      count('matched', 1);
    },
    countFile: (outcome) => count(outcome, 1),
  };
}
