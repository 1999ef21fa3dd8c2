import { expect, it } from 'vitest';
import { checkConformance } from 'vitest-environment-generated';
import { misuseOf, SLOW_TO_CHECK } from '../support/fixtures.js';

const RIGHT = 'export const f = (value: any): any => typeof value === "number";';
const caseOf = (name, output) => ({ id: `ours/${name}`, files: { 'in.txt': output }, accepts: [1, 2] });

/** Copies its input, unless that tells it to loop. */
function generator({ sources }) {
  while (sources['in.txt'] === 'loop');
  return sources['in.txt'];
}

it('fails each case that hangs, by name, and runs the others', async () => {
  const hanging = {
    generator: 'loop',
    check: `${SLOW_TO_CHECK}\n${RIGHT}`,
    load: `while (Date.now());\n${RIGHT}`,
    validator: 'export const f = (value: any) => { while (value === 2); return true; };',
    'later-value': 'export const f = async (value: any) => { while (value === 2); return true; };',
    promise: 'export const f = () => new Promise(() => {});',
  };
  const cases = [
    ...['a', 'b', 'c', 'd', 'e'].map((name) => caseOf(name, RIGHT)),
    ...Object.entries(hanging).map(([name, output]) => caseOf(name, output)),
    caseOf('last', RIGHT),
  ];
  // The compiler must be warm, since its time is short.
  const spec = { type: false, validator: (m) => m.f } as const;
  await checkConformance(generator, { ...spec, cases: cases.slice(0, 1) });
  const report = await checkConformance(generator, { ...spec, cases, options: { timeout: 1500 } });
  expect(report.known.toSorted()).toEqual(
    Object.keys(hanging)
      .map((name) => `ours/${name}`)
      .sort(),
  );
  expect(report.text).toContain('The generator "generator" did not finish within 1500 ms');
  expect(report.text).toContain('The type check did not finish within 1500 ms');
  expect(report.text).toContain('The generated code did not finish within 1500 ms');
});

it('says so if the round trip of the plainest case never settles', async () => {
  const never = () => 'export const f = () => new Promise(() => {});';
  const spec = {
    format: 'json-schema-7',
    type: false,
    validator: false,
    roundTrip: (m) => m.f,
    options: { timeout: 1500 },
  };
  expect(await misuseOf(() => checkConformance(never, spec))).toMatch(
    /plainest case[\s\S]*did not finish within 1500 ms/,
  );
});

it('refuses a case that is nested too deeply, or contains itself', async () => {
  const deep = Array.from({ length: 20_000 }).reduce((items) => ({ items }), {});
  const cyclic = { items: {} };
  cyclic.items = cyclic;
  for (const own of [{ schema: deep }, { schema: cyclic }, { schema: {}, accepts: [deep] }]) {
    const spec = { format: 'json-schema-7', cases: [{ id: 'ours/deep', ...own }] };
    expect(await misuseOf(() => checkConformance(generator, spec))).toContain(
      'spec.cases[0] contains itself, or is nested',
    );
  }
});
