// The snapshot matchers use each runner's private state, so they are tried on the oldest and the newest of each.
import { it } from 'vitest';
import { expectSnapshotHabits, underVitest } from '../e2e/snapshot-habits.js';
import { installed, NODE_PACKAGE, nodeIn } from '../support/installed.js';
import { node, run } from '../support/processes.js';

it.each([
  ['3.2.0', '20', false],
  ['5', '22', true],
])('moves a project from its snapshots under Vitest %s', async (version, nodeVersion, writesInline) => {
  const config = "export default { test: { environment: 'generated', testTimeout: 60_000 } };";
  const folder = await installed([`vitest@${version}`, `${NODE_PACKAGE}@${nodeVersion}`], {
    'vitest.config.js': config,
  });
  const start = (args, env) => run(nodeIn(folder), ['node_modules/vitest/vitest.mjs', ...args], folder, { env });
  await expectSnapshotHabits(folder, underVitest(start, writesInline));
});

it.each([29, 30])('moves a project from its snapshots under Jest %i', async (version) => {
  const jest = { testEnvironment: 'vitest-environment-generated/jest-environment', testTimeout: 60_000 };
  const folder = await installed([`jest@${version}`], { 'package.json': JSON.stringify({ jest }) });
  const flags = { usual: ['--ci=false'], ci: ['--ci'], update: ['--ci=false', '-u'] };
  await expectSnapshotHabits(folder, {
    head: "require('vitest-environment-generated/jest');",
    writesInline: true,
    run: (mode) => node(['node_modules/jest/bin/jest.js', ...flags[mode]], folder),
  });
});
