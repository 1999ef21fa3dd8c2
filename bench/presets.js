// toCompileUnder('all') on one line. A declaration file is checked without skipLibCheck, but its libraries must not be.
import { median, timesOfTest } from './measure.js';

const FILES = { 'a.ts': 'export const a: number = 1;', 'a.d.ts': 'export declare const a: number;' };

const testOf = (runs) => `
  import { expect, it } from 'vitest';
  import { compile } from 'vitest-environment-generated';

  it('checks', async () => {
    const times = {};
    for (let run = 0; run < ${runs}; run++) {
      for (const [path, text] of Object.entries(${JSON.stringify(FILES)})) {
        const result = await compile(() => ({ [path]: text + ' // ' + run }), {});
        const start = performance.now();
        await expect(result).toCompileUnder('all');
        (times[path] ??= []).push(performance.now() - start);
      }
    }
    console.log('TIMES', JSON.stringify(times));
  }, 600_000);
`;

export async function benchPresets(project, { runs = 25 }) {
  const times = await timesOfTest(project, 'presets', testOf(runs));
  console.log("\n### `toCompileUnder('all')` on one line\n");
  console.log('| File | Runs | Time (ms) | × `a.ts` |\n| --- | --: | --: | --: |');
  for (const [path, each] of Object.entries(times)) {
    const cells = [runs, median(each).toFixed(1), (median(each) / median(times['a.ts'])).toFixed(2)];
    console.log(`| \`${path}\` | ${cells.join(' | ')} |`);
  }
}
