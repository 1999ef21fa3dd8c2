import { spawn } from 'node:child_process';
import { readdirSync, readFileSync } from 'node:fs';
import { write } from './project.js';

/** What `read` finds in /proc, or `otherwise` for a process that has just ended. */
function unlessEnded(read, otherwise) {
  try {
    return read();
  } catch (error) {
    if (error.code === 'ENOENT' || error.code === 'ESRCH') return otherwise;
    throw error;
  }
}

const textOf = (pid, name) => unlessEnded(() => readFileSync(`/proc/${pid}/${name}`, 'utf8'), '');

function childrenOf(pid) {
  const tasks = unlessEnded(() => readdirSync(`/proc/${pid}/task`), []);
  return tasks.flatMap((task) => textOf(pid, `task/${task}/children`).match(/\d+/g) ?? []);
}

/** The keeper of a runner's compilers, which is no longer below it once the worker that started it has ended. */
function keepersOf(runner) {
  const isKeeper = (pid) => {
    const [, script, , served] = textOf(pid, 'cmdline').split('\0');
    return script?.endsWith('keeper.cjs') && served === String(runner);
  };
  return readdirSync('/proc').filter((name) => /^\d+$/.test(name) && isKeeper(name));
}

/** In MB: a process and all that works for it. Shared pages count once (Linux's PSS). NaN on other systems. */
export function memoryOf(pid, withChildren = true) {
  if (process.platform !== 'linux') return Number.NaN;
  const family = new Set([String(pid), ...(withChildren ? keepersOf(pid) : [])]);
  for (const member of withChildren ? family : []) for (const child of childrenOf(member)) family.add(child);
  const kilobytesOf = (member) => Number(/^Pss: +(\d+)/m.exec(textOf(member, 'smaps_rollup'))?.[1] ?? 0);
  return [...family].reduce((sum, member) => sum + kilobytesOf(member), 0) / 1024;
}

/** Runs Node, which must succeed. */
export function measure(args, cwd, withMemory = false, node = { file: process.execPath, env: process.env }) {
  const start = performance.now();
  const child = spawn(node.file, args, { cwd, env: { ...node.env, CI: '', NO_COLOR: '1' } });
  let [output, memory] = ['', 0];
  for (const stream of [child.stdout, child.stderr]) {
    stream.on('data', (text) => {
      output += text;
    });
  }
  const sampler = setInterval(() => {
    if (withMemory) memory = Math.max(memory, memoryOf(child.pid));
  }, 100);
  return new Promise((resolve, reject) => {
    child.on('close', (code) => {
      clearInterval(sampler);
      if (code === 0) resolve({ seconds: (performance.now() - start) / 1000, memory, output });
      else reject(new Error(`${args.join(' ')} failed:\n${output}`));
    });
  });
}

/** Runs a test file in a folder of its own, and returns the JSON that it prints after `TIMES`. */
export async function timesOfTest(project, folder, text) {
  write(project, { [`${folder}/run.test.js`]: text });
  const args = ['node_modules/vitest/vitest.mjs', 'run', '--environment', 'generated', `${folder}/`];
  return JSON.parse(/^TIMES (.*)/m.exec((await measure(args, project)).output)[1]);
}

export const median = (values) => {
  const sorted = values.toSorted((a, b) => a - b);
  return (sorted[(sorted.length - 1) >> 1] + sorted[sorted.length >> 1]) / 2;
};

/**
 * Runs the contestants in turn, so that a drift in the machine's speed touches all, and prints a table. Sampling memory
 * takes processor time, so it has a first run to itself, which also warms the caches. One that `isSlow` has only that run.
 */
export async function compare(title, contestants, runs) {
  const firsts = [];
  for (const contestant of contestants) firsts.push(await contestant.run(true));
  const samples = contestants.map(({ isSlow }, index) => (isSlow ? [firsts[index].seconds] : []));
  for (let run = 0; run < runs; run++) {
    for (const [index, contestant] of contestants.entries()) {
      if (!contestant.isSlow) samples[index].push((await contestant.run(false)).seconds);
    }
  }
  const rows = samples.map((each, index) => ({ seconds: median(each), memory: firsts[index].memory }));
  console.log(
    `\n### ${title}\n\n| | Runs | Time (s) | × ours | Peak memory (MB) | × ours |\n| --- | --: | --: | --: | --: | --: |`,
  );
  for (const [index, { seconds, memory }] of rows.entries()) {
    const cells = [
      samples[index].length,
      seconds.toFixed(2),
      (seconds / rows[0].seconds).toFixed(2),
      memory.toFixed(0),
      (memory / rows[0].memory).toFixed(2),
    ];
    console.log(`| ${contestants[index].name} | ${cells.join(' | ')} |`);
  }
}
