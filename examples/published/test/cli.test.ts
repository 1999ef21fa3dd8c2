import { expect, it } from 'vitest';
import { command, describeGenerated } from 'vitest-environment-generated';

const cli = command('json-schema-to-zod', ['--input', 'user.json', '--output', 'user.ts', '--name', 'user']);

const schema = {
  type: 'object',
  required: ['name'],
  properties: { name: { type: 'string' }, age: { type: 'integer', minimum: 0 } },
};

describeGenerated(cli, { 'user.json': JSON.stringify(schema) }, (result) => {
  it.each([
    [{ name: 'Ada' }, true],
    [{ name: 'Ada', age: 36 }, true],
    [{ name: 'Ada', age: -1 }, false],
    [{ name: 'Ada', age: 0.5 }, false],
    [{ age: 36 }, false],
  ])('judges %j as %s', (value, isValid) => expect(result.module.user.safeParse(value).success).toBe(isValid));

  it('needs only zod', () => expect(result).toImportOnly(['zod']));
});

describeGenerated(cli, { 'user.json': '{ not JSON' }, (result) => {
  it('refuses a broken schema', () => expect(result).toFailCompilationWith({ message: /JSON/, origin: 'generator' }));
});
