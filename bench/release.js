// Conformance on edition 1, beside a release of this package that lies built in a folder.
import { cpSync, readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { installPublished } from './conformance.js';
import { compare, measure } from './measure.js';

export async function benchRelease(project, { release, generator = 'json-schema-to-zod', runs = 3 }) {
  if (!release) return console.log('\nThe benchmark "release" needs --release <folder>.');
  const { cwd, chosen, node } = await installPublished(project, generator);
  // Beside this package, so that both find the same compiler and the same zod.
  const copy = join(project, 'node_modules/released');
  rmSync(copy, { recursive: true, force: true });
  for (const name of ['dist', 'package.json']) cpSync(join(release, name), join(copy, name), { recursive: true });

  for (const [name] of chosen) {
    const contestant = (title, folder, file) => ({
      name: title,
      run: (withMemory) => measure(['run.js', name, file, folder], cwd, withMemory, node),
    });
    const contestants = [
      contestant('This version', 'vitest-environment-generated', 'ours.json'),
      contestant('The release', 'released', 'released.json'),
    ];
    await compare(`Edition 1 on ${name}`, contestants, Number(runs));
    const [ours, released] = ['ours.json', 'released.json'].map((file) => JSON.parse(readFileSync(join(cwd, file))));
    const before = new Map(released.report.cases.map(({ id, outcome }) => [id, outcome]));
    const now = new Map(ours.report.cases.map(({ id, outcome }) => [id, outcome]));
    const differing = [...new Set([...before.keys(), ...now.keys()])].filter((id) => before.get(id) !== now.get(id));
    console.log(`\n${now.size} cases in ${ours.runs} runs of the generator; the release made ${released.runs}.`);
    console.log(`Verdicts that differ: ${differing.join(', ') || 'none'}.`);
  }
}
