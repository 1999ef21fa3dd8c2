import { posix } from 'node:path';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { source } from 'vitest-environment-generated';
import { normalizePath } from '../../../src/base/sources/paths.js';
import { misuseOf } from '../../support/fixtures.js';

const SEEDED = { seed: 1, numRuns: 300 };

describe('source', () => {
  it('dedents, drops the blank first line and keeps backslashes', () => {
    expect(source`
      a\n${1}

        \`b\${}\` ${'c\n d'}
    `).toBe(['a\\n1', '', '  `b$' + '{}` c', ' d', ''].join('\n'));
  });

  it('takes away any margin, and nothing else', () => {
    const line = fc.stringMatching(/^( {0,3}[a-z\\][a-z \t\\]{0,5})?$/);
    fc.assert(
      fc.property(fc.array(line), fc.stringMatching(/^[ \t]{0,6}$/), (others, margin) => {
        const lines = [...others, 'flush'];
        const raw = `\n${lines.map((each) => each && margin + each).join('\n')}\n${margin}`;
        expect(source(Object.assign([raw], { raw: [raw] }))).toBe(`${lines.join('\n')}\n`);
      }),
      SEEDED,
    );
  });

  it('refuses a value that has no text', async () => {
    expect(await misuseOf(() => source`${undefined}`)).toContain('Value 1 in source`…` must be a string');
  });
});

it('refuses a path or gives its one spelling, inside the fixture', () => {
  const soup = fc
    .array(fc.constantFrom('a', 'é', '.', '..', '/', '\\', 'C:', ' ', '\0'), { maxLength: 8 })
    .map((pieces) => pieces.join(''));
  const normal = (path: string) => normalizePath(path, () => new RangeError());
  let accepted = 0;
  for (const path of fc.sample(soup, { ...SEEDED, numRuns: 3000 })) {
    let result: string;
    try {
      result = normal(path);
    } catch (error) {
      expect(error).toBeInstanceOf(RangeError);
      continue;
    }
    accepted++;
    expect(posix.resolve('/fixture', path.replaceAll('\\', '/'))).toBe(`/fixture/${result}`);
    expect([normal(result), normal(`./${result}`), normal(result.replaceAll('/', '\\'))]).toEqual([
      result,
      result,
      result,
    ]);
  }
  expect(accepted).toBeGreaterThan(500);
});
