import { parseArgs } from 'node:util';
import { misuse } from '../../../base/diagnostics/misuse.js';
import { escapeInvisible, indent, show } from '../../../base/diagnostics/wording.js';
import type { Sameness } from '../judgement.js';
import { compareFile, type FileVerdict } from './compare-file.js';
import { onDisk, since, type Versions } from './versions.js';

const HELP = `Tells which changes to generated code change what it does.

Usage: generated diff <before> <after>              Two files, or two folders
       generated diff --since <revision> [paths…]   The working tree against a git revision

      --no-run        Execute none of the code. Changes to what runs are then unverified.
      --json          Print the verdicts as JSON
      --timeout <ms>  For each file, or each entry of a .snap file (default: 60000)
  -h, --help          Show this text

Each file is the same, differs, or is unverified.
Exit code: 0 if all are the same, 1 if not, 2 for misuse.`;

const OPTIONS = {
  since: { type: 'string' },
  'no-run': { type: 'boolean' },
  json: { type: 'boolean' },
  timeout: { type: 'string', default: '60000' },
  help: { type: 'boolean', short: 'h' },
} as const;

const usageError = (message: string): Error => misuse(`${message} See \`generated diff --help\`.`);

function parse(
  args: readonly string[],
): ReturnType<typeof parseArgs<{ options: typeof OPTIONS; allowPositionals: true }>> {
  try {
    return parseArgs({ args: [...args], options: OPTIONS, allowPositionals: true });
  } catch (error) {
    throw usageError(`${(error as Error).message.split(/\.\s/)[0]}.`);
  }
}

function versionsFor(revision: string | undefined, paths: readonly string[]): Versions {
  if (revision !== undefined) return since(revision, paths);
  const [before, after, ...more] = paths;
  if (before === undefined || after === undefined || more.length > 0)
    throw usageError('`generated diff` takes two files or two folders, or --since.');
  return onDisk(before, after);
}

function describe({ path, entry, verdict, message }: FileVerdict): string {
  return `${verdict}: ${escapeInvisible(entry === undefined ? path : `${path} › ${entry}`)}\n${indent(message)}\n`;
}

/** Runs the command, and returns its exit code. `onProgress` gets undefined at the end. */
export async function diff(
  args: readonly string[],
  onProgress: (activity: string | undefined) => void,
): Promise<number> {
  const { values, positionals } = parse(args);
  if (values.help) {
    console.log(HELP);
    return 0;
  }
  if (!/^[1-9]\d*$/.test(values.timeout))
    throw usageError(`--timeout takes milliseconds, but it was given ${show(values.timeout)}.`);
  const versions = versionsFor(values.since, positionals);
  if (versions.files.size + versions.unchanged === 0) throw misuse('There are no files to compare.');
  const verdicts: FileVerdict[] = [];
  const options = { runsCode: !values['no-run'], timeout: Number(values.timeout) };
  try {
    for (const [index, [file, path]] of [...versions.files].entries()) {
      onProgress(`Comparing file ${index + 1} of ${versions.files.size}`);
      verdicts.push(...(await compareFile(file, path, versions, options)));
    }
  } finally {
    onProgress(undefined);
  }
  const counts: Record<Sameness, number> = { same: versions.unchanged, differs: 0, unverified: 0 };
  for (const { verdict } of verdicts) counts[verdict]++;
  const others = verdicts.filter(({ verdict }) => verdict !== 'same');
  const summary = `${counts.same} same, ${counts.differs} different, ${counts.unverified} unverified`;
  console.log(
    values.json ? JSON.stringify({ files: verdicts, counts }, null, 2) : [...others.map(describe), summary].join('\n'),
  );
  return others.length === 0 ? 0 : 1;
}
