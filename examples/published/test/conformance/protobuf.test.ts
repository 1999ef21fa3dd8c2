import { fromJson, toJson } from '@bufbuild/protobuf';
import { command, describeConformance } from 'vitest-environment-generated';

const template = { version: 'v2', plugins: [{ local: 'protoc-gen-es', out: 'gen', opt: ['target=ts'] }] };

describeConformance(command('buf', ['generate', '--template', JSON.stringify(template)]), {
  format: 'protobuf',
  roundTrip: (m, name) => (json) => toJson(m[`${name}Schema`], fromJson(m[`${name}Schema`], json)),
  only: ['field-name/*', 'oneof/*', 'map/*'],
  known: 'test/conformance/protobuf.known.txt',
});
