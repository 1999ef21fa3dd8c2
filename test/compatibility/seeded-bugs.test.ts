// Keeps the search from getting worse on one-token bugs in real output. It was tuned on these, so they measure nothing.
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { REPOSITORY, read, treeOf, write } from '../support/folders.js';
import { installed, reportOf } from '../support/installed.js';
import { EDITS } from './seeded/edits.js';

const all = (kind) => Object.values(EDITS).flatMap((edits) => edits[kind]);

it('flags nine in ten of the seeded bugs, and no refactoring', { timeout: 600_000 }, async () => {
  const packages = ['vitest@4', 'fast-check@4', 'typescript@5.9', 'zod@4.6.7', 'ts-to-zod@5.1.0'];
  const project = await installed([...packages, '@hey-api/openapi-ts@0.99.0'], {
    ...treeOf(join(REPOSITORY, 'test/compatibility/seeded')),
    'vitest.config.js': "export default { test: { environment: 'generated', include: ['*.suite.js'] } };",
  });
  write(join(project, 'builder'), treeOf(join(REPOSITORY, 'examples/builder/src')));
  const args = ['node_modules/vitest/vitest.mjs', 'run', '--reporter=json', '--testTimeout=120000'];
  const report = await reportOf(process.execPath, args, project);
  expect(report.failures, report.output).toEqual({});
  expect(report.passed).toBe(all('bugs').length + all('refactorings').length);

  const { flagged, missed } = JSON.parse(read(project, 'findings.json'));
  expect(missed).toEqual(['builder: a list that is not copied']);
  expect(flagged.length).toBeGreaterThanOrEqual(0.9 * all('bugs').length);
});
