import { cpSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { expect, it } from 'vitest';
import { filesOf } from '../support/docs.js';
import { folderWith, REPOSITORY, read } from '../support/folders.js';
import { npmInstall, reportOf } from '../support/installed.js';
import { mustRun } from '../support/processes.js';

it('installs from a git URL, and works without fast-check', async () => {
  const clone = folderWith();
  for (const name of ['src', 'scripts', 'package.json', 'package-lock.json', 'tsconfig.json', '.gitignore'])
    cpSync(join(REPOSITORY, name), join(clone, name), { recursive: true });
  const identity = ['-c', 'user.name=test', '-c', 'user.email=test@example.com', '-c', 'commit.gpgsign=false'];
  for (const args of [['init'], ['add', '.'], [...identity, 'commit', '-m', 'All']]) await mustRun('git', args, clone);
  const folder = folderWith({ 'package.json': '{}', ...filesOf('README.md') });
  await npmInstall(folder, 'vitest@4', `git+${pathToFileURL(clone)}`);
  expect(read(folder, 'package-lock.json')).not.toContain('node_modules/fast-check');
  const args = ['node_modules/vitest/vitest.mjs', 'run', '--reporter=json', '--testTimeout=60000'];
  expect(await reportOf(process.execPath, args, folder)).toMatchObject({ code: 0, passed: 2 });
});
