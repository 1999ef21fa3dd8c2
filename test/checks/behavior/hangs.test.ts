import { expect, it, onTestFinished } from 'vitest';
import { sidesOf } from '../../support/changes.js';
import { generated } from '../../support/fixtures.js';
import { folderWith, link } from '../../support/folders.js';
import { PATIENTLY, start } from '../../support/processes.js';

async function verdictOn(text) {
  const [before, after] = sidesOf(text);
  const [reference, actual] = [await generated(before), await generated(after, { timeout: 3000 })];
  return expect(actual)
    .toBehaveLike(reference)
    .then(
      () => 'same',
      ({ message }) => message,
    );
}

it.each([
  'while (s === "");',
  'for (; s === ""; );',
  'do; while (s === "");',
  'while (s === "") {}',
  'try { while (s === ""); } catch {}',
  'void (async () => { await 0; while (s === ""); })();',
])('stops %s', async (loop) => {
  const verdict = await verdictOn(`export function f(s: string) { «|${loop}» return s; }`);
  expect(verdict).toMatch(/f differs on f\(""\).*generated: does not end/s);
});

it.each([
  [
    `export const f = { '~standard': { version: 1, vendor: 'a', validate(value: unknown) {
      «|try { while (value === ''); } catch {}» return { value }; } } };`,
    'generated: does not end',
  ],
  ['let n = 0; «|try { while (n === 0); } catch {}» export const f = (s: string) => s + n;', 'A loop has not ended'],
])('sees a loop whose error is caught in %s', async (text, message) => {
  expect(await verdictOn(text)).toContain(message);
});

it('lets a long loop end', async () => {
  const text = `const all = new Uint8Array(3_000_000); for (let i = 0; i < all.length; i++) all[i] = i;
    export const last = «all[all.length - 1]|all.at(-1)!»;`;
  expect(await verdictOn(text)).toBe('same');
});

it('runs a branch that is a lone semicolon as it is written', async () => {
  const text =
    'export function f(n: number) { «if (n <= 1) return 0;|for (; n > 1 && !n; ); if (n > 1) {} else return 0;» return n; }';
  expect(await verdictOn(text)).toBe('same');
});

it.each([
  ['function', 'export const f = (s: string) => «true|!/(a+)+$/.test(LONG) && s === s»;'],
  ['nested group', 'export const f = (s: string) => «true|!/^([a-z]+(-)?)+$/.test(LONG) && s === s»;'],
  ['validator', "import { z } from 'zod'; export const f = z.string()«|.refine(() => !/(a+)+$/.test(LONG))»;"],
])('ends a pattern that backtracks in a %s', async (_, text) => {
  expect(await verdictOn(`${text} const LONG = 'a'.repeat(80) + '!';`)).toContain(
    'f hangs in its new version: a call did not finish within 3000 ms',
  );
});

it('names a call that cannot be interrupted', async () => {
  const script = `import { expect, it } from 'vitest';
    import { compile } from 'vitest-environment-generated';
    it('compares', async () => {
      const reference = await compile(() => 'export const f = async () => true;', {});
      const slow = "export const f = async () => { await 0; return /(a+)+$/.test('a'.repeat(80) + '!'); };";
      await expect(await compile(() => slow, {}, { timeout: 3000 })).toBehaveLike(reference);
    });`;
  const folder = link(folderWith({ 'a.test.js': script }), 'vitest', 'fast-check');
  const { child, output } = start(process.execPath, ['node_modules/vitest/vitest.mjs', 'run'], folder, {
    detached: true,
  });
  onTestFinished(() => void process.kill(-child.pid, 'SIGKILL'));
  await expect.poll(output, PATIENTLY).toMatch(/f did not finish within 3000 ms.* It is being compared/);
});
