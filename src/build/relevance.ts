import { readdirSync } from 'node:fs';
import { isInside, isJavaScript, isTypeScript, relativePath } from '../base/sources/paths.js';
import { isFolder } from '../base/sources/tree.js';
import type { BuildResult } from './build.js';
import { hashOnDisk, hashWritten } from './disk/plan.js';
import type { Project } from './project.js';
import { isCodeOrJson, isWatchedFolder } from './workspace-packages.js';

const CONFIGURATION = /(^|\/)(package|[tj]sconfig[^/]*)\.json$/;

/** For a file that the last build wrote or removed, whether it is still as that left it. */
function isAsBuilt(file: string, path: string, { plan, files }: BuildResult): boolean | undefined {
  if (!plan || plan.conflicts.length > 0) return undefined;
  const text = files.get(path);
  if (text !== undefined) return hashOnDisk(file) === hashWritten(text);
  return plan.obsolete.includes(path) ? hashOnDisk(file) === undefined : undefined;
}

/** Whether a folder that came or went as a whole holds, or held, anything that matters. */
function isRelevantFolder(folder: string, project: Project, last: BuildResult | undefined): boolean {
  if (isFolder(folder)) {
    const entries = readdirSync(folder).map((name) => `${folder}/${name}`);
    return entries.some((entry) => !last?.inputs.has(entry) && isRelevant(entry, project, last));
  }
  const outputs = Array.from(last?.plan ? last.files.keys() : [], (path) => `${project.root}/${path}`);
  return [...(last?.inputs ?? []), ...outputs].some((file) => isInside(folder, file));
}

/** Whether a change at a path calls for another build. `last` is undefined if the last one could not start. */
export function isRelevant(file: string, project: Project, last: BuildResult | undefined): boolean {
  const path = relativePath(project.root, file);
  const isUntouched = last && isAsBuilt(file, path, last);
  if (isUntouched !== undefined) return !isUntouched;
  if (file === project.tsconfig || last?.inputs.has(file)) return true;
  if (last?.plan?.conflicts.some((conflict) => conflict.file === path)) return true;

  const holder = last?.packages.find((folder) => isInside(folder, file));
  const inPackage = holder === undefined ? [] : relativePath(holder, file).split('/');
  if (holder !== undefined && isCodeOrJson(file) && inPackage.slice(0, -1).every(isWatchedFolder)) return true;
  if (holder !== undefined && !inPackage.every(isWatchedFolder)) return false;

  const folders = path.split('/').slice(0, -1);
  if (!folders.every((name) => name === '..' || isWatchedFolder(name))) return false;
  if (last?.emitFolders.some((folder) => isInside(folder, file))) return false;
  const mayBeProcessor = !last && (isJavaScript(path) || path.endsWith('.json'));
  return isTypeScript(path) || CONFIGURATION.test(path) || mayBeProcessor || isRelevantFolder(file, project, last);
}
