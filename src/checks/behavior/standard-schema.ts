export function isStandardSchema(value: unknown): value is { '~standard': { validate(value: unknown): unknown } } {
  return Object(value) === value && typeof Reflect.get(value as object, '~standard')?.validate === 'function';
}
