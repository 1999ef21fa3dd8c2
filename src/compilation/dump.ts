import { existsSync, symlinkSync } from 'node:fs';
import { resolve } from 'node:path';
import type { ParsedOptions } from '../compiler/program.js';
import { projectFiles } from '../compiler/project-files.js';
import { moduleFolders } from '../engine/scratch.js';
import { isInside, slash } from '../sources/paths.js';
import { writeTree } from '../sources/tree.js';
import type { Workspace } from '../sources/workspace.js';
import type { Settings } from './options.js';

/** Writes a fixture below GENERATED_DUMP, if that is set, as a project that `tsc -p` opens. Returns its folder. */
export async function dump(
  name: string,
  workspace: Workspace,
  settings: Settings,
  parsed: ParsedOptions,
): Promise<string | undefined> {
  if (!process.env.GENERATED_DUMP) return undefined;
  const { createHash } = await import('node:crypto');
  const top = slash(resolve(settings.root, process.env.GENERATED_DUMP));
  // With these two as one virtual folder, `../src/x.js` still reaches the project.
  const rootDirs = [top, settings.root, ...((parsed.rootDirs as string[] | undefined) ?? [])];
  const { files } = projectFiles(
    workspace,
    { ...settings, compilerOptions: { ...settings.compilerOptions, rootDirs } },
    parsed,
  );
  const hash = createHash('sha256')
    .update(JSON.stringify([...files]))
    .digest('hex')
    .slice(0, 8);
  const folder = `${top}/${name.replace(/[^\w.]+/g, '-').slice(0, 60)}-${hash}`;
  writeTree(folder, files);
  const [modules] = moduleFolders(settings.root);
  if (modules && !isInside(settings.root, top) && !existsSync(`${top}/node_modules`)) {
    try {
      symlinkSync(modules, `${top}/node_modules`, 'junction');
    } catch (error) {
      // Another worker was quicker.
      if ((error as NodeJS.ErrnoException).code !== 'EEXIST') throw error;
    }
  }
  return folder;
}
