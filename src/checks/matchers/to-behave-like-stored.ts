import { basename, dirname, resolve } from 'node:path';
import { isError } from '../../base/diagnostics/diagnostic.js';
import { check, isRecord, misuse, wrongArgument } from '../../base/diagnostics/misuse.js';
import { list, show } from '../../base/diagnostics/wording.js';
import { isInside, normalizePath, slash, toPath } from '../../base/sources/paths.js';
import { readText } from '../../base/sources/tree.js';
import { watcher } from '../../base/sources/watching.js';
import { ANY_FILE, whyNoOutput } from '../../fixture/pipeline/emptiness.js';
import { LOCATION } from '../../fixture/pipeline/options.js';
import { DETAILS, type Details, describeErrors, detailsOf } from '../../fixture/pipeline/result.js';
import type { Snapshots } from '../stored/runner.js';
import { readSnapFile } from '../stored/snap-file.js';
import { includedBy, readStoredFile, readStoredFolder, removeStoredFile, writeStoredFile } from '../stored/store.js';
import { languageName, plainText } from '../stored/text.js';
import {
  checkStoredOptions,
  judgeMatch,
  judgeVersions,
  NOT_WRITTEN,
  type StoredCheck,
  verdictOn,
} from './stored-verdict.js';
import type { Verdict } from './verdict.js';

const matcher = 'toBehaveLikeStored';

const readableSnapFiles = new Set<string>();

/** The runners take a `.snap` file that they cannot evaluate for an empty one, and would write over it. */
function checkSnapFile({ snapFile, mode, leaveSnapFile }: Snapshots): void {
  if (snapFile === undefined || mode === 'all' || readableSnapFiles.has(snapFile)) return;
  try {
    readSnapFile(snapFile, readText(snapFile) ?? '');
  } catch (error) {
    leaveSnapFile();
    throw error;
  }
  readableSnapFiles.add(snapFile);
}

const isSameText = (stored: string | undefined, text: string): boolean =>
  stored !== undefined && plainText(stored) === plainText(text);

async function judgeFile(assertion: StoredCheck, file: string, text: string): Promise<Verdict> {
  const { snapshots, options, stored: path } = assertion;
  const stored = readStoredFile(file);
  if (stored === undefined && !/[./\\]/.test(path))
    throw misuse(
      `${matcher} takes a path, and there is no file ${show(path)}. For the hint of an entry, write { hint: ${show(path)} }; for a new file, ${show(`./${path}`)}.`,
    );
  const name = languageName(basename(file));
  const read = (each: string): string | undefined => readText(each);
  const isWritten =
    !isSameText(stored, text) && (snapshots.mode === 'all' || (snapshots.mode === 'new' && stored === undefined));
  if (isWritten) writeStoredFile(file, text);
  else watcher()?.([file]);
  let verdict = verdictOn(assertion, true, 'it does.');
  if (!isWritten && stored === undefined) verdict = verdictOn(assertion, false, NOT_WRITTEN);
  else if (!isWritten && stored !== undefined && !isSameText(stored, text)) {
    const onDisk = { folder: slash(dirname(file)), before: read, after: read };
    verdict = await judgeVersions(assertion, {
      before: new Map([[name, stored]]),
      after: new Map([[name, text]]),
      onDisk,
    });
  }
  const written = stored === undefined ? 'added' : 'updated';
  snapshots.countFile(isWritten ? written : verdict.holds ? 'matched' : 'unmatched', true, options.hint);
  return verdict;
}

function filesOf(received: unknown): Map<string, string> {
  if (!isRecord(received))
    throw wrongArgument(`What ${matcher} is called on`, 'a string, text by path or a compilation', received);
  const entries = Object.entries(received).map(([path, text]): [string, string] => {
    if (typeof text !== 'string') throw wrongArgument(`The file ${show(path)}`, 'a string', text);
    return [normalizePath(path, (reason) => misuse(`The path ${show(path)} ${reason}.`)), text];
  });
  return new Map(entries);
}

/** Writes what has changed, and returns the stored files that are no longer generated and may not be deleted. */
function update(
  folder: string,
  stored: ReadonlyMap<string, string>,
  files: ReadonlyMap<string, string>,
  mayDelete: boolean,
): string[] {
  const gone = [...stored.keys()].filter((path) => !files.has(path));
  // On a disk that ignores case, a file that has been re-cased is the old one, so that must go first.
  const isRecased = (path: string): boolean =>
    [...files.keys()].some((each) => each.toLowerCase() === path.toLowerCase());
  for (const path of mayDelete ? gone.filter(isRecased) : []) removeStoredFile(folder, path);
  for (const [path, text] of files)
    if (!isSameText(stored.get(path), text)) writeStoredFile(resolve(folder, path), text);
  for (const path of mayDelete ? gone.filter((each) => !isRecased(each)) : []) removeStoredFile(folder, path);
  return mayDelete ? [] : gone;
}

