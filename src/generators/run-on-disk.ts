import { statSync, utimesSync } from 'node:fs';
import { showsBug } from '../diagnostics/crash.js';
import { badOutput, isRecord } from '../diagnostics/misuse.js';
import { list } from '../diagnostics/wording.js';
import { type Deadline, EXPIRED } from '../engine/deadline.js';
import { createScratch, FIXTURE_FOLDER } from '../engine/scratch.js';
import type { GeneratorOptions } from '../rounds/processor.js';
import type { Output } from '../sources/output.js';
import { readTree, writeTree } from '../sources/tree.js';
import type { Workspace } from '../sources/workspace.js';
import { RunFailure } from './failure.js';
import type { Changes, DefinedDiskGenerator, Surroundings } from './generator.js';
import { ProjectCopy } from './project-copy.js';

export interface DiskRun {
  readonly generator: DefinedDiskGenerator;
  readonly label: string;
  readonly options: GeneratorOptions;
  readonly output: Output;
  readonly deadline: Deadline;
  readonly overwrite: boolean;
  readonly surroundings: Surroundings | undefined;
}

/** A fixture's scripts must not become ES modules because the project's package.json now lies above them. */
function filesToWrite(seen: Workspace): ReadonlyMap<string, string> {
  const hasScripts = [...seen.files.keys()].some((path) => path.endsWith('.js'));
  const needsOwn =
    hasScripts && !seen.files.has('package.json') && seen.packageType(`${seen.root}/any.js`) === 'module';
  return needsOwn ? new Map([...seen.files, ['package.json', '{}\n']]) : seen.files;
}

/** Dates the files back, and returns the test of whether one has been written since, be it with the same text. */
function noteWrites(dir: string, paths: Iterable<string>): (path: string) => boolean {
  const earlier = Math.floor(Date.now() / 1000) - 2;
  for (const path of paths) utimesSync(`${dir}/${path}`, earlier, earlier);
  return (path) => statSync(`${dir}/${path}`).mtimeMs !== earlier * 1000;
}

function checkUntouched(label: string, seen: Workspace, changes: Changes): void {
  const [path, text] = changes.find(([each]) => seen.files.has(each)) ?? [];
  if (path === undefined) return;
  throw badOutput(
    `${label} changed its input: it ${text === null ? 'removed' : 'rewrote'} ${path}. Generators can only add files, unless the option \`overwrite\` is true.`,
  );
}

/** For a generator that has written nothing. `returned` is its result, or what a command printed. */
function checkNothingLost(label: string, returned: unknown): void {
  const isFile = ([path, text]: [string, unknown]): boolean => path.includes('.') && typeof text === 'string';
  if (isRecord(returned) && Object.entries(returned).some(isFile))
    throw badOutput(`${label} returned files and wrote none. Write them below \`dir\`, or leave out onDisk.`);
  if (typeof returned === 'string' && showsBug(returned))
    throw new RunFailure(`wrote nothing, and printed a crash:\n${returned}`, 'crash');
}

/** Runs `onDisk` or `command` in a scratch folder, and returns what it has changed there. */
export async function runOnDisk(run: DiskRun): Promise<Changes | typeof EXPIRED> {
  const { generator, label, options, output, deadline, overwrite, surroundings } = run;
  const seen = output.workspace();
  const isCommand = generator.noun === 'command';
  const folder = (isCommand && surroundings?.folder) || FIXTURE_FOLDER;
  let project!: ProjectCopy;
  const { dir, remove } = createScratch(seen.root, (place) => {
    project = ProjectCopy.at(place, seen.root, folder);
    writeTree(`${place}/${folder}`, filesToWrite(seen));
    return `${place}/${folder}`;
  });
  try {
    const before = readTree(dir, 'output');
    const wasWritten = overwrite ? noteWrites(dir, before.keys()) : () => false;
    const running = (async () =>
      generator.run({ dir, options, signal: deadline.signal }, seen.root, surroundings?.env))();
    if ((await deadline.race(running.catch(() => undefined))) === EXPIRED) {
      // It may still write, and so bring the folder back.
      running.then(remove, remove);
      return EXPIRED;
    }
    const strays = project.changes(folder).map((path) => `../${path}`);
    if (strays.length > 0) {
      const ending = `changed the project, outside the fixture: ${list(strays, 5)}. (It had a copy, so no harm was done.)`;
      throw new RunFailure(ending, 'crash');
    }
    try {
      const returned = await running;
      const after = readTree(dir, 'output');
      const changes: Changes = [
        ...[...before.keys()]
          .filter((path) => seen.files.has(path) && !after.has(path))
          .map((path) => [path, null] as const),
        ...[...after].filter(([path, text]) => before.get(path) !== text || (seen.files.has(path) && wasWritten(path))),
      ];
      if (!overwrite) checkUntouched(label, seen, changes);
      if (changes.length === 0) checkNothingLost(label, returned);
      if (isCommand && returned) output.printed.push({ label, text: String(returned) });
      return changes;
    } finally {
      project.putAside();
    }
  } finally {
    remove();
  }
}
