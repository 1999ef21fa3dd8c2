import { execFileSync, type SpawnOptions, spawn } from 'node:child_process';
import { stripVTControlCharacters } from 'node:util';

/** Starts a program as a user would: without what this test run has put in the environment. */
export function start(program: string, args: string[], cwd: string, options: SpawnOptions = {}) {
  const own = Object.entries(process.env).filter(
    ([name]) => !/^(VITEST|TEST$|NODE_ENV$|MODE$|npm_(?!config_(registry|cache)))/.test(name),
  );
  const child = spawn(program, args, {
    ...options,
    cwd,
    env: { ...Object.fromEntries(own), NO_COLOR: '1', ...options.env },
  });
  let raw = '';
  for (const stream of [child.stdout, child.stderr]) {
    stream?.setEncoding('utf8').on('data', (text) => {
      raw += text;
    });
  }
  const output = () => stripVTControlCharacters(raw);
  const ended = new Promise<{ code: number | null; output: string; raw: string }>((resolve, reject) => {
    child.on('error', reject).on('close', (code) => resolve({ code, output: output(), raw }));
  });
  return { child, output, ended };
}

export const run = (...given: Parameters<typeof start>) => start(...given).ended;

export const node = (args: string[], cwd: string, options?: SpawnOptions) => run(process.execPath, args, cwd, options);

/** Runs a step of a test's set-up. */
export async function mustRun(...given: Parameters<typeof start>) {
  const { code, output } = await run(...given);
  if (code !== 0) throw new Error(`${given[0]} ${given[1].join(' ')} exited with ${code}:\n${output}`);
  return output;
}

/** The processes that run, zombies aside. */
export function processes() {
  const table = execFileSync('ps', ['-A', '-ww', '-o', 'pid=,ppid=,stat=,args='], { encoding: 'utf8' });
  return Array.from(table.matchAll(/^ *(\d+) +(\d+) +([^Z\s]\S*) +(.*)/gm), ([, pid, parent, , command]) => ({
    pid: Number(pid),
    parent: Number(parent),
    command,
  }));
}

export const isRunning = (pid: number) => processes().some((each) => each.pid === pid);

export function descendantsOf(pid: number) {
  const table = processes();
  const family = new Set([pid]);
  for (const member of family) for (const each of table) if (each.parent === member) family.add(each.pid);
  return table.filter((each) => each.pid !== pid && family.has(each.pid));
}

/** For `expect.poll`: long enough for a busy machine, and no measure of speed. */
export const PATIENTLY = { timeout: 45_000, interval: 50 };
