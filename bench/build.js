// A cold `generated build`, beside tsc and ts-morph.
import { readdirSync, rmSync } from 'node:fs';
import { compare, measure } from './measure.js';
import { write } from './project.js';
import { classText, fieldsOf } from './work/fixtures.js';

/** Every fifth file has a marked class. The others use it. */
function sourceOf(index) {
  const owner = index - (index % 5);
  if (owner === index) return classText(`Item${index}`, index, '../annotations.js');
  const [{ name }] = fieldsOf(owner);
  return `import { Item${owner} } from './file${owner}.js';
export interface Page${index} { items: Item${owner}[]; next?: string }
export function group${index}(page: Page${index}): Map<string, Item${owner}[]> {
  const groups = new Map<string, Item${owner}[]>();
  for (const item of page.items.filter((each) => each instanceof Item${owner})) {
    const key = String(item.${name});
    groups.set(key, [...(groups.get(key) ?? []), item]);
  }
  return groups;
}`;
}

export function createApplication(project, size) {
  const folder = `${project}/app-${size}`;
  const compilerOptions = { strict: true, module: 'nodenext', target: 'es2022', types: [], skipLibCheck: true };
  // An earlier benchmark may have left ts-morph's builders here, which `generated build` refuses to overwrite.
  rmSync(folder, { recursive: true, force: true });
  write(folder, {
    'package.json': JSON.stringify({ type: 'module', generated: { processors: ['../builder/processor.ts'] } }),
    'tsconfig.json': JSON.stringify({ compilerOptions, include: ['src'] }),
    'src/annotations.ts': "export { Builder } from '../../builder/annotations.js';",
    ...Object.fromEntries(
      Array.from({ length: size }, (_, index) => [
        `src/part${Math.floor(index / 50)}/file${index}.ts`,
        sourceOf(index),
      ]),
    ),
  });
  const outputs = () => readdirSync(folder, { recursive: true }).filter((path) => path.endsWith('.builder.ts'));
  return (name, args, expected) => ({
    name,
    async run(withMemory) {
      for (const path of [...outputs(), 'generated.manifest.json']) rmSync(`${folder}/${path}`, { force: true });
      const sample = await measure(args, folder, withMemory);
      if (outputs().length !== expected)
        throw new Error(`${name} wrote ${outputs().length} builders, not ${expected}.`);
      return sample;
    },
  });
}

export function benchBuild(project, { runs = 3 }) {
  const [small, large] = [1000, 10_000].map((size) => createApplication(project, size));
  const build = ['../node_modules/vitest-environment-generated/dist/cli.js', 'build'];
  const tsc = ['../node_modules/typescript/bin/tsc', '--noEmit'];
  const contestants = [
    small('`generated build`', build, 200),
    {
      name: '`tsc --noEmit`, TypeScript 7, with the output',
      run: (withMemory) => measure(tsc, `${project}/app-1000`, withMemory),
    },
    small('`tsc --noEmit`, TypeScript 7, sources alone', tsc, 0),
    small('`tsc --noEmit`, TypeScript 6, sources alone', ['../node_modules/typescript6/bin/tsc', '--noEmit'], 0),
    small('The same job with ts-morph', ['../work/build-by-ts-morph.js'], 200),
    large('`generated build`, ten times the files', build, 2000),
  ];
  return compare('A cold build of 1,000 files with 200 annotated classes', contestants, runs);
}
