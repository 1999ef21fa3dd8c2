import { expect, it } from 'vitest';
import { compile, source } from 'vitest-environment-generated';
import { defineAnnotation } from 'vitest-environment-generated/processor';
import { Column, Mark, Provides, Role, Titled } from '../../support/annotations.js';
import { misuseOf } from '../../support/fixtures.js';
import { firstRound, observe } from '../../support/processors.js';

const IMPORT = "import { Column, Mark, Role, Titled } from '../test/support/annotations.js';\n";
const values = (element, annotation) => element.annotations(annotation).map(({ value }) => value);

it('reads each use of a repeatable annotation, tags and decorators alike', async () => {
  const sources = `${IMPORT}/** @Role "a" */ @Role('b') @Role('c') export class A {} class B {}`;
  const seen = await observe(sources, (find, round) => [
    round.elementsAnnotatedWith(Role).length,
    values(find('A'), Role),
    values(find('B'), Role),
  ]);
  expect(seen).toEqual([1, ['a', 'b', 'c'], []]);
});

it('gives each overload its own annotations, and those of the implementation', async () => {
  const sources = `${IMPORT}export class A {
    /** @Titled "one" */ m(a: 1): void; m(a: 2): void; /** @Titled "three" */ m(a: 3): void; @Mark m(_: number) {} }`;
  const seen = await observe(sources, (find, round) => [
    round.elementsAnnotatedWith(Titled).length,
    values(find('A.m'), Titled),
    find('A.m').overloads.map((each) => [each.annotation(Titled)?.value, each.annotation(Mark), each.tags.length]),
  ]);
  expect(seen).toEqual([
    1,
    ['one', 'three'],
    [
      ['one', {}, 1],
      [undefined, {}, 0],
      ['three', {}, 1],
    ],
  ]);
});

it("answers for a parameter property's parameter too, and hands over only the field", async () => {
  const sources =
    'class Base { constructor(/** @Column {"size": 1} */ readonly a: 1, b: 2) {} } class Heir extends Base {}';
  const sizes = ({ allMembers }) =>
    allMembers.find(({ kind }) => kind === 'constructor').parameters.map((each) => each.annotation(Column)?.size);
  const seen = await observe(sources, (find, round) => [
    sizes(find('Base')),
    sizes(find('Heir')),
    round.elementsAnnotatedWith(Column).map(({ kind }) => kind),
  ]);
  expect(seen).toEqual([[1, undefined], [1, undefined], ['field']]);
});

it('takes a merged declaration for one element', async () => {
  const sources = {
    'a.ts': source`
      export interface S extends Date { a: 1 }
      /** Second. @Titled "a" */ export interface S extends Error { b: 2 }
      enum E { A } enum E { B = 1 }
      namespace N { export interface I { a: 1 } } namespace N { export interface I { b: 1 } export const c = 1; }
    `,
    'b.ts': `export {}; declare module './a.js' { /** @Titled "b" */ interface S { c: 3 } }
      declare global { /** @Mark */ interface Array<T> { own: T } }`,
  };
  const seen = await observe(sources, (find, round) => ({
    roots: round.rootElements.filter(({ file }) => file === 'a.ts').map(({ name, members }) => `${name}: ${members}`),
    merged: [find('S').doc, `${find('S').supertypes}`, values(find('S'), Titled)],
    marked: round.elementsAnnotatedWith(Titled).map((each) => each === find('S')),
    addedToLibrary: round.elementsAnnotatedWith(Mark).map(({ file }) => file),
  }));
  expect(seen).toEqual({
    roots: ['S: S.a,S.b,S.c', 'E: E.A,E.B', 'N: N.I,N.c'],
    merged: ['Second.', 'Date,Error', ['a', 'b']],
    marked: [true],
    addedToLibrary: ['b.ts'],
  });
});

