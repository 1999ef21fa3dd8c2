/** What a runner does with snapshots: `all` under `-u`, `none` in CI, and otherwise `new`. */
export type UpdateMode = 'all' | 'new' | 'none';

/** How the runner's own matcher would have ended. The texts are as it serialises them. */
export interface SnapshotMatch {
  readonly pass: boolean;
  readonly actual?: string | undefined;
  /** Undefined if nothing is stored. */
  readonly expected?: string | undefined;
}

export type FileOutcome = 'matched' | 'unmatched' | 'added' | 'updated';

/** The runner's snapshots, as the test that is running has them. */
export interface Snapshots {
  readonly testFile: string;
  readonly snapFile: string | undefined;
  readonly mode: UpdateMode;
  /** When the test started, in milliseconds since 1970, and how long it may take. */
  readonly time: { readonly start: number | undefined; readonly limit: number | undefined };
  /** Keeps the runner from writing the `.snap` file in this run. */
  leaveSnapFile(): void;
  /** Does all that `toMatchSnapshot` does, but fail. */
  matchEntry(text: string, hint: string | undefined): SnapshotMatch;
  /** The same for `toMatchInlineSnapshot`. */
  matchInline(text: string, stored: string | undefined): SnapshotMatch;
  /** Moves the last mismatch to the matches in the runner's summary. */
  countAsMatched(): void;
  /** Counts a stored file in that summary. `takesNumber` is for where `toMatchFileSnapshot` would have taken an entry's. */
  countFile(outcome: FileOutcome, takesNumber: boolean, hint: string | undefined): void;
}
