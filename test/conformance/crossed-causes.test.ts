// A fault shows in many crossed cases, which differ in all else. It is still one cause, and two faults are two.
import { expect, it } from 'vitest';
import { checkConformance } from 'vitest-environment-generated';
import { rightGenerator } from './right-generator.js';

async function causesOf(only, typed) {
  const { generator, spec } = rightGenerator('openapi-3.1', { typed });
  const lean = { validator: false, roundTrip: false, text: false, consumers: false, load: false };
  const { causes } = await checkConformance(generator, { ...spec, ...lean, only });
  return causes.map(({ ids }) => ids);
}

const takingItemsForList = (schema) =>
  schema.type === 'object' && schema.items ? { type: 'array', items: schema.items } : schema;
const withoutNullInEnum = (schema) =>
  Array.isArray(schema.enum) ? { ...schema, enum: schema.enum.filter((each) => each !== null) } : schema;

it('has one cause for two keywords that fail only together', async () => {
  const causes = await causesOf(['crossed/*/idle', 'crossed/*/object/*'], takingItemsForList);
  expect(causes).toHaveLength(1);
  expect(causes[0].length).toBeGreaterThan(5);
});

it('has one cause for a null that an enum loses, in any family', async () => {
  const only = ['crossed/*/enum/*', 'members/*enum*', 'rare/enum-names/*'];
  const causes = await causesOf(only, withoutNullInEnum);
  expect(causes).toHaveLength(1);
  expect(new Set(causes[0].map((id) => id.split('/')[0]))).toEqual(new Set(['crossed', 'members', 'rare']));
});

it('keeps two faults apart, though both refuse values', async () => {
  const causes = await causesOf(['crossed/*/idle', 'members/*enum*'], (schema) =>
    withoutNullInEnum(takingItemsForList(schema)),
  );
  expect(causes.map((ids) => [...new Set(ids.map((id) => id.split('/')[0]))]).sort()).toEqual([
    ['crossed'],
    ['members'],
  ]);
});
