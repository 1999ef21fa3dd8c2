import { readdirSync, realpathSync } from 'node:fs';
import { isFile } from './tree.js';

/** Whether the disk lists each step of a path in just this spelling. */
function isListed(root: string, path: string): boolean {
  const names = path.split('/');
  return names.every((name, index) => readdirSync([root, ...names.slice(0, index)].join('/')).includes(name));
}

/** Whether two paths below `root` that differ only in case lead to one file, as on macOS and Windows. */
export function isRecased(root: string, first: string, second: string): boolean {
  if (first === second || first.toLowerCase() !== second.toLowerCase()) return false;
  if (!isFile(`${root}/${first}`) || !isFile(`${root}/${second}`)) return false;
  // Not every disk that ignores case has file numbers to compare.
  if (!isListed(root, first) || !isListed(root, second)) return true;
  return realpathSync(`${root}/${first}`) === realpathSync(`${root}/${second}`);
}