async function judgeFolder(
  assertion: StoredCheck,
  folder: string,
  output: ReadonlyMap<string, string>,
  details?: Details,
): Promise<Verdict> {
  const { snapshots, options } = assertion;
  const fail = (but: string): Verdict => verdictOn(assertion, false, but);
  if (details?.diagnostics.some(isError)) return fail(describeErrors(details, 'the compilation'));
  const emptiness = whyNoOutput({ files: output, printed: details?.printed ?? [] }, ANY_FILE);
  if (emptiness) return fail(emptiness);
  const isIncluded = includedBy(options.include);
  const files = new Map([...output].filter(([path]) => isIncluded(path)));
  if (files.size === 0)
    throw misuse(`${matcher}'s include names none of the generated files: ${list([...output.keys()])}.`);
  // The input may lie in the same folder.
  const isInput = (path: string): boolean => details?.sources.has(path) === true && !output.has(path);
  const stored = readStoredFolder(folder, (path) => isIncluded(path) && !isInput(path));
  watcher()?.(Array.from(stored.keys(), (path) => `${folder}/${path}`));
  const isSame = stored.size === files.size && [...files].every(([path, text]) => isSameText(stored.get(path), text));
  if (!isSame && (snapshots.mode === 'all' || (snapshots.mode === 'new' && stored.size === 0))) {
    const left = update(folder, stored, files, options.include !== undefined);
    snapshots.countFile(stored.size === 0 ? 'added' : 'updated', false, undefined);
    if (left.length === 0) return verdictOn(assertion, true, 'it does.');
    return fail(
      `the folder also has ${list(left)}. -u deletes only what the option \`include\` names: give that, or delete them yourself.`,
    );
  }
  // A processor's sources run without their annotations.
  const sources = new Map([...(details?.graph.workspace.files ?? output)].filter(([path]) => !files.has(path)));
  const read = (file: string): string | undefined => (isInside(folder, file) ? undefined : readText(file));
  const onDisk = details ? undefined : { folder, before: read, after: read };
  let verdict = isSame ? verdictOn(assertion, true, 'it does.') : fail(NOT_WRITTEN);
  if (!isSame && stored.size > 0)
    verdict = await judgeVersions(assertion, { before: stored, after: files, sources, onDisk }, details?.settings);
  snapshots.countFile(verdict.holds ? 'matched' : 'unmatched', false, undefined);
  return verdict;
}

export function toBehaveLikeStored(snapshots: Snapshots, received: unknown, ...given: unknown[]): Promise<Verdict> {
  const [location, options = {}, ...extra] = isRecord(given[0]) ? [undefined, ...given] : given;
  if (extra.length > 0) throw misuse(`${matcher} takes only a path and options.`);
  // A lone `undefined` is a mistyped constant.
  if (location !== undefined || (given.length === 1 && given[0] === undefined))
    check(`${matcher}'s path`, location, LOCATION);
  const path = location === undefined ? undefined : toPath(location as string | URL);
  const checkOf = (what: string, ...unusable: Parameters<typeof checkStoredOptions>[3]): StoredCheck => ({
    matcher,
    snapshots,
    options: checkStoredOptions(matcher, options, what, unusable),
    stored: path ?? 'its snapshot',
  });
  const absolute = slash(resolve(dirname(snapshots.testFile), path ?? ''));
  if (typeof received === 'string') {
    const assertion = checkOf('one text', 'include');
    if (path !== undefined) return judgeFile(assertion, absolute, received);
    checkSnapFile(snapshots);
    return judgeMatch(assertion, received, snapshots.matchEntry(received, assertion.options.hint));
  }
  const details = DETAILS in Object(received) ? detailsOf('The compilation', received) : undefined;
  const output = details?.files ?? filesOf(received);
  if (path === undefined) throw misuse(`${matcher} needs the path of a folder for several files.`);
  const assertion = details
    ? checkOf('a compilation', 'hint', 'prelude', 'sources', 'options')
    : checkOf('several files', 'hint');
  return judgeFolder(assertion, absolute, output, details);
}
