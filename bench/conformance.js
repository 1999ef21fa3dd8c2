// Each published generator through all the cases of its format.
import { execFileSync } from 'node:child_process';
import { cpSync, readFileSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { pathToFileURL } from 'node:url';

const readJson = (...path) => JSON.parse(readFileSync(join(...path), 'utf8'));

/** `generator` picks those whose name has that text. */
export async function installPublished(project, generator) {
  const cwd = join(project, 'published');
  cpSync(new URL('published', import.meta.url), cwd, { recursive: true });
  execFileSync('npm', ['install', '--silent', '--no-audit', '--legacy-peer-deps'], { cwd });
  const { GENERATORS } = await import(pathToFileURL(join(cwd, 'generators.js')));
  const chosen = Object.entries(GENERATORS).filter(([name]) => name.includes(generator));
  if (chosen.length === 0)
    throw new Error(`There is no generator "${generator}" among: ${Object.keys(GENERATORS).join('; ')}.`);

  // Several of them need Node 22, which is installed with them.
  const bin = join(cwd, 'node_modules/.bin');
  const env = { ...process.env, PATH: bin + delimiter + process.env.PATH };
  return { cwd, chosen, node: { file: join(bin, 'node'), env } };
}

/** Each report is left in the project's published/ folder. */
export async function benchConformance(project, { generator = '' }) {
  const { cwd, chosen, node } = await installPublished(project, generator);
  console.log('\n### Conformance\n');
  console.log('| Generator | Version | Format | Passed | Causes | Runs | Time (s) | Ours (s) |');
  console.log('| --- | --- | --- | --: | --: | --: | --: | --: |');
  for (const [name, [main]] of chosen) {
    const file = `${name.replace(/\W+/g, '-')}.json`;
    // Generators print much.
    execFileSync(node.file, ['run.js', name, file], { cwd, env: node.env, stdio: 'pipe', maxBuffer: 2 ** 28 });
    const { report, runs, seconds, ownSeconds } = readJson(cwd, file);
    const passed = report.cases.filter(({ outcome }) => outcome === 'passed').length;
    const { version } = readJson(cwd, 'node_modules', main, 'package.json');
    const cells = [name, version, report.format, `${passed} of ${report.cases.length}`, report.causes.length, runs];
    console.log(`| ${[...cells, seconds.toFixed(0), ownSeconds.toFixed(0)].join(' | ')} |`);
  }
}
