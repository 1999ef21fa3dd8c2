import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { docCommentsAt, tagsIn } from '../../../src/processors/elements/doc-comments.js';

const SEEDED = { seed: 1, numRuns: 300 };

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
