// The matchers that search: toBehaveLike on outputs of 200 lines, and the type matchers on a very large one.
import { median, timesOfTest } from './measure.js';

const testOf = (runs) => `
  import { execFileSync } from 'node:child_process';
  import { writeFileSync } from 'node:fs';
  import { expect, it } from 'vitest';
  import { compile } from 'vitest-environment-generated';
  import { largePaths } from '../work/large-paths.js';
  import { client, validators } from '../work/outputs.js';

  const times = {};
  async function time(name, assertion) {
    const start = performance.now();
    await assertion();
    (times[name] ??= []).push(performance.now() - start);
  }

  it('checks', async () => {
    for (let run = 0; run < ${runs}; run++) {
      for (const [name, text] of [['20 zod validators', validators], ['a client of 10 requests', client]]) {
        // A statement that declares nothing could reach any export, so all of them are searched.
        const [result, reference] = [await compile(() => text + 'void 0;', {}), await compile([], text)];
        await time('\`toBehaveLike\`, 200 lines: ' + name, () => expect(result).toBehaveLike(reference));
      }
    }
    const text = largePaths(2300);
    writeFileSync('paths.ts', text);
    const tsc = ['node_modules/typescript/bin/tsc', '--noEmit', '--ignoreConfig', 'paths.ts'];
    const result = await compile(() => text, text.replace('paths', 'samePaths'));
    await time('\`toExposeNoAny\`, 3 MB of OpenAPI types', () => expect(result).toExposeNoAny());
    await time('\`toHaveType\`, two copies of those', () => expect(result).toHaveType('paths', 'samePaths'));
    await time('\`tsc --noEmit\` on one copy', () => execFileSync(process.execPath, tsc));
    console.log('TIMES', JSON.stringify(times));
  }, 600_000);
`;

export async function benchMatchers(project, { runs = 5 }) {
  const times = await timesOfTest(project, 'matchers', testOf(runs));
  console.log('\n### Matchers\n\n| | Runs | Time (s) |\n| --- | --: | --: |');
  for (const [name, each] of Object.entries(times))
    console.log(`| ${name} | ${each.length} | ${(median(each) / 1000).toFixed(2)} |`);
}
