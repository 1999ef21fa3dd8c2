// A project's way from the runner's own snapshots to ours, which every runner goes.
import { existsSync } from 'node:fs';
import { expect } from 'vitest';
import { read, treeOf, write } from '../support/folders.js';

const BEFORE = 'export const f = (n: number) =>\n  `"\\\\"` + (n * 2);';
const REFACTORED = BEFORE.replace('n * 2', 'n + n');
const CHANGED = BEFORE.replace('n * 2', 'n * 3');

const ORIGINAL = `
describe('a suite', () => {
  it('entries', async () => {
    await expect('unrelated').toMatchSnapshot();
    await expect(text).toMatchSnapshot();
    await expect(text).toMatchSnapshot('hinted');
  });
  it('inline', async () => {
    await expect(text).toMatchInlineSnapshot();
  });
});
`;

const ADDED = `
it('file', () => expect(text).toBehaveLikeStored('./stored/a.ts'));
it('folder', () => expect({ 'a.ts': text }).toBehaveLikeStored('./folder', { include: ['**/*.ts'] }));
`;

const SLOW = `
it('slow', async () => {
  await expect(text).toBehaveLikeStored('./slow.ts', { runs: 1e7 });
}, 4000);
`;

export interface Runner {
  /** What a test file starts with. */
  readonly head: string;
  readonly writesInline: boolean;
  /** Runs habits.test.js. */
  run(mode: 'usual' | 'ci' | 'update'): Promise<{ code: number | null; output: string }>;
}

export async function expectSnapshotHabits(folder: string, { head, writesInline, run }: Runner) {
  const start = `${head}\nconst text = process.getBuiltinModule('node:fs').readFileSync('text.txt', 'utf8');`;
  const snapFile = '__snapshots__/habits.test.js.snap';
  const stored = () => ({
    ...treeOf(folder, '__snapshots__/'),
    ...treeOf(folder, 'stored/'),
    ...treeOf(folder, 'folder/'),
  });
  const outputOf = async (mode, code, files = {}) => {
    write(folder, files);
    const result = await run(mode);
    expect(result.code, result.output).toBe(code);
    return result.output;
  };

  await outputOf('usual', 0, { 'text.txt': BEFORE, 'habits.test.js': start + ORIGINAL });
  const renamed = read(folder, 'habits.test.js')
    .replace("toMatchSnapshot('hinted')", "toBehaveLikeStored({ hint: 'hinted' })")
    .replace('(text).toMatchSnapshot', '(text).toBehaveLikeStored')
    .replace('toMatchInlineSnapshot', 'toBehaveLikeInline');
  expect(await outputOf('ci', 1, { 'habits.test.js': renamed + ADDED })).toContain('in CI nothing is written');
  expect(existsSync(`${folder}/stored`) || existsSync(`${folder}/folder`)).toBe(false);
  await outputOf('usual', 0);
  const first = stored();
  expect([first['stored/a.ts'], first['folder/a.ts']]).toEqual([BEFORE, BEFORE]);

  expect(await outputOf('ci', 0, { 'text.txt': REFACTORED })).not.toMatch(/obsolete|failed/);
  const failures = await outputOf('usual', 1, { 'text.txt': CHANGED });
  expect(failures).toMatch(/Tests:? +4 failed/);
  expect(failures).toContain('f differs on f(1)');
  expect(stored()).toEqual(first);

  const updated = await outputOf('update', writesInline ? 0 : 1, { 'folder/old/b.ts': '', 'folder/notes.md': 'mine' });
  const rewritten = Object.entries(first).map(([path, text]) => [path, text.replaceAll('n * 2', 'n * 3')]);
  expect(stored()).toEqual({ ...Object.fromEntries(rewritten), 'folder/notes.md': 'mine' });
  if (writesInline) expect(read(folder, 'habits.test.js')).toContain('n * 3');
  else expect(updated).toContain('This Vitest cannot write the text of toBehaveLikeInline');

  const damaged = { [snapFile]: `${first[snapFile]}<<<<<<< HEAD\n` };
  // Vitest 5 refuses the file itself, before any test runs.
  const refusal = /snap is damaged: line \d+ has a merge marker|Invalid snapshot file.*\.snap/;
  expect(await outputOf('usual', 1, damaged)).toMatch(refusal);
  expect(read(folder, snapFile)).toBe(damaged[snapFile]);

  const slow = {
    'habits.test.js': start + SLOW,
    [snapFile]: first[snapFile],
    'slow.ts': BEFORE,
    'text.txt': REFACTORED,
  };
  expect(await outputOf('usual', 1, slow)).toContain('The comparison ran out of time');
}

/** What the runners take for a sign of CI. */
const environmentFor = (mode) => ({ CI: mode === 'ci' ? 'true' : undefined, GITHUB_ACTIONS: undefined });

/** `vitest` starts Vitest in the folder with these arguments and this environment. */
export const underVitest = (vitest, writesInline: boolean): Runner => ({
  head: "import { describe, expect, it } from 'vitest';",
  writesInline,
  run: (mode) => vitest(['run', 'habits', ...(mode === 'update' ? ['-u'] : [])], environmentFor(mode)),
});
