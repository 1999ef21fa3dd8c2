// Our reading of the wire format against protobuf-es's, for every value of every case.
import { fromBinary, fromJson, toBinary, toJson } from '@bufbuild/protobuf';
import { expect, it } from 'vitest';
import { batchesOf } from '../../src/conformance/run/batches.js';
import { catalogue, protobufRegistry } from '../conformance/references.js';

const { FORMATS, casesFor, casesInSeveralFiles, documentOf } = catalogue;
const accepted = ({ values }) => values.filter(({ isAccepted }) => isAccepted).map(({ json }) => json);

/** Families mean nothing here, and fewer documents need fewer runs of buf. */
const asOneFamily = (each) => ({ ...each, id: `all/${each.id}`, edition: 1 });

it('encodes each value in ways that protobuf-es reads, and reads what that writes', () => {
  const cases = [...casesFor('protobuf'), ...casesInSeveralFiles('protobuf')].filter((each) => accepted(each).length);
  const ways = new Set();
  const wrong = [];
  for (const batch of batchesOf(cases.map(asOneFamily))) {
    const registry = protobufRegistry(documentOf('protobuf', batch));
    for (const each of batch) {
      const type = [...registry].find(({ kind, name }) => kind === 'message' && name === each.name);
      const wire = FORMATS.protobuf.wireFormatOf(documentOf('protobuf', [each]), each.name);
      const encodings = wire.encodingsOf(accepted(each));
      expect(encodings.filter(({ how }) => how === '').length, each.id).toBe(accepted(each).length);
      for (const { json, bytes, how } of encodings) {
        ways.add(how);
        const message = fromJson(type, json);
        expect.soft(toJson(type, fromBinary(type, bytes)), `${each.id}: ${how}`).toEqual(toJson(type, message));
        const meanings = [wire.meaningOfBytes(toBinary(type, message)), wire.meaningOfJson(toJson(type, message))];
        if (meanings.some((meaning) => meaning !== wire.meaningOfJson(json))) wrong.push([each.id, json, meanings]);
      }
    }
  }
  expect(wrong).toEqual([]);
  expect(ways.size).toBe(10);
});
