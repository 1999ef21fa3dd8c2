// What does not depend on -u or CI. test/e2e/snapshot-habits.ts has the rest.
import { expect, it } from 'vitest';
import { failureOf, misuseOf } from '../../support/fixtures.js';

const prelude = "import { z } from 'zod';";

it('passes what does the same as the text that the runner wrote', async () => {
  await expect('export const a = "é";\nexport const f = (n: number) => n + n;').toBehaveLikeInline(`
    "export const a = 'é';
    export const f = (n: number) => n * 2;"
  `);
  await expect('const s = z.int().gte(1);').toBehaveLikeInline(`"const s = z.int().min(1);"`, { prelude });
});

it('fails with a counterexample', async () => {
  const assertion = () => expect('z.int().gt(1)').toBehaveLikeInline({ prelude }, `"z.int().min(1)"`);
  expect(await failureOf(assertion)).toContain('like the inline text, but it differs:\n\n✗ default differs on 1');
});

it('refuses misuse', async () => {
  for (const [assertion, message] of [
    [() => expect('a').not.toBehaveLikeInline(`"b"`), 'cannot be used with .not'],
    [() => expect({}).toBehaveLikeInline(`{}`), 'must be a string'],
    [() => expect('a').toBehaveLikeInline(1), "toBehaveLikeInline's text must be a string"],
    [() => expect('a').toBehaveLikeInline(`"a"`, { include: ['*'] }), 'cannot have include'],
  ])
    expect(await misuseOf(assertion)).toContain(message);
});
