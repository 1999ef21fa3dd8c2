/** Has the runner run the current test file again when one of these files changes. */
export type Watcher = (files: readonly string[]) => void;

const WATCHER = Symbol.for('vitest-environment-generated.watcher');
const realm = globalThis as { [WATCHER]?: () => Watcher | undefined };

export function useWatcher(find: () => Watcher | undefined): void {
  realm[WATCHER] = find;
}

/** The runner's watcher, or undefined outside watch mode. */
export function watcher(): Watcher | undefined {
  return realm[WATCHER]?.();
}
