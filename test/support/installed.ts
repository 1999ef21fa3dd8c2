import { join } from 'node:path';
import { inject } from 'vitest';
import { folderWith, REPOSITORY, read, type Tree, treeOf } from './folders.js';
import { mustRun, run } from './processes.js';

export const tarball = () => inject('tarball');

export const npmInstall = (folder: string, ...packages: string[]) =>
  mustRun('npm', ['install', '--save-dev', '--no-audit', '--no-fund', '--prefer-offline', ...packages], folder);

/** A new project with the packed package and some others installed. */
export async function installed(packages: string[], files: Tree = {}) {
  const folder = folderWith({ 'package.json': '{ "private": true, "type": "module" }', ...files });
  await npmInstall(folder, tarball(), ...packages);
  return folder;
}

/** The tests that every runner runs, with the packages that they load. Add them after installing. */
export const SUITES: Tree = {
  ...treeOf(join(REPOSITORY, 'test/e2e'), 'suites/'),
  'node_modules/shapes/package.json': '{ "name": "shapes", "version": "1.0.0" }',
  'node_modules/shapes/index.js': 'exports.Shape = class Shape {};',
  'node_modules/shapes/index.d.ts': 'export class Shape {}',
  'node_modules/only-esm/package.json':
    '{ "name": "only-esm", "type": "module", "exports": { "import": "./index.js" } }',
  'node_modules/only-esm/index.js': 'export const answer = 42;',
  'node_modules/only-esm/index.d.ts': 'export const answer: number;',
};

/** The packages that bring a version of Node, and the program among them. */
export const NODE_PACKAGE = `node-${process.platform}-${process.arch}`.replace('darwin-arm64', 'bin-darwin-arm64');
export const nodeIn = (folder: string) => join(folder, 'node_modules', NODE_PACKAGE, 'bin/node');

/** A test file that runs one of the suites. `runner` gives `describe`, `it`, `expect` and `timers`. */
export function suiteFile(suite: string, entry: string, runner: string, format: 'esm' | 'cjs' = 'esm') {
  const modules = {
    generated: `vitest-environment-generated${entry}`,
    processor: 'vitest-environment-generated/processor',
    annotation: 'vitest-environment-generated/annotation',
    laws: 'vitest-environment-generated/laws',
    fc: 'fast-check',
    shapes: 'shapes',
  };
  const load = ([name, from]: string[]) =>
    format === 'esm' ? `import * as ${name} from '${from}';` : `const ${name} = require('${from}');`;
  return [
    runner,
    ...Object.entries(modules).map(load),
    format === 'esm' ? `import suite from './suites/${suite}.cjs';` : `const suite = require('./suites/${suite}.cjs');`,
    `suite({ describe, it, expect, timers, ${Object.keys(modules).join(', ')} });`,
  ].join('\n');
}

export const PROJECT_DEFAULTS = { generatorOptions: { greeting: 'from the config' } };

/** Runs Vitest or Jest, and reads the report that both write in one format. */
export async function reportOf(program: string, args: string[], folder: string, env = {}) {
  const { code, output } = await run(program, [...args, '--outputFile=report.json'], folder, { env });
  const files = JSON.parse(read(folder, 'report.json')).testResults;
  const tests = files.flatMap((file) => file.assertionResults);
  const failed = tests.filter(({ status }) => status === 'failed');
  return {
    code,
    output: output + files.map(({ message }) => message).join('\n'),
    passed: tests.filter(({ status }) => status === 'passed').length,
    failures: Object.fromEntries(failed.map(({ title, failureMessages }) => [title, failureMessages.join('\n')])),
  };
}
