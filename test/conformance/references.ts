// Each format's reference implementation, as a function from a document to the validators of its subjects.
import { execFileSync } from 'node:child_process';
import { createRequire } from 'node:module';
import { createFileRegistry, fromBinary, fromJson, toJson } from '@bufbuild/protobuf';
import { FileDescriptorSetSchema } from '@bufbuild/protobuf/wkt';
import Ajv from 'ajv';
import Ajv2020 from 'ajv/dist/2020.js';
import addFormats from 'ajv-formats';
import { folderWith, REPOSITORY } from '../support/folders.js';

const require = createRequire(import.meta.url);

export const catalogue = require(`${REPOSITORY}/dist/cases.cjs`);

export const succeeds = (action) => {
  try {
    action();
    return true;
  } catch {
    return false;
  }
};

/** What OpenAPI 3.0 says in its own way. ajv knows `nullable`. */
function modernised(_key, value) {
  // Without `type` it has no effect, and ajv refuses it.
  if (value?.nullable === true && value.type === undefined) delete value.nullable;
  for (const [flag, bound] of [
    ['exclusiveMinimum', 'minimum'],
    ['exclusiveMaximum', 'maximum'],
  ]) {
    if (typeof value?.[flag] !== 'boolean') continue;
    value[flag] = value[flag] ? value[bound] : undefined;
  }
  return value;
}

/** ajv passes over a property of this name, so it gets another in schemas and values alike. */
const renamed = (text) => text.replaceAll('__proto__', '__other__').replaceAll('__PROTO__', '__OTHER__');

const instances = {};

export function ajvValidator(format, files, name) {
  const options = {
    strict: false,
    allErrors: true,
    ownProperties: true,
    logger: false,
    addUsedSchema: false,
    code: { optimize: false },
  };
  const create = () => addFormats(/7|3\.0/.test(format) ? new Ajv(options) : new Ajv2020(options));
  const parse = (text) => JSON.parse(renamed(text), modernised);
  if (Object.keys(files).length > 1) {
    const ajv = create();
    for (const [path, text] of Object.entries(files)) ajv.addSchema(parse(text), `file:///${path}`);
    return ajv.getSchema(files['api.json'] ? `file:///api.json#/components/schemas/${name}` : 'file:///schema.json');
  }
  instances[format] ??= create();
  const document = parse(files['schema.json'] ?? files['api.json']);
  const schema = document.openapi
    ? { components: document.components, $ref: `#/components/schemas/${name}` }
    : { ...document, $id: `https://conformance.invalid/${name}` };
  const validate = instances[format].compile(schema);
  return (value) => validate(JSON.parse(renamed(JSON.stringify(value))));
}

/** Builds files with buf, which throws if it refuses one. */
export function protobufRegistry(files) {
  const cwd = folderWith(files);
  const env = { ...process.env, BUF_CACHE_DIR: `${cwd}/.cache` };
  const args = [require.resolve('@bufbuild/buf/bin/buf'), 'build', '--as-file-descriptor-set', '-o', '-'];
  const bytes = execFileSync(process.execPath, args, { cwd, env, maxBuffer: 2 ** 28 });
  return createFileRegistry(fromBinary(FileDescriptorSetSchema, bytes));
}

export function protobufRoundTrip(message, json) {
  return toJson(message, fromJson(message, json));
}
