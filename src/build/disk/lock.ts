// Each build that wants to write puts down a file of its own, and goes on only if it then sees no other. No two
// share a name, so one that a killed build has left can be removed without a race.
import { createHash, randomUUID } from 'node:crypto';
import { readdirSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { hostname } from 'node:os';
import { setTimeout } from 'node:timers/promises';

const PREFIX = '.generated-lock.';
/** Writing takes seconds at most. This frees a lock from another machine, or whose process id has been reused. */
const LONGEST_MILLISECONDS = 60_000;

function isRunning(pid: number): boolean {
  try {
    return process.kill(pid, 0);
  } catch (error) {
    return (error as NodeJS.ErrnoException).code === 'EPERM';
  }
}

function isAbandoned(root: string, name: string, machine: string): boolean {
  const [owner, pid] = name.slice(PREFIX.length).split('.');
  const madeAt = statSync(`${root}/${name}`, { throwIfNoEntry: false })?.mtimeMs ?? 0;
  return (owner === machine && !isRunning(Number(pid))) || Date.now() - madeAt > LONGEST_MILLISECONDS;
}

function canCreate(file: string): boolean {
  try {
    writeFileSync(file, '');
    return true;
  } catch (error) {
    if (['EROFS', 'EACCES', 'EPERM'].includes((error as NodeJS.ErrnoException).code ?? '')) return false;
    throw error;
  }
}

/** Runs an action while no other build of the package runs one. */
export async function exclusively<T>(root: string, action: () => T): Promise<T> {
  const machine = createHash('sha256').update(hostname()).digest('hex').slice(0, 8);
  for (;;) {
    const own = `${PREFIX}${machine}.${process.pid}.${randomUUID()}`;
    // In a read-only folder no lock can be written, but neither can any output. A build with nothing to write succeeds.
    if (!canCreate(`${root}/${own}`)) return action();
    try {
      const others = readdirSync(root).filter((name) => name.startsWith(PREFIX) && name !== own);
      const abandoned = others.filter((name) => isAbandoned(root, name, machine));
      for (const name of abandoned) rmSync(`${root}/${name}`, { force: true });
      if (abandoned.length === others.length) return action();
    } finally {
      rmSync(`${root}/${own}`, { force: true });
    }
    await setTimeout(10 + Math.random() * 40);
  }
}
