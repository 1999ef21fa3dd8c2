// Two tsconfigs of a package can generate the same file. Once neither does, it is an orphan, and the next build of
// either removes it.
import { isFatal } from '../base/diagnostics/misuse.js';
import type { Manifest } from './disk/manifest.js';
import { type GenerationJob, generateProject } from './generation.js';
import { compilersOf, readSetup } from './setup.js';

/** What another tsconfig of the package generates now, or undefined if that cannot be found out. */
async function outputOf(
  name: string,
  manifest: Manifest,
  job: GenerationJob,
): Promise<ReadonlyMap<string, string> | undefined> {
  const { root } = job.setup;
  try {
    const setup = readSetup({ root, tsconfig: `${root}/${name}` });
    const other = { ...job, setup, compiler: compilersOf(setup).native, cache: undefined };
    const { output, program } = await generateProject(other, [...(manifest.get(name)?.keys() ?? [])]);
    const hasFailed = output.hasErrors() || (program?.syntaxErrors().length ?? 0) > 0;
    program?.close();
    return hasFailed ? undefined : output.files;
  } catch (error) {
    if (isFatal(error)) return undefined;
    throw error;
  }
}

/** Those of some paths that other tsconfigs than `project` have in the manifest, and no longer generate. */
export async function orphansAmong(
  paths: readonly string[],
  manifest: Manifest,
  project: string,
  job: GenerationJob,
): Promise<string[]> {
  const others = [...manifest].filter(([name]) => name !== project);
  let orphans = paths.filter((path) => others.some(([, files]) => files.has(path)));
  for (const [name, listed] of others) {
    if (!orphans.some((path) => listed.has(path))) continue;
    const files = await outputOf(name, manifest, job);
    orphans = orphans.filter((path) => !listed.has(path) || (files !== undefined && !files.has(path)));
  }
  return orphans;
}
