// npm run bench -- [name of a benchmark]... [--runs 5] [--keep folder] [--generator name] [--release folder]
import { cpus } from 'node:os';
import { resolve } from 'node:path';
import { parseArgs } from 'node:util';
import { benchBuild } from './build.js';
import { benchConformance } from './conformance.js';
import { benchEndurance } from './endurance.js';
import { benchMatchers } from './matchers.js';
import { benchPresets } from './presets.js';
import { createProject } from './project.js';
import { benchProjectCopy } from './project-copy.js';
import { benchRelease } from './release.js';
import { benchStored } from './stored.js';
import { benchHarnesses, benchLarge, benchSuite } from './tests.js';
import { benchWatch } from './watch.js';

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    runs: { type: 'string' },
    keep: { type: 'string' },
    generator: { type: 'string' },
    release: { type: 'string' },
  },
});
if (!/^[1-9]\d*$/.test(values.runs ?? '1')) throw new Error(`--runs must be a count, but it is "${values.runs}".`);
const options = { runs: values.runs && Number(values.runs) };

const BENCHMARKS = {
  function: (project) => benchSuite(project, 'function', options),
  builder: (project) => benchSuite(project, 'builder', options),
  harnesses: (project) => benchHarnesses(project, options),
  large: (project) => benchLarge(project, options),
  stored: (project) => benchStored(project, options),
  presets: (project) => benchPresets(project, options),
  matchers: (project) => benchMatchers(project, options),
  build: (project) => benchBuild(project, options),
  watch: (project) => benchWatch(project, options),
  conformance: (project) => benchConformance(project, values),
  release: (project) => benchRelease(project, values),
  copy: (project) => benchProjectCopy(project, options),
  endurance: benchEndurance,
};
const names = positionals.length > 0 ? positionals : Object.keys(BENCHMARKS);
const unknown = names.find((name) => !Object.hasOwn(BENCHMARKS, name));
if (unknown) throw new Error(`There is no benchmark "${unknown}". There are: ${Object.keys(BENCHMARKS).join(', ')}.`);

const project = createProject(values.keep && resolve(values.keep));
console.log(`Node ${process.version}, ${cpus().length} × ${cpus()[0].model}`);
for (const name of names) await BENCHMARKS[name](project);
