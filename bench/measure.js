import { spawn } from 'node:child_process';
import { readdirSync, readFileSync } from 'node:fs';
import { write } from './project.js';

/** In MB: a process and all below it. Shared pages count once (Linux's PSS). NaN on other systems. */
export function memoryOf(pid, withChildren = true) {
  if (process.platform !== 'linux') return Number.NaN;
  try {
    const own = Number(/^Pss: +(\d+)/m.exec(readFileSync(`/proc/${pid}/smaps_rollup`, 'utf8'))?.[1] ?? 0) / 1024;
    if (!withChildren) return own;
    const children = readdirSync(`/proc/${pid}/task`).flatMap(
      (task) => readFileSync(`/proc/${pid}/task/${task}/children`, 'utf8').match(/\d+/g) ?? [],
    );
    return children.reduce((sum, child) => sum + memoryOf(child), own);
  } catch (error) {
    if (error.code === 'ENOENT' || error.code === 'ESRCH') return 0;
    throw error;
  }
}

/** Runs Node, which must succeed. */
export function measure(args, cwd, withMemory = false) {
  const start = performance.now();
  const child = spawn(process.execPath, args, { cwd, env: { ...process.env, CI: '', NO_COLOR: '1' } });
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
