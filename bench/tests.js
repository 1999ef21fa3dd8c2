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

const GENERATORS = { function: 'function generator', builder: 'builder processor' };

async function compareOn(project, { title, work, files, fixtures, keys }, runs) {
  const contestants = [];
  for (const key of keys) {
    const { name, environment = 'node', body, isSlow } = CONTESTANTS[key];
    const folder = `${work}-${files}/${key}`;
    const config = { test: { environment, include: [`${folder}/*.test.js`], testTimeout: 600_000 } };
    write(project, { [`${folder}.config.js`]: `export default ${JSON.stringify(config)};` });
    for (let file = 0; file < files; file++) {
      const ids = Array.from({ length: fixtures }, (_, index) => file * fixtures + index);
      const head = `import { expect, it } from 'vitest';\nimport { WORK } from '../../work/fixtures.js';\nconst work = WORK.${work}, ids = [${ids}];`;
      write(project, { [`${folder}/${file}.test.js`]: `${head}\n${body(work)}` });
    }
    // The first run, whose time does not count, writes the snapshots.
    const args = ['node_modules/vitest/vitest.mjs', 'run', '--root', '.', '--config', `${folder}.config.js`];
    const run = (isFirst) => measure(isFirst ? [...args, '--update'] : args, project, isFirst);
    contestants.push({ name, run, isSlow: isSlow && files > 1 });
  }
  await compare(title, contestants, runs);
}

/** 200 fixtures, beside snapshots. */
export function benchSuite(project, work, { runs = 5 }) {
  const title = `20 files of 10 fixtures, ${GENERATORS[work]}`;
  return compareOn(project, { title, work, files: 20, fixtures: 10, keys: ['ours', 'd'] }, runs);
}

/** Beside the harnesses that authors write. These take up to a second for a fixture, so they get fewer files. */
export async function benchHarnesses(project, { runs = 3 }) {
  for (const [work, generator] of Object.entries(GENERATORS)) {
    const title = `3 files of 10 fixtures, ${generator}`;
    await compareOn(project, { title, work, files: 3, fixtures: 10, keys: ['ours', 'a', 'b', 'c'] }, runs);
  }
}

export function benchLarge(project, { runs = 3 }) {
  const title = 'One output of 5,000 lines';
  return compareOn(project, { title, work: 'large', files: 1, fixtures: 1, keys: Object.keys(CONTESTANTS) }, runs);
}
