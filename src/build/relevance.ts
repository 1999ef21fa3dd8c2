import { readdirSync } from 'node:fs';
import { isInside, isTypeScript, relativePath } from '../sources/paths.js';
import { isFolder } from '../sources/tree.js';
import type { BuildResult } from './build.js';
import { hashOnDisk, hashWritten } from './plan.js';
import type { Project } from './project.js';

const CONFIGURATION = /(^|\/)(package|[tj]sconfig[^/]*)\.json$/;

export function isWatchedFolder(name: string): boolean {
  return name !== 'node_modules' && !name.startsWith('.');
}

/** Whether a change at a path calls for another build. What the last build itself wrote or removed does not. */
export function isRelevant(file: string, project: Project, last: BuildResult | undefined): boolean {
  const path = relativePath(project.root, file);
  if (last?.plan && last.plan.conflicts.length === 0) {
    const text = last.files.get(path);
    if (text !== undefined) return hashOnDisk(file) !== hashWritten(text);
    if (last.plan.obsolete.includes(path)) return hashOnDisk(file) !== undefined;
  }
  if (
    file === project.tsconfig ||
    last?.inputs.has(file) ||
    last?.plan?.conflicts.some((conflict) => conflict.file === path)
  )
    return true;
  if (
    !path
      .split('/')
      .slice(0, -1)
      .every((name) => name === '..' || isWatchedFolder(name))
  )
    return false;
  if (isTypeScript(path) || CONFIGURATION.test(path) || (!last && /\.([cm]?js|json)$/.test(path))) return true;
  // A folder that came or went as a whole.
  if (isFolder(file))
    return readdirSync(file).some(
      (name) => !last?.inputs.has(`${file}/${name}`) && isRelevant(`${file}/${name}`, project, last),
    );
  const known = [
    ...(last?.inputs ?? []),
    ...Array.from(last?.plan ? last.files.keys() : [], (each) => `${project.root}/${each}`),
  ];
  return known.some((each) => isInside(file, each));
}
