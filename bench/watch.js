// The time from saving one file to the end of the build that follows, beside tsc --watch.
import { spawn } from 'node:child_process';
import { cpSync, mkdirSync, readFileSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { setTimeout } from 'node:timers/promises';
import { createApplication } from './build.js';
import { compare, measure, memoryOf } from './measure.js';

const BUILD = ['../node_modules/vitest-environment-generated/dist/cli.js', 'build'];
const TSC = ['../node_modules/typescript5/bin/tsc', '--watch', '--noEmit', '--preserveWatchOutput'];

/** Starts a watcher. `next` gives what it prints up to the end of its next build. */
function start(args, cwd) {
  const child = spawn(process.execPath, args, { cwd, stdio: ['ignore', 'pipe', 'inherit'] });
  const next = () =>
    new Promise((resolve, reject) => {
      let output = '';
      const onExit = () => reject(new Error(`${args.join(' ')} ended:\n${output}`));
      child.once('exit', onExit).stdout.on('data', (text) => {
        output += text;
        if (!/Watching for (file )?changes/.test(output)) return;
        child.off('exit', onExit).stdout.removeAllListeners('data');
        resolve(output);
      });
    });
  return { child, next };
}

/** A copy of the application with a watcher of its own. */
async function watched(project, name, args, prepare) {
  const folder = `${project}/watch-${name}`;
  rmSync(folder, { recursive: true, force: true });
  cpSync(`${project}/app-1000`, folder, { recursive: true });
  prepare?.(folder);
  const watcher = start(args, folder);
  await watcher.next();
  return { ...watcher, folder };
}

function withTypeScript5(folder) {
  mkdirSync(`${folder}/node_modules`);
  symlinkSync(`${folder}/../node_modules/typescript5`, `${folder}/node_modules/typescript`, 'junction');
}

function withoutIsolating(folder) {
  const text = "import builder from '../builder/processor.js';\nexport default { ...builder, isolating: false };\n";
  writeFileSync(`${folder}/whole.ts`, text);
  writeFileSync(`${folder}/package.json`, '{ "type": "module", "generated": { "processors": ["./whole.ts"] } }');
}

let edits = 0;

/** Each run gives the class or interface in a file one more field, and the watcher must report `expected`. */
function contestant(name, { child, next, folder }, file, expected) {
  const run = async () => {
    await setTimeout(1000);
    const path = `${folder}/src/${file}`;
    const text = readFileSync(path, 'utf8').replace(/(class|interface) \w+ \{/, `$& added${edits++}?: string;`);
    const [printed, startedAt] = [next(), performance.now()];
    writeFileSync(path, text);
    const output = await printed;
    const seconds = (performance.now() - startedAt) / 1000;
    if (!output.includes(expected)) throw new Error(`${name} did not report "${expected}":\n${output}`);
    return { seconds, memory: memoryOf(child.pid) };
  };
  return { name, run };
}

export async function benchWatch(project, { runs = 5 }) {
  createApplication(project, 1000);
  await measure(BUILD, `${project}/app-1000`);
  const ours = [...BUILD, '--watch'];
  const watchers = [
    ['`generated build --watch`', await watched(project, 'ours', ours)],
    ['The same, judged by TypeScript 5.9', await watched(project, 'older', ours, withTypeScript5)],
    ['The same, the processor not `isolating`', await watched(project, 'whole', ours, withoutIsolating)],
  ];
  const tsc = await watched(project, 'tsc', TSC);
  try {
    for (const [what, file, written] of [
      ['an annotated class', 'part10/file500.ts', 1],
      ['a file without annotations', 'part10/file501.ts', 0],
    ]) {
      const contestants = [
        ...watchers.map(([name, watcher]) => contestant(name, watcher, file, `generated: ${written} written`)),
        contestant('`tsc --watch --noEmit`, TypeScript 5.9', tsc, file, 'Found 0 errors'),
      ];
      await compare(`After an edit to ${what}, among 1,000 files`, contestants, runs);
    }
  } finally {
    for (const { child } of [...watchers.map(([, watcher]) => watcher), tsc]) child.kill();
  }
}
