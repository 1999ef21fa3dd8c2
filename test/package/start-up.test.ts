import { expect, it } from 'vitest';
import { folderWith, link, REPOSITORY, read } from '../support/folders.js';
import { node } from '../support/processes.js';

const ON_DEMAND =
  /^(checks\/behavior\/(?!defaults)|checks\/stored\/(?!text|store|snap-file)|fixture\/kept-copy|build|processors\/(annotations\/(?!define)|rounds\/(?!processor))|conformance\/\w+\/)/;
const LOADS = /^(?:import .*?|export .* from |const \S+ = require\(|.*\$runScript\()["']([^"']+)["']/gm;

/** What a file of dist/ loads before any of its functions is called. */
function loadedBy(entry: string) {
  const loaded = new Set([`./${entry}`]);
  const isOwn = (name) => /\.c?js$/.test(name);
  const textOf = (name) => (isOwn(name) ? read(`${REPOSITORY}/dist`, name) : '');
  for (const name of loaded) for (const [, next] of textOf(name).matchAll(LOADS)) loaded.add(next);
  return {
    sources: [...loaded].flatMap((name) => Array.from(textOf(name).matchAll(/^\/\/ src\/(.*)/gm), ([, path]) => path)),
    packages: [...loaded].filter((name) => !isOwn(name) && !name.startsWith('node:')),
  };
}

it.each(['index.js', 'core.js', 'jest.js', 'core.cjs', 'jest.cjs'])(
  '%s leaves features until they are used',
  (entry) => {
    const { sources, packages } = loadedBy(entry);
    expect(sources).toContain('fixture/pipeline/pipeline.ts');
    expect(sources.filter((path) => ON_DEMAND.test(path))).toEqual([]);
    expect(packages).toEqual([]);
  },
);

it('loads no package but swc to compile and run a plain fixture', async () => {
  const script = `require('vitest-environment-generated/core').compile(() => 'export const a = 1;', {})
    .then(({ module }) => module.a && console.log(Object.keys(require.cache).join('\\n')))`;
  const loaded = (await node(['-e', script], link(folderWith()))).output.trim().split('\n');
  const code = loaded.filter((file) => file.includes('node_modules') && !file.endsWith('.json'));
  expect(code).not.toEqual([]);
  expect(code.filter((file) => !file.includes('@swc'))).toEqual([]);
});
