import fc from 'fast-check';
import { expect, it } from 'vitest';
import { awkward, compile } from 'vitest-environment-generated';
import {
  code,
  comment,
  identifier,
  literal,
  propertyAccess,
  propertyKey,
} from 'vitest-environment-generated/processor';
import { misuseOf } from '../../support/fixtures.js';
import { firstRound } from '../../support/processors.js';

const piece = fc.oneof(
  fc.constantFrom(...awkward.strings, ...awkward.names, '*', '/', '\\', '\n'),
  fc.nat(0xffff).map(String.fromCharCode),
  fc.string({ unit: 'binary', maxLength: 3 }),
);
const random = fc.sample(fc.array(piece, { maxLength: 4 }), { numRuns: 600, seed: 1 }).map((pieces) => pieces.join(''));
const texts = [...new Set([...awkward.strings, ...awkward.names, ...awkward.collisions.flat(), ...random])];

async function moduleOf(fragment) {
  const result = await compile(
    firstRound(({ filer }) => filer.createSource('a.ts', fragment)),
    {},
  );
  expect(result).toCompileUnder(['nodenext', 'commonjs']);
  return result.module;
}

it('brings any string back through literal, however deep the fragment', async () => {
  const { all } = await moduleOf(code`
    export const all = [
      ${texts.map((text) => code`${literal(text)},`)}
    ];
  `);
  expect(all).toEqual(texts);
});

it('brings any string back through propertyKey and propertyAccess', async () => {
  const { object, Class, read } = await moduleOf(code`
    export const object = { ${texts.map((text) => code`${propertyKey(text)}: 1`)} };
    export class Class {
      ${texts.map((text) => code`${propertyKey(text)}() { return ${literal(text)}; }`)}
    }
    export const read = (a: Class) => [${texts.map((text) => code`a${propertyAccess(text)}()`)}];
  `);
  expect(Object.keys(object).sort()).toEqual(texts.toSorted());
  expect(read(new Class())).toEqual(texts);
});

it('lets no string out of a comment', async () => {
  const { all } = await moduleOf(code`
    export const all = [
      ${texts.map((text, index) => code`${comment(text)} ${index},`)}
    ];
  `);
  expect(all).toEqual([...texts.keys()]);
});

it('gives any string an identifier of its own, for a value and for a type', async () => {
  const { all_ } = await moduleOf(code`
    ${texts.map((text, index) => code`const ${identifier(text)} = ${index}; type ${identifier(text)} = ${index};`)}
    export const all_ = [${texts.map((text) => code`${identifier(text)} satisfies ${identifier(text)}`)}];
  `);
  expect(all_).toEqual([...texts.keys()]);
});

it('brings data back through literal', async () => {
  const values = [
    ...fc.sample(fc.anything({ withBigInt: true, withDate: true, maxDepth: 2 }), { numRuns: 200, seed: 1 }),
    -0,
    NaN,
    -Infinity,
    /a\/[/]/gu,
    JSON.parse('{"__proto__":1}'),
  ];
  expect((await moduleOf(code`export const all: unknown = ${literal(values)};`)).all).toEqual(values);
});

it('keeps the indentation of fragments and arrays, and drops empty lines', () => {
  const method = (name: string) => code`
    ${name}(${['a', 'b']}) {
      ${false}
      return ${code.join(['a', 'b'], ' + ')};
    }
  `;
  const fragment = code`
    class A {
      ${['x = 1;', 'y = /\\d/;']}

      ${[]}

      ${['m', 'n'].map(method)}
    }
  `;
  const written = (name: string) => `  ${name}(a, b) {\n    return a + b;\n  }`;
  expect(String(fragment)).toBe(`class A {\n  x = 1;\n  y = /\\d/;\n\n${written('m')}\n\n${written('n')}\n}`);
});

it.each([
  [() => code`${undefined}`, 'Value 1 in code`…` must be'],
  [() => code`${{ a: 1 }}`, 'for data, use literal'],
  [() => code('text'), 'used as a template tag'],
  [() => literal(new Map()), "literal's argument must be"],
  [() => identifier(1), "identifier's argument must be a string"],
])('refuses misuse (%#)', async (action, message) => {
  expect(await misuseOf(action)).toContain(message);
});
