// npm run bench -- [function] [builder] [large] [build] [watch] [endurance] [--runs 5] [--slow-runs 1] [--only ours,b,d] [--keep folder]
import { cpus } from 'node:os';
import { resolve } from 'node:path';
import { parseArgs } from 'node:util';
import { benchBuild } from './build.js';
import { benchEndurance } from './endurance.js';
import { createProject } from './project.js';
import { benchTests } from './tests.js';
import { benchWatch } from './watch.js';

const text = (fallback) => ({ type: 'string', default: fallback });
const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: { runs: text('5'), 'slow-runs': text('1'), only: text(), keep: text() },
});
const options = { runs: Number(values.runs), slowRuns: Number(values['slow-runs']), only: values.only?.split(',') };

const BENCHMARKS = {
  ...Object.fromEntries(
    ['function', 'builder', 'large'].map((work) => [work, (project) => benchTests(project, work, options)]),
  ),
  build: (project) => benchBuild(project, options),
  watch: (project) => benchWatch(project, options),
  endurance: benchEndurance,
};
const names = positionals.length > 0 ? positionals : Object.keys(BENCHMARKS);
const unknown = names.find((name) => !Object.hasOwn(BENCHMARKS, name));
if (unknown) throw new Error(`There is no benchmark "${unknown}". There are: ${Object.keys(BENCHMARKS).join(', ')}.`);

const project = createProject(values.keep && resolve(values.keep));
console.log(`Node ${process.version}, ${cpus().length} × ${cpus()[0].model}`);
for (const name of names) await BENCHMARKS[name](project);
