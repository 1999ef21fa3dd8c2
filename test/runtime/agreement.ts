// Runs one program through the product, and through real tsc and Node.
import { compile } from 'vitest-environment-generated';
import { folderWith, REPOSITORY, write } from '../support/folders.js';
import { node } from '../support/processes.js';

export interface Program {
  files: Record<string, string>;
  compilerOptions?: Record<string, unknown>;
  /** Each is run on its own, as the first module of a process. By default main.ts. */
  entries?: string[];
}

const OPTIONS = {
  strict: true,
  target: 'es2022',
  lib: ['es2023', 'dom'],
  module: 'preserve',
  types: [],
  skipLibCheck: true,
};
const GLOBALS = { 'log.d.ts': 'declare function log(...values: unknown[]): void;' };

const root = folderWith({
  'node_modules/esm-only/package.json': '{ "type": "module", "exports": { "import": "./index.js" } }',
  'node_modules/esm-only/index.js': 'export let count = 0; export default () => ++count;',
  'node_modules/esm-only/index.d.ts': 'export let count: number; export default function (): number;',
  'node_modules/dual/package.json': '{ "exports": { "import": "./index.mjs", "require": "./index.cjs" } }',
  'node_modules/dual/index.mjs': "export const build = 'esm';",
  'node_modules/dual/index.cjs': "exports.build = 'cjs';",
  'node_modules/dual/index.d.mts': 'export const build: string;',
  'node_modules/dual/index.d.cts': 'export const build: string;',
  'node_modules/old/package.json': '{}',
  'node_modules/old/index.js':
    "Object.defineProperty(exports, '__esModule', { value: true }); exports.default = 'inner'; exports.named = 1;",
  'node_modules/old/index.d.ts': 'declare const value: unknown; export default value; export const named: number;',
  'node_modules/@types/node/index.d.ts': `/// <reference path="${REPOSITORY}/node_modules/@types/node/index.d.ts" />`,
  'library/flags.ts': 'export const enum Flag { On = 4 }',
});

/** Runs in both worlds, so it is self-contained. */
async function observe(load: () => Promise<unknown>) {
  const logged: string[] = [];
  const show = (_: string, value: unknown) => (value === undefined || typeof value === 'bigint' ? `(${value})` : value);
  Object.assign(globalThis, { log: (...values: unknown[]) => void logged.push(JSON.stringify(values, show)) });
  const thrown = await load().then(
    () => undefined,
    (error) => [error.name, error.code, /^(Syntax|Type)?Error$/.test(error.name) ? '' : error.message].join(' ').trim(),
  );
  // What the failure did not stop is allowed to end.
  await new Promise((resolve) => setTimeout(resolve, thrown ? 5 : 0));
  return { logged, ...(thrown && { thrown }) };
}

export async function byProduct({ files, compilerOptions, entries = ['main.ts'] }: Program) {
  const result = await compile(() => files, GLOBALS, { root, compilerOptions });
  const runs = [];
  for (const entry of result.success ? entries : []) runs.push(await observe(() => result.fresh().import(entry)));
  return {
    errors: result.errors.map(({ file, line, column, code }) => `${file}(${line},${column}) TS${code}`).sort(),
    runs,
  };
}

let count = 0;

export async function byTscAndNode({ files, compilerOptions, entries = ['main.ts'] }: Program) {
  const folder = `${root}/case-${count++}`;
  const roots = Object.keys({ ...files, ...GLOBALS }).filter((path) => /\.[cm]?tsx?$/.test(path));
  write(folder, {
    'package.json': '{ "type": "module" }',
    'tsconfig.json': JSON.stringify({ compilerOptions: { ...OPTIONS, ...compilerOptions }, files: roots }),
    ...GLOBALS,
    ...files,
  });
  const { code, output } = await node([`${REPOSITORY}/node_modules/typescript/bin/tsc`], folder);
  const errors = Array.from(
    output.matchAll(/^(\S+): error (TS\d+)/gm),
    ([, place, number]) => `${place} ${number}`,
  ).sort();
  if (code !== 0 && errors.length === 0) throw new Error(output);
  if (errors.length > 0) return { errors, runs: [] };
  // A worker has a module cache of its own, and starts sooner than a process.
  write(folder, {
    'observe.mjs': `
      import { parentPort, workerData } from 'node:worker_threads';
      parentPort.postMessage(await (${observe})(() => import(workerData)));`,
    'run.mjs': `
      import { once } from 'node:events';
      import { Worker } from 'node:worker_threads';
      const runs = [];
      for (const entry of ${JSON.stringify(entries.map((entry) => entry.replace(/tsx?$/, 'js')))}) {
        runs.push(...(await once(new Worker('./observe.mjs', { workerData: new URL(entry, import.meta.url).href }), 'message')));
      }
      console.log(JSON.stringify(runs));`,
  });
  return { errors, runs: JSON.parse((await node(['--no-warnings', 'run.mjs'], folder)).output) };
}
