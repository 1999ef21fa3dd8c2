// The verdicts of `generated diff` on one file: one for the file, or one for each entry of a `.snap` file.
import { basename, dirname } from 'node:path';
import { isFatal } from '../../../base/diagnostics/misuse.js';
import { foldersUpFrom, joinPath } from '../../../base/sources/absolute-paths.js';
import { isFile, isFolder } from '../../../base/sources/tree.js';
import { resolveSettings } from '../../../fixture/pipeline/options.js';
import { engine } from '../../../typescript/process/load.js';
import { DEFAULT_RUNS } from '../../behavior/defaults.js';
import { unverified } from '../../behavior/findings.js';
import { judge, type Outputs } from '../judge.js';
import { explain, type Judgement, judgementOf, type Sameness } from '../judgement.js';
import { isSnapFile, readSnapFile, stringsOf } from '../snap-file.js';
import { languageName, NO_NAME } from '../text.js';
import { type EntryTexts, entryFiles } from './entry-files.js';
import type { Versions } from './versions.js';

export interface FileVerdict {
  readonly path: string;
  /** The key of an entry in a `.snap` file. */
  readonly entry?: string;
  readonly verdict: Sameness;
  /** Empty if it is the same. */
  readonly message: string;
}

export interface DiffOptions {
  readonly runsCode: boolean;
  /** For one file or entry, in milliseconds. */
  readonly timeout: number;
}

/** Where the packages that a file imports are installed. */
function rootOf(file: string): string {
  return (
    [...foldersUpFrom(dirname(file))].find(
      (folder) => isFolder(joinPath(folder, 'node_modules')) || isFile(joinPath(folder, 'tsconfig.json')),
    ) ?? process.cwd()
  );
}

async function judgeTexts(
  file: string,
  name: string,
  [before, after]: readonly (string | undefined)[],
  onDisk: Outputs['onDisk'],
  { runsCode, timeout }: DiffOptions,
): Promise<Judgement> {
  const only = (text: string | undefined): Map<string, string> => new Map(text === undefined ? [] : [[name, text]]);
  const end = engine().now() + timeout;
  try {
    return await judge(
      { before: only(before), after: only(after), sources: new Map(), onDisk },
      {
        matcher: 'generated diff',
        except: [],
        runs: DEFAULT_RUNS,
        seed: 0,
        prelude: '',
        runsCode,
        settings: () => resolveSettings({ root: rootOf(file) }),
        isOutOfTime: () => engine().now() >= end,
      },
    );
  } catch (error) {
    // One file that is past a limit must not cost the verdicts on all the others.
    if (!isFatal(error)) throw error;
    return judgementOf([unverified(name, `cannot be compared: ${error.message}`)]);
  }
}

export async function compareFile(
  file: string,
  path: string,
  versions: Versions,
  options: DiffOptions,
): Promise<FileVerdict[]> {
  const verdictOf = (judgement: Judgement, entry?: string): FileVerdict => ({
    path,
    ...(entry !== undefined && { entry }),
    verdict: judgement.verdict,
    message: explain(judgement, 'before', 'after'),
  });
  const before = versions.before(file);
  const after = versions.after(file);
  if (before === undefined || after === undefined || ![before, after].some((text) => isSnapFile(file, text))) {
    const name = before === undefined || after === undefined ? basename(file) : languageName(basename(file));
    return [verdictOf(await judgeTexts(file, name, [before, after], { ...versions, folder: dirname(file) }, options))];
  }
  const old = readSnapFile(`The old version of ${path}`, before);
  const now = readSnapFile(path, after);
  const entries = new Map<string, EntryTexts>();
  for (const key of new Set([...old.keys(), ...now.keys()])) {
    const both = [old.get(key), now.get(key)];
    const texts = stringsOf(both.filter((each) => each !== undefined));
    entries.set(
      key,
      both.map((each) => (each === undefined ? undefined : texts.shift())),
    );
  }
  const fileOf = entryFiles(entries);
  const verdicts: FileVerdict[] = [];
  for (const [key, texts] of entries) {
    const { name = NO_NAME, onDisk } = fileOf(key) ?? {};
    verdicts.push(verdictOf(await judgeTexts(file, name, texts, onDisk, options), key));
  }
  return verdicts;
}