it('has the position and every tag of an element', async () => {
  const sources = source`
    /**
     * Text that mentions @nothing at all.
     * @param {string} a the first,
     *   on two lines
     * @x-internal
     * @deprecated Use \`@other\`.
     */
    export function f(a: string) {}
  `;
  const { position, tags } = await observe(sources, (find) => ({ position: find('f').position, tags: find('f').tags }));
  expect(position).toEqual({ file: 'fixture.ts', line: 8, column: 17 });
  expect(tags.map(({ name, text, position: { line, column } }) => [name, text, line, column])).toEqual([
    ['param', '{string} a the first,\n  on two lines', 3, 4],
    ['x-internal', '', 5, 4],
    ['deprecated', 'Use `@other`.', 6, 4],
  ]);
});

it('reports at an annotation, at one use of it, and at an argument', async () => {
  const sources = `${IMPORT}export class A {
@Role('a') @Role('b') @Column({ name: 'a', size: 0 }) a = 1;
/** @Role "c" @Column {"name": "size", "size": 0} */ b = 1; }`;
  const reporter = firstRound(({ rootElements: [{ members }], messager }) => {
    for (const field of members) {
      messager.error('annotation', field, Column);
      messager.error('argument', field, Column, 'size');
      messager.error('default', field, Column, 'order');
      messager.error('value', field, field.annotations(Role).at(-1), 'value');
      messager.error('mark', field.decorators[0]?.arguments[0] ?? field.tags[0]);
    }
  });
  const { errors } = await compile(reporter, sources);
  expect(errors.map(({ message, line, column }) => `${message} ${line}:${column}`).sort()).toEqual([
    ...['annotation 3:23', 'annotation 4:15', 'argument 3:44', 'argument 4:40', 'default 3:23', 'default 4:15'],
    ...['mark 3:7', 'mark 4:5', 'value 3:18', 'value 4:11'],
  ]);
});

it.each([
  [(messager, a) => messager.error('a', a, Mark), 'was given @Mark, which A does not have'],
  [(messager, a) => messager.error('a', a, 'Mark'), 'third argument must be an annotation'],
  [(_, a) => a.annotations('Mark'), 'must be a result of defineAnnotation'],
  [() => defineAnnotation('A', { parameters: ['a'] }), 'so it needs from'],
  [() => defineAnnotation('A', { from: 'a', parameters: ['...a', 'b'] }), "only the last may start with '...'"],
])('throws at misuse (%#)', async (action, message) => {
  const processor = firstRound(({ messager, rootElements }) => action(messager, rootElements[0]));
  expect(await misuseOf(() => compile(processor, 'class A {}'))).toContain(message);
});

it('reads type arguments in a tag', async () => {
  const sources = source`
    interface Store<T> { get(): T }
    /** @Provides Store<string[]> */ class A { get() { return ['a']; } }
    export namespace N { export interface User { id: 1 } /** @Provides Store<User> */ export class B { get() { return 1; } } }
  `;
  const seen = await observe(sources, (find, round) =>
    round.elementsAnnotatedWith(Provides).map((each) => {
      const { name, type } = each.annotation(Provides).value;
      return [name, type.text, type.element === find('Store'), each.type.isAssignableTo(type)];
    }),
  );
  expect(seen).toEqual([
    ['Store', 'Store<string[]>', true, true],
    ['Store', 'Store<User>', true, false],
  ]);
});

it.each([
  ['Store<Absent>', 'it needs Absent, which was never generated'],
  ['Store<1, 2>', 'gives Store the wrong number of type arguments'],
  ['Store<1 2>', 'must be a type, but it is "Store<1 2>"'],
])('refuses the tag @Provides %s', async (text, message) => {
  const reader = firstRound((round) => round.elementsAnnotatedWith(Provides));
  expect(
    await compile(reader, `interface Store<T> { t: T }\n/** @Provides ${text} */ export class A {}`),
  ).toFailCompilationWith([{ message, line: 2 }]);
});
