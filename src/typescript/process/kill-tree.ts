import { spawnSync } from 'node:child_process';

/** Ends a process that leads a group of its own, with everything that it started. */
export function killTree(pid: number, isRunning = true): void {
  if (process.platform === 'win32') {
    // Once a process has ended, its id may already be another's.
    if (isRunning) spawnSync('taskkill', ['/pid', String(pid), '/t', '/f'], { windowsHide: true });
    return;
  }
  // A descendant that left the group can be found only while its parent runs.
  for (const member of [pid, ...(isRunning ? descendantsOf(pid) : [])]) {
    for (const target of member === pid ? [-pid] : [-member, member]) {
      try {
        process.kill(target, 'SIGKILL');
      } catch {
        // It has ended already, or leads no group.
      }
    }
  }
}

function descendantsOf(pid: number): number[] {
  const table = spawnSync('ps', ['-A', '-o', 'pid=', '-o', 'ppid='], { encoding: 'utf8' }).stdout ?? '';
  const rows = Array.from(table.matchAll(/(\d+) +(\d+)/g), (row) => ({
    child: Number(row[1]),
    parent: Number(row[2]),
  }));
  const family = new Set([pid]);
  for (const member of family) for (const { child, parent } of rows) if (parent === member) family.add(child);
  return [...family].slice(1);
}
