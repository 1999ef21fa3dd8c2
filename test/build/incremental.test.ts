import { expect, it } from 'vitest';
import { read, write } from '../support/folders.js';
import { watching } from './application.js';
import { expectCleanResults, project } from './random-edits.js';

it('hands processors only what an edit can affect', async () => {
  const app = project({
    'src/base.ts': 'export class Base { id = 1 }',
    'src/a.ts': "import { Base } from './base.js';\n/** @Shape */ export class A extends Base {}",
    'src/b.ts': "import type { AShape } from './A.shape.js';\n/** @Shape */ export class B { a?: AShape['id'] }",
    'src/c.ts': '/** @Shape */ export class C {}',
    'src/d.ts': '/** @Listed */ export class D {}',
    'src/e.ts': 'export const e = 1;',
  });
  const { after } = await watching(app);
  const handedAfter = async (files) => (await after(() => write(app, files))).match(/(?<=handed |listed )\w+/g) ?? [];

  expect(await handedAfter({ 'src/e.ts': 'export const e = 2;' })).toEqual([]);
  expect(await handedAfter({ 'src/c.ts': '/** @Shape */ export class C { c = 1 }' })).toEqual(['C']);
  expect(await handedAfter({ 'src/base.ts': "export class Base { id = '' }" })).toEqual(['A', 'B']);
  expect(read(app, 'src/B.shape.ts')).toContain('a: string | undefined');
  expect(await handedAfter({ 'src/d.ts': '/** @Listed */ export class D { d = 1 }' })).toEqual(['A', 'C', 'D', 'B']);
});

it("follows a change in the style of the project's imports", async () => {
  const user = (ending) => ({ 'src/user.ts': `export * from './a${ending}';` });
  const app = project(
    { 'src/b.ts': 'export class Part {}\n/** @Shape */ export class B { part?: Part }', ...user('.js') },
    { module: 'preserve' },
  );
  const { after } = await watching(app);
  expect(read(app, 'src/B.shape.ts')).toContain("from './b.js'");
  await after(() => write(app, user('')));
  expect(read(app, 'src/B.shape.ts')).toContain("from './b'");
});

// The compatibility suite has longer runs.
it('gives what a clean build gives after every edit', () => expectCleanResults({ seed: 1, steps: 6 }));
