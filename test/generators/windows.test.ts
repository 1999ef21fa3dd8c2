// Windows itself is not at hand. These tests set `process.platform`, and put scripts in the place of its programs.
import { chmodSync } from 'node:fs';
import { expect, it, onTestFinished, vi } from 'vitest';
import { command, compile } from 'vitest-environment-generated';
import { isFrameIn } from '../../src/diagnostics/render.js';
import { generated, misuseOf } from '../support/fixtures.js';
import { folderWith, treeOf } from '../support/folders.js';

async function asWindows() {
  await generated('export {};');
  const record = (file) => `#!/bin/sh\nprintf '%s\\n' "$@" > "${file}"\n`;
  const folder = folderWith({ 'tool.cmd': '', 'cmd.exe': record('out'), taskkill: record('$(dirname "$0")/killed') });
  for (const name of ['tool.cmd', 'cmd.exe', 'taskkill']) chmodSync(`${folder}/${name}`, 0o755);
  const { platform } = process;
  Object.defineProperty(process, 'platform', { value: 'win32' });
  vi.stubEnv('comspec', `${folder}/cmd.exe`).stubEnv('PATH', `${folder}:${process.env.PATH}`);
  onTestFinished(() => {
    Object.defineProperty(process, 'platform', { value: platform });
    vi.unstubAllEnvs();
  });
  return folder;
}

it('starts a shim through cmd.exe with its arguments quoted, and kills nothing once it has ended', async () => {
  const folder = await asWindows();
  const { files } = await compile(command(`${folder}/tool.cmd`, ['a & b', '%PATH%']), {});
  expect(files.out).toMatch(/^\/c\n".*tool\.cmd" "a & b" /m);
  expect(files.out).not.toContain('"%PATH%"');
  expect(Object.keys(treeOf(folder))).not.toContain('killed');
});

it('refuses an argument that cmd.exe would cut', async () => {
  const folder = await asWindows();
  expect(await misuseOf(() => compile(command(`${folder}/tool.cmd`, ['a\nb']), {}))).toContain('with a line break');
});

it.each([
  ['file:///C:/my%20app/dist/', 'at run (C:\\my app\\dist\\core.cjs:1:2)', true],
  ['file:///C:/my%20app/dist/', 'at run (file:///C:/my%20app/dist/core.js:1:2)', true],
  ['file://server/share/dist/', 'at run (\\\\server\\share\\dist\\core.cjs:1:2)', true],
  ['file:///C:/my%20app/dist/', 'at run (C:\\my app\\test\\a.js:1:2)', false],
])('knows whether %s holds the frame %s', (folder, frame, isIn) => {
  expect(isFrameIn(folder, frame)).toBe(isIn);
});
