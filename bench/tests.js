// Whole `vitest run`s of the same work, done in five ways.
import { compare, measure } from './measure.js';
import { write } from './project.js';

const direct = (imports, compile) => () =>
  `${imports}\nfor (const id of ids) it('works', () => expect(work.holds(${compile}, id)).toBe(true));`;
const BY_HAND = "import { compileByHand } from '../../work/by-hand.js';";

const CONTESTANTS = {
  ours: {
    name: 'This package',
    environment: 'generated',
    body: (work) => `
      import { describeGenerated } from 'vitest-environment-generated';
      ${work === 'builder' ? "import { builderProcessor as generator } from '../../builder/processor.ts';" : "import { validators as generator } from '../../work/fixtures.js';"}
      for (const id of ids) describeGenerated(generator, work.sources(id), (result) => {
        it('works', () => expect(work.holds(result.module, id)).toBe(true));
      });`,
  },
  a: {
    name: 'a. A new TypeScript 6 program for each',
    isSlow: true,
    body: direct(BY_HAND, 'compileByHand(work.sources(id), false)'),
  },
  b: { name: 'b. The same, libraries cached', body: direct(BY_HAND, 'compileByHand(work.sources(id), true)') },
  c: {
    name: 'c. ts-morph in memory',
    isSlow: true,
    body: direct("import { compileByTsMorph } from '../../work/by-ts-morph.js';", 'compileByTsMorph(work.sources(id))'),
  },
  d: {
    name: 'd. `toMatchSnapshot`, compiling nothing',
    body: () => "for (const id of ids) it('works', () => expect(work.text(id)).toMatchSnapshot());",
  },
};

const WORKLOADS = {
  function: { title: '20 files of 10 fixtures, function generator', files: 20, fixtures: 10 },
  builder: { title: '20 files of 10 fixtures, builder processor', files: 20, fixtures: 10 },
  large: { title: 'One output of 5,000 lines', files: 1, fixtures: 1 },
};

export async function benchTests(project, work, { runs, slowRuns, only }) {
  const { title, files, fixtures } = WORKLOADS[work];
  const contestants = [];
  for (const [key, { name, environment = 'node', body, isSlow }] of Object.entries(CONTESTANTS)) {
    if (only && !only.includes(key)) continue;
    const folder = `${work}/${key}`.replace('builder/', 'builders/');
    const config = { test: { environment, include: [`${folder}/*.test.js`], testTimeout: 600_000 } };
    write(project, { [`${folder}.config.js`]: `export default ${JSON.stringify(config)};` });
    for (let file = 0; file < files; file++) {
      const ids = Array.from({ length: fixtures }, (_, index) => file * fixtures + index);
      const head = `import { expect, it } from 'vitest';\nimport { WORK } from '../../work/fixtures.js';\nconst work = WORK.${work}, ids = [${ids}];`;
      write(project, { [`${folder}/${file}.test.js`]: `${head}\n${body(work)}` });
    }
    const run = (...flags) =>
      measure(
        ['node_modules/vitest/vitest.mjs', 'run', '--root', '.', '--config', `${folder}.config.js`, ...flags],
        project,
      );
    if (key === 'd') await run('--update');
    contestants.push({ name, run, mostRuns: isSlow && files > 1 ? slowRuns : undefined });
  }
  await compare(title, contestants, runs);
}
