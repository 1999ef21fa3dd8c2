import { expect, it } from 'vitest';
import { folderWith, link, REPOSITORY, read } from '../support/folders.js';
import { node } from '../support/processes.js';

const FLATTEN = `const fs = require('fs'); fs.writeFileSync('out.ts', fs.readFileSync('schema.ts', 'utf8').replaceAll('[][]', '[]'))`;
const conform = (...args) => node([`${REPOSITORY}/dist/cli.js`, 'conform', ...args], link(folderWith()));
const flattening = (...args) => conform('--format', 'typescript', ...args, '--', 'node', '-e', FLATTEN);

it('prints a table, the causes and a test file, and exits with 1', async () => {
  const { code, output } = await flattening('--only', 'list/list/*', '--only', 'const/zero');
  expect(output).toMatch(
    /^ +passed +generate +compile +consumers +load +type\nconst +1\/1( +·){5}\nlist +0\/3( +·){4} +3\n/,
  );
  expect(output).toContain('3 of 4 cases fail, from 1 cause');
  expect(output).toContain(`describeConformance(command('node', ['-e', `);
  expect(output).toContain("  only: ['list/list/*', 'const/zero'],\n  known: 'known-failures.txt',\n});");
  expect(code).toBe(1);
});

it('prints JSON, and exits with 0', async () => {
  const { code, output } = await flattening('--json', '--only', 'list/list/string/plain', '--without', 'type');
  expect(JSON.parse(output)).toMatchObject({
    success: true,
    cases: [{ id: 'list/list/string/plain', outcome: 'passed' }],
  });
  expect(code).toBe(0);
});

it('keeps a known file, writes the page, and runs the case in GENERATED_CASE', async () => {
  const folder = link(folderWith());
  const run = (flags, env = {}) =>
    node(
      [
        `${REPOSITORY}/dist/cli.js`,
        'conform',
        '--format=typescript',
        '--only=list/list/s*',
        '--known=known.txt',
        ...flags,
        '--',
        'node',
        '-e',
        FLATTEN,
      ],
      folder,
      { env },
    );
  expect(await run(['--update', '--edition=1', '--report=out'])).toMatchObject({
    code: 0,
    output: expect.stringContaining('to move on, pass `--edition 2`'),
  });
  expect(read(folder, 'known.txt')).toContain('\nlist/list/string/plain type\n');
  expect(read(folder, 'out/index.html')).toContain('1 failed (1 known)');
  const { code, output } = await run([], { GENERATED_CASE: 'list/list/ref/object' });
  expect(output).toMatch(/1 of 1 case fails[\s\S]*To accept this in known.txt, pass `--update`/);
  expect(code).toBe(1);
});

it.each([
  [['--format', 'protobuf', '--update', '--', 'node'], '--update needs --known <file>'],
  [['--format', 'protobuf', '--edition', '9', '--', 'node'], '--edition must be one of 1, 2'],
  [['--format', 'yaml', '--', 'node'], '--format must be one of json-schema-7'],
  [['--format', 'protobuf', 'buf'], 'The program comes after `--`.'],
  [['--format', 'protobuf', '--only', 'nothing', '--', 'node'], '--only has "nothing", which matches no case'],
  [['--format', 'protobuf', '--', 'no-such-program'], 'could not start "no-such-program"'],
  [['--format', 'protobuf', '--', 'node', '-e', '1'], 'The plainest case, plain/object, fails'],
])('exits with 2 for %j', async (args, message) => {
  expect(await conform(...args)).toMatchObject({ code: 2, output: expect.stringContaining(message) });
});
