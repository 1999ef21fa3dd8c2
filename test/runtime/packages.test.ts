import fc from 'fast-check';
import { expect, it } from 'vitest';
import { byProduct, byTscAndNode } from './agreement.js';

const CONDITIONS = ['node', 'import', 'require', 'types', 'browser', 'default'];
const PATHS = ['./a.js', './b.js', './*.js', './gone.js', './a', '../a.js', 'a.js', null];
const { target } = fc.letrec((tie) => ({
  target: fc.oneof(
    { maxDepth: 3, depthSize: 'xlarge' },
    fc.constantFrom(...PATHS),
    fc.dictionary(fc.constantFrom(...CONDITIONS), tie('target'), { maxKeys: 3 }),
    fc.array(tie('target'), { maxLength: 2 }),
  ),
}));
const keyed = (...keys) => fc.dictionary(fc.constantFrom(...keys), target, { minKeys: 1, maxKeys: 3 });
const manifests = fc.record({
  exports: fc.oneof(target, keyed('.', './a', './*', './x/*', './*.js'), keyed('.', 'node')),
  imports: keyed('#a', '#*', '#x/*'),
  main: fc.constantFrom('b', 'b.js', 'gone.js'),
});

it("follows Node's rules for exports and imports in the fixture's own packages", async () => {
  const files = {};
  fc.sample(manifests, { numRuns: 60, seed: 1 }).forEach((manifest, index) => {
    const folder = `node_modules/p${index}`;
    const specifiers = [...['', '/a', '/b', '/x/a', '/b.js'].map((path) => `p${index}${path}`), '#a', '#b', '#x/b'];
    files[`${folder}/package.json`] = JSON.stringify({ name: `p${index}`, type: 'module', ...manifest });
    for (const name of ['a', 'b', 'index']) files[`${folder}/${name}.js`] = `export default '${name}';`;
    files[`${folder}/ask.js`] = `for (const each of ${JSON.stringify(specifiers)})
      log(each, await import(each).then((found) => found.default, (error) => error.code));`;
  });
  files['main.ts'] = 'for (let n = 0; n < 60; n++) await import("./node_modules/p" + n + "/ask.js"); export {};';
  const program = { files, compilerOptions: { module: 'nodenext' } };
  const expected = await byTscAndNode(program);
  expect(new Set(expected.runs[0].logged.map((line) => JSON.parse(line)[1])).size).toBeGreaterThan(6);
  expect(await byProduct(program)).toEqual(expected);
});
