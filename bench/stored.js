// toBehaveLikeStored: many unchanged files against toMatchFileSnapshot, and one changed function against compiling.
import { compare, measure, median } from './measure.js';
import { write } from './project.js';

const TEST_FILES = 10;
const LINES_OF_A_REQUEST = 20;

const unchanged = (matcher, start, count) => `
  import { expect, it } from 'vitest';
  import { client } from '../work/outputs.js';
  for (let index = ${start}; index < ${start + count}; index++)
    it('file ' + index, () => expect('// ' + index + client).${matcher}('../expected/' + index + '.ts'));
`;

const changed = (requests, runs) => `
  import { writeFileSync } from 'node:fs';
  import { expect, it } from 'vitest';
  import { compile } from 'vitest-environment-generated';
  import { clientOf } from '../work/outputs.js';

  it('compares', async () => {
    const times = { compile: [], compare: [] };
    for (let run = 0; run <= ${runs}; run++) {
      const before = clientOf(${requests}) + 'export const run = ' + run + ';';
      const after = before.replace('String(query.limit)', "query.limit + ''");
      writeFileSync('changed.ts', before);
      const start = performance.now();
      // With other texts, so that the matcher finds nothing parsed already.
      for (const text of [before, after]) expect(await compile(() => text + '//', {})).toCompile();
      const middle = performance.now();
      await expect(after).toBehaveLikeStored('../changed.ts');
      // The first run loads the code.
      if (run === 0) continue;
      times.compile.push(middle - start);
      times.compare.push(performance.now() - middle);
    }
    console.log('TIMES', JSON.stringify(times));
  }, 600_000);
`;

const vitest = (folder, environment) => [
  'node_modules/vitest/vitest.mjs',
  'run',
  '--environment',
  environment,
  `${folder}/`,
];

async function benchUnchanged(project, count, runs) {
  const each = count / TEST_FILES;
  const contestants = [
    ['`toBehaveLikeStored`', 'toBehaveLikeStored', 'generated'],
    ['`toMatchFileSnapshot`', 'toMatchFileSnapshot', 'generated'],
    ['The same, without this environment', 'toMatchFileSnapshot', 'node'],
  ].map(([name, matcher, environment]) => {
    for (let file = 0; file < TEST_FILES; file++)
      write(project, { [`${matcher}/${file}.test.js`]: unchanged(matcher, file * each, each) });
    return { name, run: (withMemory) => measure(vitest(matcher, environment), project, withMemory) };
  });
  // This writes the files.
  await contestants[1].run(false);
  await compare(`${count} unchanged files of 200 lines`, contestants, runs);
}

export async function benchStored(project, { runs = 5 }) {
  for (const count of [500, 5000]) await benchUnchanged(project, count, runs);
  console.log(
    '\n### One changed function\n\n| Lines | Compiling both (s) | The matcher (s) | Ratio | Peak memory (MB) |',
  );
  console.log('| --: | --: | --: | --: | --: |');
  for (const lines of [5000, 50_000]) {
    write(project, { 'one-change/run.test.js': changed(lines / LINES_OF_A_REQUEST, runs) });
    const { output, memory } = await measure(vitest('one-change', 'generated'), project, true);
    const times = JSON.parse(/^TIMES (.*)/m.exec(output)[1]);
    const [compiling, comparing] = [times.compile, times.compare].map((each) => median(each) / 1000);
    const cells = [
      lines,
      compiling.toFixed(2),
      comparing.toFixed(2),
      (comparing / compiling).toFixed(2),
      memory.toFixed(0),
    ];
    console.log(`| ${cells.join(' | ')} |`);
  }
}
