import { existsSync } from 'node:fs';
import { beforeAll, expect, it } from 'vitest';
import { installed } from '../support/installed.js';
import { mustRun, node } from '../support/processes.js';

const SCRIPT = `
  import { compile } from 'vitest-environment-generated/core';
  const options = { typescript: process.argv[2] };
  const right = await compile(() => ({
    'a.ts': "import { b } from './b.js'; import c from './c.mjs'; export enum E { A = b } export const sum = E.A + c;",
    'b.ts': 'export const b = 1; export const all = (list: NodeList) => [...list].at(0);',
    'c.mts': 'export default 2;',
  }), {}, options);
  const wrong = await compile(() => 'export const f = (a) => a;', {}, options);
  console.log(JSON.stringify([right.errors, (await right.import('a.ts')).sum, wrong.errors.map(({ code }) => code)]));
`;

let folder: string;
beforeAll(async () => {
  folder = await installed([], { 'check.js': SCRIPT });
});

it.each(['5.0.2', '5.3.3', '5.4.2'])(
  'judges with TypeScript %s under our defaults, and leaves tsc alone',
  async (version) => {
    const prefix = `./tools/${version}`;
    await mustRun(
      'npm',
      ['install', '--no-audit', '--prefer-offline', '--prefix', prefix, `typescript@${version}`],
      folder,
    );
    expect(existsSync(`${folder}/${prefix}/package.json`)).toBe(true);
    expect(await node(['check.js', prefix], folder)).toMatchObject({ code: 0, output: '[[],3,[7006]]\n' });
    expect(await mustRun('npx', ['--no', '--', 'tsc', '--version'], folder)).toContain('Version 7.');
  },
);
