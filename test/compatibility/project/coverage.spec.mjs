import { expect, it } from 'vitest';
import { compile, source } from 'vitest-environment-generated';
import { byTest } from './covered/shared.ts';

const text = source`
  import { byFixture } from '../covered/shared.js';
  export interface Unused { size: number }
  export function sign(value: number): number {
    if (value < 0) {
      return -1;
    }
    return byFixture();
  }
  export const never = () => {
    return 0;
  };
`;

it.each(['preserve', 'commonjs'])('runs a part of the code with module: %s', async (module) => {
  const result = await compile(() => ({ 'a.ts': text }), {}, { keep: module, compilerOptions: { module } });
  expect(result.module.sign(1) + byTest()).toBe(3);
});
