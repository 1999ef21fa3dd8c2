import fc from 'fast-check';
import { expect, it } from 'vitest';
import { byProduct, byTscAndNode } from './agreement.js';
import { FAILING, RUNNING } from './programs.js';

it.each(Object.entries(RUNNING))('behaves as tsc and Node do: %s', async (_, program) => {
  const [expected, actual] = await Promise.all([byTscAndNode(program), byProduct(program)]);
  expect(expected.errors).toEqual([]);
  expect(expected.runs.some(({ logged, thrown }) => logged.length > 0 || thrown)).toBe(true);
  expect(actual).toEqual(expected);
});

it.each(Object.entries(FAILING))('fails as tsc does: %s', async (_, program) => {
  const [expected, actual] = await Promise.all([byTscAndNode(program), byProduct(program)]);
  expect(expected.errors).not.toEqual([]);
  expect(actual).toEqual(expected);
});

const SIZE = 5;
const moduleShape = fc.record({
  edges: fc.uniqueArray(fc.tuple(fc.nat(SIZE - 1), fc.constantFrom('named', 'namespace', 'effect', 'star', 'type')), {
    maxLength: 3,
    selector: ([to]) => to,
  }),
  declaration: fc.constantFrom('const', 'let', 'var'),
  awaits: fc.constantFrom(0, 0, 0, 1, 2),
  throws: fc.constantFrom(...Array(14).fill(false), true),
});

function moduleText({ edges, declaration, awaits, throws }, own: number) {
  const others = edges.filter(([to]) => to !== own);
  const imports = others.map(([to, how]) => {
    const clause = {
      named: `import { v${to}, f${to} } from`,
      namespace: `import * as n${to} from`,
      effect: 'import',
      star: 'export * from',
      type: `import { T${to} } from`,
    };
    return `${clause[how]} './m${to}.js';`;
  });
  const reads = others.flatMap(
    ([to, how]) => ({ named: [`v${to}`, `f${to}()`], namespace: [`n${to}.v${to}`, `Object.keys(n${to})`] })[how] ?? [],
  );
  const report = `log(${own}, ${reads.map((read) => `attempt(() => ${read})`)});`;
  return [
    ...imports,
    'function attempt(read: () => unknown) { try { return read(); } catch (error) { return (error as Error).name; } }',
    report,
    'await null;'.repeat(awaits),
    throws ? `if (Date.now()) throw new RangeError('${own}');` : '',
    `export ${declaration} v${own}: number = ${own};`,
    `export function f${own}(): number { return v${own}; }`,
    `export type T${own} = 1;`,
    report,
  ].join('\n');
}

const graphs = fc.sample(fc.array(moduleShape, { minLength: SIZE, maxLength: SIZE }), { numRuns: 25, seed: 1 });

it.each(graphs.map((graph) => [graph]))('behaves as Node does on random graph %#, from every entry', async (graph) => {
  const files = Object.fromEntries(graph.map((shape, index) => [`m${index}.ts`, moduleText(shape, index)]));
  const program = { files, entries: Object.keys(files) };
  const expected = await byTscAndNode(program);
  expect(expected.runs).toHaveLength(SIZE);
  expect(await byProduct(program)).toEqual(expected);
});
