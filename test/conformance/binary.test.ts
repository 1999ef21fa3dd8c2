import { expect, it } from 'vitest';
import { checkConformance } from 'vitest-environment-generated';
import { rightProtobuf } from './right-protobuf.js';

const { generator, spec } = rightProtobuf;
const SPEC = { ...spec, consumers: false, text: false, only: ['*required/number/sint32', 'list/number/uint32'] };

/** The cases share one run of buf with each test that has the same input. */
const outputs = new Map();
function cached(input) {
  const key = input.sources['schema.proto'];
  if (!outputs.has(key)) outputs.set(key, generator(input));
  return outputs.get(key);
}

const check = (alter) => checkConformance(cached, { ...SPEC, binary: (m, name) => alter(spec.binary(m, name)) });

it('passes a right codec', async () => {
  const { success, text, cases } = await check((codec) => codec);
  expect(success, text).toBe(true);
  expect(cases.filter(({ checked }) => !checked.includes('binary'))).toEqual([]);
});

it('catches a mistake that the decoder and the encoder share, which a round trip cannot', async () => {
  const misread = ({ sources }) =>
    generator({ sources: { 'schema.proto': sources['schema.proto'].replaceAll('sint32', 'int32') } });
  const { causes } = await checkConformance(misread, { ...SPEC, only: ['proto2/required/number/sint32'] });
  expect(causes).toMatchObject([
    { check: 'binary', message: expect.stringContaining('`08 0e` is decoded as {"value":14}, not {"value":7}') },
  ]);
});

it.each([
  [
    'reads only packed lists',
    ({ decode, encode }) => ({
      encode,
      decode: (bytes) => (bytes[0] === 8 && Array.isArray(decode(bytes).value) ? {} : decode(bytes)),
    }),
    /is decoded as \{\}, not \{"value":\[7\]\}\nA parser must accept a message with a packed list unpacked/,
  ],
  [
    'cuts a list short',
    ({ decode, encode }) => ({
      decode,
      encode: (json) => encode(json).slice(0, json.value?.[0] === 7 ? -1 : undefined),
    }),
    /is encoded as `0a 01`, where the wire format has `0a 01 07`\nThe bytes end in the middle of a field/,
  ],
])('catches a codec that %s', async (_, alter, message) => {
  const { causes } = await check(alter);
  expect(causes).toEqual([{ check: 'binary', ids: ['list/number/uint32'], message: expect.stringMatching(message) }]);
});

it.each([
  [({ decode }) => decode, /The binary adapter returned .*, not \{ decode, encode \}/],
  [({ decode }) => ({ decode, encode: () => ({}) }), 'The binary adapter has an encode that returned {}, not bytes'],
])('stops for a wrong adapter (%#)', async (alter, message) => {
  await expect(check(alter)).rejects.toThrow(message);
});
