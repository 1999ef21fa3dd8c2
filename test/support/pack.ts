// Global set-up: packs the package once, before any test starts, because packing rebuilds dist/.
import { execFileSync } from 'node:child_process';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import type { TestProject } from 'vitest/node';

export default function pack(project: TestProject) {
  const folder = mkdtempSync(join(tmpdir(), 'packed-'));
  const args = ['pack', '--silent', '--pack-destination', folder];
  const name = execFileSync('npm', args, { cwd: project.config.root, encoding: 'utf8' }).trim();
  project.provide('tarball', join(folder, name));
  return () => rmSync(folder, { recursive: true });
}
