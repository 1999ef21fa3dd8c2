import type { StandardSchemaV1 } from '@standard-schema/spec';

export function isStandardSchema(value: unknown): value is StandardSchemaV1 {
  return Object(value) === value && typeof Reflect.get(value as object, '~standard')?.validate === 'function';
}
