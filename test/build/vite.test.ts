import { join } from 'node:path';
import { build, createServer } from 'vite';
import { expect, it, onTestFinished, vi } from 'vitest';
import generated from 'vitest-environment-generated/vite';
import { misuseOf } from '../support/fixtures.js';
import { read, treeOf, write } from '../support/folders.js';
import { node, PATIENTLY } from '../support/processes.js';
import { application, marked, TEMPLATE_TSCONFIGS } from './application.js';
import { manifest, workspace } from './workspace.js';

const MAIN = {
  'src/main.ts':
    "import { name } from '../gen/A.js';\nimport { A } from './a.js';\ndeclare const console: { log(text: string): void };\nconsole.log(name + A.name);",
};
const configFor = (root: string, options = {}) => ({
  root,
  configFile: false,
  logLevel: 'silent',
  plugins: [generated(options)],
});
const bundle = (root: string, options = {}) =>
  build({
    ...configFor(root, options),
    build: { minify: false, lib: { entry: 'src/main.ts', formats: ['es'], fileName: 'main' } },
  });

it('generates before a build, and keeps annotations out of the bundle', async () => {
  const root = application(MAIN);
  await bundle(root, { options: { prefix: 'x' } });
  expect(read(root, 'dist/main.js')).not.toMatch(/Named|defineAnnotation/);
  expect(await node(['dist/main.js'], root)).toMatchObject({ code: 0, output: 'xAA\n' });
});

it("needs no option for the tsconfigs of Vite's templates", async () => {
  const root = application({ ...MAIN, ...TEMPLATE_TSCONFIGS });
  await bundle(root);
  expect(await node(['dist/main.js'], root)).toMatchObject({ code: 0, output: 'AA\n' });
});

it('keeps annotations out when their module has other exports that are used', async () => {
  const root = application({
    ...MAIN,
    'src/barrel.ts': "export * from './named.js'; export const other = 1;",
    'src/a.ts': "import { Named, other } from './barrel.js';\n@Named export class A { a = other }",
  });
  await bundle(root);
  expect(read(root, 'dist/main.js')).not.toMatch(/Named|defineAnnotation/);
});

it('gives `?raw` the text of a file, annotations and all', async () => {
  const root = application({ 'src/main.ts': "// @ts-ignore\nexport { default } from './a.ts?raw';" });
  await bundle(root);
  expect(read(root, 'dist/main.js')).toContain(JSON.stringify(read(root, 'src/a.ts')));
});

it('keeps annotations out of a worker', async () => {
  const root = application({
    'src/main.ts':
      "import Marked from './a.js?worker';\nnew Marked();\nnew Worker(new URL('./b.ts', import.meta.url));",
    'src/a.ts': `${marked('A')}postMessage(new A());`,
    'src/b.ts': `${marked('B')}postMessage(new B());`,
  });
  await bundle(root);
  const workers = Object.values(treeOf(`${root}/dist/assets`));
  expect(workers).toEqual([expect.stringContaining('postMessage'), expect.stringContaining('postMessage')]);
  expect(workers.join()).not.toMatch(/Named|defineAnnotation/);
});

it("fails a build on a processor's error", async () => {
  await expect(bundle(application({ ...MAIN, 'src/b.ts': marked('Refused') }))).rejects.toThrow(
    /src\/b.ts:2:21 - error: Not that name/,
  );
});

it('generates after each change in dev, and shows errors in the overlay', async () => {
  const root = application(MAIN);
  const server = await createServer({ ...configFor(root), server: { host: '127.0.0.1', port: 0 } });
  onTestFinished(() => server.close());
  const send = vi.spyOn(server.ws, 'send');
  const sent = () => send.mock.calls.map(([payload]) => payload);
  await server.listen();
  const served = async (path: string) => (await fetch(`${server.resolvedUrls.local[0]}${path}`)).text();

  expect(await served('src/a.ts')).toMatch(/^[^@]*class A/);
  expect(await served('gen/A.ts')).toContain('"A"');
  write(root, { 'src/b.ts': marked('Refused') });
  await expect.poll(sent, PATIENTLY).toContainEqual({
    type: 'error',
    err: expect.objectContaining({ message: expect.stringContaining('Not that name') }),
  });
  write(root, { 'src/b.ts': marked('B') });
  await expect.poll(sent, PATIENTLY).toContainEqual({ type: 'full-reload' });
  expect(await served('gen/B.ts')).toContain('"B"');
  write(root, { 'src/a.ts': `${marked('A')}export const edited = 1;` });
  await expect.poll(() => served('src/a.ts'), PATIENTLY).toContain('edited');
});

it('generates in dev once another package of the workspace is built', async () => {
  const root = workspace({
    'app/src/a.ts': "import type { Base } from 'core'; /** @Make */ export interface A extends Base {}",
    'app/package.json': manifest({ dependencies: { core: '*' } }),
  });
  const server = await createServer({ ...configFor(root), server: { host: '127.0.0.1', port: 0 } });
  onTestFinished(() => server.close());
  await server.listen();
  await expect.poll(() => Object.keys(server.watcher.getWatched()), PATIENTLY).toContain(join(root, '../core'));
  write(root, { '../core/lib/index.d.ts': 'export interface Base { id: 1 }' });
  await expect.poll(() => read(root, 'src/a.g.ts'), PATIENTLY).toContain('[A, 1]');
});

it('refuses an unknown option', async () => {
  expect(await misuseOf(() => generated({ project: 'a' }))).toContain('cannot have "project"');
});
