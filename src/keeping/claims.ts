// Two different fixtures under one name would overwrite each other's types on every run.
import { readdirSync, readFileSync, statSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { misuse } from '../diagnostics/misuse.js';
import { mainGlobal } from '../engine/load.js';
import { moduleFolders } from '../engine/scratch.js';
import { relativePath } from '../sources/paths.js';
import { parseManifest } from '../sources/workspace.js';
import { hashOf } from './hash.js';
import { writeAtomically } from './store.js';

/** That a test file has kept a fixture under a name. */
interface Claim {
  readonly testFile: string;
  /** The process id of the runner. Claims from earlier runs do not count. */
  readonly runner: number;
  readonly name: string;
  readonly fixture: string;
}

interface RunnerState {
  readonly __vitest_worker__?: { readonly filepath?: string };
  readonly [jest: symbol]: { readonly state?: { readonly testPath?: string } } | undefined;
}

function currentTestFile(): string {
  const realm = globalThis as RunnerState;
  const ofJest = realm[Symbol.for('$$jest-matchers-object')]?.state?.testPath;
  return realm.__vitest_worker__?.filepath ?? ofJest ?? process.argv[1] ?? '';
}

function currentRunner(): number {
  const { send, env, ppid, pid } = mainGlobal().process;
  return send || env.NODE_TEST_CONTEXT ? ppid : pid;
}

const changedAt = (file: string): number => statSync(file, { throwIfNoEntry: false })?.mtimeMs ?? Infinity;

const inThisWorker = new Map<string, Claim>();

/** Throws if this run has kept another fixture under the name, in any worker. */
export function claimName(root: string, name: string, fixture: string): void {
  const own: Claim = { testFile: currentTestFile(), runner: currentRunner(), name, fixture };
  const refuse = (other: Claim): Error => {
    const place = other.testFile === own.testFile ? 'this file' : relativePath(root, other.testFile);
    const spelling = other.name === name ? '' : ` as '${other.name}', which is the same folder on macOS and Windows`;
    return misuse(
      `keep: '${name}' already names a different fixture in ${place}${spelling}. Give each a name of its own.`,
    );
  };
  const isDifferent = (other: Claim): boolean => other.fixture !== fixture || other.name !== name;

  // Claims change with every run, so they lie where no watcher or repository looks.
  const cache = `${moduleFolders(root)[0] ?? tmpdir()}/.cache/vitest-environment-generated`;
  const folder = `${cache}/${hashOf([root, name.toLowerCase()])}`;
  const ownFile = `${folder}/${hashOf([own.testFile])}.json`;
  const earlier = inThisWorker.get(ownFile);
  if (earlier && isDifferent(earlier)) throw refuse(earlier);
  inThisWorker.set(ownFile, own);

  const read = (file: string): Claim => parseManifest(readFileSync(file, 'utf8')) as unknown as Claim;
  const previous = changedAt(ownFile) === Infinity ? undefined : read(ownFile);
  // Written before the others are read, so that of two workers at least one sees the other.
  writeAtomically(ownFile, JSON.stringify({ ...own, at: mainGlobal().process.hrtime.bigint().toString() }));
  for (const file of readdirSync(folder).filter((each) => each.endsWith('.json'))) {
    const other = read(`${folder}/${file}`);
    // In watch mode, a file that has been edited may have given the name up. One that shared our fixture before a
    // change has yet to run again.
    const isCurrent = other.runner === own.runner && changedAt(other.testFile) <= changedAt(`${folder}/${file}`);
    if (isCurrent && isDifferent(other) && other.fixture !== previous?.fixture) throw refuse(other);
  }
}
