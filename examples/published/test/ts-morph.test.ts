import { expect, it } from 'vitest';
import { awkward, contract, describeGenerated, onDisk } from 'vitest-environment-generated';
import { property } from 'vitest-environment-generated/laws';
import { writeGuards } from '../src/guards.js';

const guards = onDisk(({ dir }) => writeGuards(dir));

describeGenerated(guards, { 'model.ts': 'export interface User { name: string; age: number }' }, (result) => {
  it('accepts every user', async () => {
    await expect(result).toSatisfyContract(property('accepts', ['User'], ({ isUser }, user) => isUser(user)));
  });

  it.each([null, 'Ada', { name: 'Ada' }, { name: 'Ada', age: '36' }])('rejects %j', (value) => {
    expect(result.module.isUser(value)).toBe(false);
  });
});

// ts-morph loads the compiler's libraries again for each key, so this needs a long timeout.
it('takes any text as a key', async () => {
  await expect(guards).toSurvive(awkward.strings, {
    sources: (key) => ({ 'model.ts': `export interface Item { ${JSON.stringify(key)}: string }` }),
    contract: (key) => contract('reads the key', ({ isItem }) => isItem({ [key]: 'text' })),
  });
}, 300_000);
