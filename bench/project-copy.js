// `onDisk` in a project with many files that the generator never touches, and in one without.
import { median, timesOfTest } from './measure.js';

const testOf = (runs) => `
  import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
  import { tmpdir } from 'node:os';
  import { expect, it } from 'vitest';
  import { compile, onDisk } from 'vitest-environment-generated';

  const generator = onDisk(({ dir }) => writeFileSync(dir + '/a.ts', 'export const a = 1;'));

  it('compiles', async () => {
    await compile(generator, {});
    const times = {};
    for (const folders of [0, 270]) {
      const root = mkdtempSync(tmpdir() + '/bench-');
      for (let index = 0; index < folders; index++) {
        const folder = [root, 'top' + (index % 3), index].join('/');
        mkdirSync(folder, { recursive: true });
        for (let file = 0; file < 100; file++) writeFileSync(folder + '/' + file + '.txt', 'x');
      }
      const each = (times[folders * 100] = []);
      for (let run = 0; run <= ${runs}; run++) {
        const start = performance.now();
        expect(await compile(generator, {}, { root })).toCompile();
        each.push(performance.now() - start);
      }
      rmSync(root, { recursive: true });
    }
    console.log('TIMES', JSON.stringify(times));
  }, 600_000);
`;

export async function benchProjectCopy(project, { runs = 10 }) {
  const times = await timesOfTest(project, 'copy', testOf(runs));
  console.log('\n### `onDisk`\n\n| Other files in the project | First (ms) | Later (ms) |\n| --: | --: | --: |');
  for (const [files, [first, ...later]] of Object.entries(times))
    console.log(`| ${files} | ${first.toFixed(0)} | ${median(later).toFixed(0)} |`);
}
