// What Vitest's and Jest's snapshot states have in common.
import { misuse } from '../base/diagnostics/misuse.js';
import type { SnapshotMatch, UpdateMode } from '../checks/stored/runner.js';

export interface SnapshotState {
  readonly _updateSnapshot: UpdateMode;
  match(options: object): SnapshotMatch;
}

export function leaveSnapFile(state: SnapshotState): void {
  Object.assign(state, { _dirty: false, _updateSnapshot: 'none' });
}

export function needsTest(matcher: string): Error {
  return misuse(`${matcher} can be used only inside a test, as snapshots can.`);
}

/** An inline snapshot without the indentation that the runner has given it. */
export function withoutIndentation(snapshot: string): string {
  const lines = snapshot.split('\n');
  const inner = lines.slice(1, -1);
  const margin = /^([^\S\n]*)\S/m.exec(snapshot)?.[1] ?? '';
  const isBlock = inner.length > 0 && `${lines[0]}${lines.at(-1)}`.trim() === '';
  if (margin === '' || !isBlock || inner.some((line) => line !== '' && !line.startsWith(margin))) return snapshot;
  return ['', ...inner.map((line) => line.slice(margin.length)), ''].join('\n');
}
