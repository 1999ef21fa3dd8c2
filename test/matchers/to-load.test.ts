import { expect, it } from 'vitest';
import { failureOf, generated, misuseOf } from '../support/fixtures.js';

const good = await generated({ 'a.ts': "export const a = await import('./b.js');", 'b.ts': 'export const b = 1;' });
const cycle = await generated({
  'base.ts': "import { Child } from './child.js';\nexport class Base { make() { return new Child(); } }",
  'child.ts': "import { Base } from './base.js';\nexport class Child extends Base {}",
});

it('passes when every module is a possible entry', () => expect(good).toLoad());

it('finds a cycle that throws from one side only', async () => {
  const message = await failureOf(() => expect(cycle).toLoad());
  expect(message).toContain('but loading fails from base.ts:');
  expect(message).toContain("ReferenceError: Cannot access 'Base' before initialization");
  expect(message).toContain('> 2 | export class Child extends Base {}');
});

it('gives up on a module that never finishes', async () => {
  const stuck = await generated('await new Promise(() => {}); export {};', { timeout: 1000 });
  expect(await failureOf(() => expect(stuck).toLoad())).toContain('did not finish within 1000 ms');
});

it('can be negated, but not when there is nothing to load', async () => {
  await expect(cycle).not.toLoad();
  expect(await failureOf(() => expect(good).not.toLoad())).toContain(
    'not to load from each of its modules, but it does.',
  );
  const types = await generated({ 'a.d.ts': 'export {};' });
  expect(await failureOf(() => expect(types).toLoad())).toContain('no module that can run was generated, only: a.d.ts');
  expect(await failureOf(() => expect(types).not.toLoad())).toContain('no module that can run');
});

it('refuses an argument', async () => {
  expect(await misuseOf(() => expect(good).toLoad('a.ts'))).toBe('toLoad takes no arguments.');
});

it('loads JSON, but for a tsconfig', async () => {
  await expect(await generated({ 'a.json': '{}', 'tsconfig.app.json': '{ /* none */ }' })).toLoad();
  const broken = await generated({ 'a.json': '{ a:' });
  expect(await failureOf(() => expect(broken).toLoad())).toMatch(/Entered through a.json:\s+SyntaxError/);
});
