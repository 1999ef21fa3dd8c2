import { builtinModules } from 'node:module';
import { beforeAll, expect, it } from 'vitest';
import { folderWith } from '../support/folders.js';
import { npmInstall } from '../support/installed.js';
import { mirror } from '../support/mirror.js';

const NODE = builtinModules.filter((name) => /^[a-z]/.test(name) && name !== 'sys' && !name.startsWith('node:'));

let root: string;
beforeAll(async () => {
  root = folderWith({ 'package.json': '{ "private": true, "type": "module" }' });
  await npmInstall(
    root,
    'zod@4.6.7',
    'kysely@0.28.21',
    '@types/react@19.3.4',
    '@types/express@5.0.6',
    '@types/node@20.19.43',
  );
});

it.each([
  ['zod', 1500, { modules: ['zod'] }],
  ['kysely', 1400, { modules: ['kysely'] }],
  ['@types/react', 1300, { modules: ['react'] }],
  ['@types/express', 150, { modules: ['express', 'express-serve-static-core'], imports: ['express'], types: ['node'] }],
  ['@types/node', 4000, { modules: NODE.map((name) => `node:${name}`), imports: [], types: ['node'] }],
])('writes the type of each exported member of %s', async (name, least, library) => {
  const { members, refused, wrong, byName } = await mirror(root, library);
  const unwritten = Object.keys(refused).length;
  console.log(`${name}: ${members} members, ${wrong.length} wrong, ${unwritten} refused, ${byName} by their own name`);
  expect(wrong).toEqual([]);
  expect(members).toBeGreaterThan(least);
  expect(unwritten / members, JSON.stringify(refused, null, 1)).toBeLessThanOrEqual(0.01);
});
