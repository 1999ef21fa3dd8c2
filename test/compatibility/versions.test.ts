// The ends of each range that package.json declares. vitest.test.ts tries every pool and mode on the newest versions.
import { rmSync } from 'node:fs';
import { beforeAll, describe, expect, it } from 'vitest';
import { FAILURES, PASSING } from '../e2e/failures.js';
import { folderWith, REPOSITORY, read, treeOf, write } from '../support/folders.js';
import {
  installed,
  NODE_PACKAGE,
  nodeIn,
  npmInstall,
  PROJECT_DEFAULTS,
  reportOf,
  SUITES,
  suiteFile,
  tarball,
} from '../support/installed.js';
import { node, run } from '../support/processes.js';

const MANIFEST = JSON.parse(read(REPOSITORY, 'package.json'));
const LOWEST_DEPENDENCIES = Object.fromEntries(
  Object.entries(MANIFEST.dependencies).map(([name, range]) => [name, range.replace('^', '')]),
);

const VERSIONS = [
  { vitest: '3.2.0', 'fast-check': '4.0.0', node: '20.19.0', overrides: { [MANIFEST.name]: LOWEST_DEPENDENCIES } },
  { vitest: '3', 'fast-check': '4', node: '20' },
  // Vitest 4.0.0 itself does not start on a later Vite.
  { vitest: '4.0.0', 'fast-check': '4', node: '20', overrides: { vite: '7.1' } },
  { vitest: '4', 'fast-check': '5', node: '22' },
  { vitest: '5.0.0', 'fast-check': '5.0.1', node: '22.12.0' },
  { vitest: '5', 'fast-check': '5', node: 'latest' },
];

const VITEST = 'node_modules/vitest/vitest.mjs';
const IMPORTS = "import { describe, expect, it, vi as timers } from 'vitest';";
const TEST = { environment: 'generated', environmentOptions: { generated: PROJECT_DEFAULTS }, testTimeout: 60_000 };
const MOCKING_TESTS = 8;

const FILES = {
  ...SUITES,
  ...treeOf(`${REPOSITORY}/test/compatibility/project`),
  'vitest.config.js': `export default ${JSON.stringify({ test: TEST })};`,
  'passing.test.js': suiteFile('passing', '', IMPORTS),
  'failing.test.js': suiteFile('failing', '', IMPORTS),
  'node_modules/client/package.json': '{ "name": "client" }',
  'node_modules/client/index.js': 'throw new Error("The real client was loaded.");',
  'node_modules/client/index.d.ts':
    'declare const client: { get(): string }; export default client; export const other: 1;',
  'node_modules/uses-unshipped/package.json': '{ "type": "module", "exports": "./index.js" }',
  'node_modules/uses-unshipped/index.js': "import 'unshipped';",
  'node_modules/unshipped/package.json': '{ "exports": { "development": "./src/index.ts", "default": "./index.js" } }',
  'node_modules/unshipped/index.js': '',
  'types/tsconfig.json': JSON.stringify({
    compilerOptions: { strict: true, module: 'nodenext', noEmit: true, skipLibCheck: true },
  }),
  'types/user.ts': `import { expect, it } from 'vitest';
    import { describeGenerated } from 'vitest-environment-generated';
    describeGenerated(() => '', {}, (result) => it('is typed', async () => {
      expect(result).not.toCompile({ warnings: 0 });
      await expect(result).toLoad().then(() => {});
      // @ts-expect-error
      expect(result).toCompileUnder('no such preset');
    }));`,
};

it.each(Object.entries({ ...MANIFEST.peerDependencies, ...MANIFEST.engines }))(
  'tries both ends of %s %s',
  (name, range) => {
    const ends = range.split(' || ').flatMap((part) => {
      const lowest = part.replace(/^\D+/, '');
      return [lowest, part.startsWith('^') ? lowest.split('.')[0] : 'latest'];
    });
    expect(VERSIONS.map((versions) => versions[name])).toEqual(expect.arrayContaining(ends));
  },
);

describe.each(VERSIONS.map((each) => [each.vitest, each['fast-check'], each.node, each.overrides]))(
  'Vitest %s and fast-check %s on Node %s',
  (version, fastCheck, nodeVersion, overrides) => {
    let folder: string;
    beforeAll(async () => {
      const packages = [`vitest@${version}`, `@vitest/coverage-v8@${version}`, `fast-check@${fastCheck}`];
      folder = await installed([...packages, `${NODE_PACKAGE}@${nodeVersion}`, 'typescript@5.9'], {
        'package.json': JSON.stringify({ type: 'module', overrides }),
      });
      write(folder, FILES);
      // A copy of Node is too large to leave until the last test has run.
      return () => rmSync(folder, { recursive: true });
    });
    const vitest = (args, env) => reportOf(nodeIn(folder), [VITEST, 'run', '--reporter=json', ...args], folder, env);

    it.each(['forks', 'vmThreads'])('passes, fails and mocks on %s', async (pool) => {
      const { code, passed, failures, output } = await vitest([`--pool=${pool}`, '.test.js', 'mocking.spec']);
      expect(failures, output).toEqual(FAILURES);
      expect({ code, passed }, output).toEqual({ code: 1, passed: PASSING + MOCKING_TESTS });
    });

    it('counts kept files, and adds what a fixture runs to what the test runs', async () => {
      // Vitest 3 leaves out dot folders by default.
      const flags = ['--coverage', '--coverage.reporter=lcovonly', '--coverage.exclude=*.spec.mjs'];
      expect(await vitest(['coverage.spec', ...flags])).toMatchObject({ code: 0, passed: 2 });
      const records = read(folder, 'coverage/lcov.info').split('SF:');
      const counts = (file, lines) => {
        const record = records.find((each) => each.startsWith(`${file}\n`));
        return lines.map((line) => Number(new RegExp(`^DA:${line},(\\d+)`, 'm').exec(record)?.[1]));
      };
      const ran = expect.toSatisfy((count) => count > 0);
      expect(counts('.generated/preserve/a.ts', [5, 7, 10])).toEqual([0, 1, 0]);
      expect(counts('.generated/commonjs/a.ts', [5, 7, 10])).toEqual([0, 1, 0]);
      expect(counts('covered/shared.ts', [2, 6, 10])).toEqual([ran, ran, 0]);
    });

    it('gives the remedy for the development condition', async () => {
      expect((await vitest(['development.spec'])).output).toContain('start Vitest with NODE_ENV=production');
      expect(await vitest(['development.spec'], { NODE_ENV: 'production' })).toMatchObject({ code: 0, passed: 1 });
    });

    it('types the matchers', async () => {
      expect(read(folder, 'node_modules/typescript/package.json')).toContain('"version": "5.9');
      const tsc = await node(['node_modules/typescript/bin/tsc', '-p', 'types'], folder);
      expect(tsc).toMatchObject({ code: 0, output: '' });
    });
  },
);

it('says that an older Vitest is not supported', async () => {
  const folder = folderWith({ 'package.json': '{ "type": "module" }', 'a.test.js': '' });
  await npmInstall(folder, '--legacy-peer-deps', tarball(), 'vitest@3.1');
  const { code, output } = await run(process.execPath, [VITEST, 'run', '--environment=generated'], folder);
  expect(output).toMatch(/supports Vitest 3\.2, 4 and 5, but this is Vitest 3\.1\./);
  expect(code).toBe(1);
});
