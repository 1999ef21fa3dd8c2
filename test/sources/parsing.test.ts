import { posix } from 'node:path';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { source } from 'vitest-environment-generated';
import { docCommentsAt, tagsIn } from '../../src/model/doc-comments.js';
import { normalizePath } from '../../src/sources/paths.js';
import { misuseOf } from '../support/fixtures.js';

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

describe("a tag's argument", () => {
  const tagsOf = (text: string) => docCommentsAt(text, 0).flatMap((comment) => tagsIn(comment));

  it('is any JSON, on one line or several', () => {
    const text = fc.oneof(fc.string(), fc.constantFrom('}', '"', '\\', ' @B ', '*/', '`', '\n * ', '\u2028'));
    const json = fc.dictionary(text, fc.oneof(text, fc.jsonValue({ maxDepth: 2 })));
    fc.assert(
      fc.property(json, fc.constantFrom(0, 2), fc.constantFrom('\n * ', '\r\n\t*', '\n'), (value, space, margin) => {
        const written = JSON.stringify(value, null, space).replaceAll('*/', '*\\/').replaceAll('\n', margin);
        const tags = tagsOf(`/** Text.${margin}@A ${written} @B */`);
        expect(tags.map(({ name }) => name)).toEqual(['A', 'B']);
        expect(JSON.stringify(JSON.parse(tags[0].argument))).toBe(JSON.stringify(value));
      }),
      SEEDED,
    );
  });

  it('is found at its own offset in any comment', () => {
    const soup = fc.array(fc.constantFrom('@A', '@', ' ', '\n', '*', '{', '}', '"', '`', '```', '[', '\\', 'a'), {
      maxLength: 20,
    });
    fc.assert(
      fc.property(soup, (pieces) => {
        const text = `/** ${pieces.join('')} */`;
        return tagsOf(text).every(({ name, offset }) => text.startsWith(`@${name}`, offset));
      }),
      SEEDED,
    );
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
