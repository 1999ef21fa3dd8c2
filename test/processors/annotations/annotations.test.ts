import { describe, expect, it, onTestFinished } from 'vitest';
import { compile, source } from 'vitest-environment-generated';
import { defineAnnotation, defineProcessor } from 'vitest-environment-generated/processor';
import { Anything, Column, Kept, Mark, Provides } from '../../support/annotations.js';
import { misuseOf } from '../../support/fixtures.js';
import { folderWith, link } from '../../support/folders.js';
import { observe } from '../../support/processors.js';

const FILE = '../test/support/annotations.js';
const IMPORT = `import { Anything, Column, Kept, Mark, Provides } from '${FILE}';\n`;
const LEGACY = { compilerOptions: { experimentalDecorators: true } };

const marked = (sources, options?, annotation = Mark) =>
  observe(
    sources,
    (_, round) => round.elementsAnnotatedWith(annotation).map(({ kind, qualifiedName }) => `${kind} ${qualifiedName}`),
    options,
  );
const idle = (...annotations) => defineProcessor({ name: 'idle', annotations, process() {} });
const all = idle(Anything, Column, Kept, Mark, Provides);

describe.each([
  ['standard', {}],
  ['legacy', LEGACY],
])('a %s decorator', (_, options) => {
  const body = `@Mark export class A { @Mark() a = 1; @Mark b() {} @Mark get c() { return 1; } @Column({ size: 2 }) d = 2; @Mark static e = 3; }
    @Provides(A) @Anything('x') export class B {}`;

  it('marks with and without a call', async () => {
    expect(await marked(IMPORT + body, options)).toEqual([
      'class A',
      'field A.a',
      'method A.b',
      'accessor A.c',
      'field A.e',
    ]);
  });

  it('type-checks, and does nothing when it runs', async () => {
    const { A, B } = (await compile([], IMPORT + body, options)).module;
    expect([{ ...new A() }, new A().c, A.e, A.name, B.name]).toEqual([{ a: 1, d: 2 }, 1, 3, 'A', 'B']);
  });

  it('has typed arguments', async () => {
    const result = await compile(
      [],
      `${IMPORT}class A { @Column({ order: 'sideways' }) a = 1;\n@Anything() b = 1; }`,
      options,
    );
    expect(result.errors.map(({ line }) => line)).toEqual([2, 3]);
  });
});

it('marks parameters in the legacy dialect', async () => {
  expect(await marked(`${IMPORT}class A { constructor(@Mark readonly a: 1) {} m(@Mark b: 2) {} }`, LEGACY)).toEqual([
    'field A.a',
    'parameter A.m.b',
  ]);
});

it('matches a decorator by its declaration', async () => {
  const sources = {
    'barrel.ts': `export { Mark as Flag } from '${FILE}'; export * from '${FILE}';`,
    'a.ts': source`
      import { Mark as Renamed } from '${FILE}';
      import * as all from './barrel.js';
      const Short = Renamed, { Flag } = all;
      @Renamed class A {} @all.Mark class B {} @all.Flag() class C {} @Short class D {} @Flag class E {}
      @all.Other class NotThis {}
    `,
    'unrelated.ts': 'const Mark = (..._: unknown[]) => {}; @Mark export class NotThis {}',
    'namesake.ts':
      "import { defineAnnotation } from 'vitest-environment-generated/annotation'; const Mark = defineAnnotation('Mark'); @Mark class NotThis {}",
  };
  expect(await marked(sources)).toEqual([...'ABCDE'].map((name) => `class ${name}`));
});

it('tells a definition from a call that only looks like one', async () => {
  const fake = '(_: string) => (..._: unknown[]) => {}';
  const entry = "'vitest-environment-generated/annotation'";
  const sources = {
    'plain.ts': `import { defineAnnotation as define } from ${entry}; const M = define('Local'); @M class A {}`,
    'dotted.ts': `import * as all from ${entry}; const M = all.defineAnnotation('Local'); @M class B {}`,
    'other-name.ts': `import { defineAnnotation } from ${entry}; const Local = defineAnnotation('Other'); @Local class NotThis {}`,
    'fake.ts': `export const defineAnnotation = ${fake};`,
    'imported.ts':
      "import { defineAnnotation } from './fake.js'; const M = defineAnnotation('Local'); @M class NotThis {}",
    'hidden.ts': `import { defineAnnotation } from ${entry};
      namespace N { const defineAnnotation = ${fake}; const M = defineAnnotation('Local'); @M class NotThis {} }`,
  };
  expect(await marked(sources, { root: link(folderWith()) }, defineAnnotation('Local'))).toEqual([
    'class A',
    'class B',
  ]);
});

it('is defined under any limit for stack traces, and leaves that as it was', async () => {
  const before = Error.stackTraceLimit;
  onTestFinished(() => void Reflect.set(Error, 'stackTraceLimit', before));
  Error.stackTraceLimit = 0;
  const namesake = defineAnnotation('Mark');
  expect(Error.stackTraceLimit).toBe(0);
  Error.stackTraceLimit = before;
  expect(await marked(`${IMPORT}@Mark class NotThis {}`, undefined, namesake)).toEqual([]);
});

it("describes someone else's decorator with `from`, and leaves it in", async () => {
  const root = folderWith({
    'node_modules/orm/package.json': '{ "type": "module", "main": "index.js" }',
    'node_modules/orm/index.js': 'export const Entity = (table) => (target) => { target.table = table; };',
    'node_modules/orm/index.d.ts': 'export function Entity(table: string): (...given: unknown[]) => void;',
  });
  const Entity = defineAnnotation('Entity', { from: 'orm' });
  const sources = {
    'a.ts': "import { Entity as E } from 'orm'; @E('people') export class Person {}",
    'b.ts': 'const Entity = (..._: unknown[]) => {}; @Entity export class NotThis {}',
  };
  expect(
    await observe(
      sources,
      (_, round) => round.elementsAnnotatedWith(Entity).map((each) => [each.name, each.annotation(Entity)]),
      { root },
    ),
  ).toEqual([['Person', { value: 'people' }]]);
  expect((await compile(idle(Entity), sources, { root })).module.Person.table).toBe('people');
});

it('marks with a JSDoc tag what decorators cannot', async () => {
  const sources = source`
    /** @Mark */ export interface I { /** Text. @Mark */ a: 1 }
    /**
     * @deprecated
     * @Mark
     */
    type T = 1;
    /** @Mark */ function f</** @Mark */ U>(/** @Mark */ p: U) {}
    /** @Mark */ enum E { /** @Mark */ M }
    /** @Mark */ namespace N { /** @Mark */ export const v = 1; }
    /** Use @Mark on it, or \`@Mark\`, or write to me@Mark. */ class Prose {}
    /* @Mark */ class Plain {} // @Mark
    /** @Marker */ class Longer { text = '/** @Mark */'; }
  `;
  expect(await marked(sources)).toEqual([
    ...['interface I', 'field I.a', 'typeAlias T', 'function f', 'typeParameter f.U', 'parameter f.p'],
    ...['enum E', 'enumMember E.M', 'namespace N', 'variable N.v'],
  ]);
});

describe('arguments', () => {
  it('lie over the defaults, in a decorator and a tag alike', async () => {
    const sources = `${IMPORT}class A { @Column a = 1; @Column({ order: 'down' }) b = 1; /** @Column {"order":\n * "down"} */ c = 1; d = 1; }`;
    const [up, down] = ['up', 'down'].map((order) => ({ name: '', size: 10, order }));
    expect(await observe(sources, (find) => find('A').members.map((member) => member.annotation(Column)))).toEqual([
      up,
      down,
      down,
      undefined,
    ]);
  });

  it.each([
    ["[1, -2, 3n, 'a', `b`, true, null, /a/g]", [1, -2, 3n, 'a', 'b', true, null, /a/g]],
    ['[LIMIT * 2, Colour.Red, CONFIG.list[0], ...CONFIG.list] as const', [10, 'red', 7, 7]],
    ["{ value: { LIMIT, ['a-' + LIMIT]: 1, ...CONFIG } }", { LIMIT: 5, 'a-5': 1, list: [7] }],
  ])('are evaluated without running: %s', async (text, value) => {
    const sources = {
      'constants.ts': "export const LIMIT = 5, CONFIG = { list: [7] }; export enum Colour { Red = 'red' }",
      'a.ts': `${IMPORT}import { Colour, CONFIG, LIMIT } from './constants.js'; @Anything(${text}) class A {}`,
    };
    expect(await observe(sources, (find) => find('A').annotation(Anything))).toEqual({ value });
  });

  it('give a class as its element', async () => {
    const sources = `${IMPORT}class Base {} interface Port {} @Provides(Base) class A {}\n/** @Provides Port */ class B {}`;
    expect(
      await observe(sources, (find) => [
        find('A').annotation(Provides).value === find('Base'),
        find('B').annotation(Provides).value === find('Port'),
      ]),
    ).toEqual([true, true]);
  });

  it.each([
    ['class A {\n@Column({ size: Math.random() }) a = 1 }', 'cannot be given `Math.random()`', 17],
    ['let n = 1; class A {\n@Column({ size: n }) a = 1 }', 'cannot be given `n`', 17],
    ['\n@Column class A {}', '@Column cannot mark the class A. Its targets are: field.', 1],
    ['\n@Mark @Mark class A {}', '@Mark is on A twice.', 7],
    ['interface A {\n/** @Column {size: 1} */ a: 1 }', 'What follows @Column must be JSON', 5],
    ['interface A {\n/** @Column {"sise": 1} */ a: 1 }', 'has no argument "sise". It takes: size', 5],
    ['interface A {\n/** @Column {"size": "1"} */ a: 1 }', 'must be of type number', 5],
    ['interface A {\n/** @Column {"order": "left"} */ a: 1 }', '\'"left"\' is not assignable', 5],
    ['\n/** @Anything */ interface A {}', '@Anything needs the argument "value".', 5],
  ])('are an error at their place in %j', async (text, message, column) => {
    expect(await compile(all, IMPORT + text)).toFailCompilationWith([
      { origin: 'generator', message, line: 3, column },
    ]);
  });
});

describe('retention', () => {
  const running = (text: string, provided: object, compilerOptions = {}) =>
    compile(all, text, { compilerOptions, provide: { [FILE]: provided } });

  it.each([{}, { verbatimModuleSyntax: true }, { experimentalDecorators: true }])(
    'removes a source annotation with its import, under %j',
    async (compilerOptions) => {
      const sources = {
        'loud.ts': `export { Mark, Provides } from '${FILE}'; export class Argument {} throw new Error('loaded');`,
        'a.ts':
          "import { Argument, Mark, Provides } from './loud.js';\n@Provides(Argument) export class A {\n  @Mark() fail() { throw new Error(); }\n}",
      };
      const { A } = (await compile(all, sources, { compilerOptions })).module;
      expect(() => new A().fail()).toThrow(expect.objectContaining({ stack: expect.stringContaining('a.ts:3:26') }));
    },
  );

  it('keeps a runtime annotation', async () => {
    const calls: string[] = [];
    const result = await running(`${IMPORT}@Kept @Mark export class A {}`, { Kept: () => void calls.push('Kept') });
    expect([result.module.A.name, calls]).toEqual(['A', ['Kept']]);
  });

  it('does not join the lines around a decorator that it removes', async () => {
    const { A } = (await compile(all, `${IMPORT}export class A {\n  a = 'text'\n  @Mark ['length'] = 1\n}`)).module;
    expect({ ...new A() }).toEqual({ a: 'text', length: 1 });
  });
});

it.each([
  [() => defineAnnotation('two words'), 'the name must be an identifier'],
  [() => defineAnnotation('A', { targets: ['property'] }), 'targets must be an array of module, namespace'],
  [() => defineAnnotation('A', { default: {} }), 'there is no option "default"'],
])('refuses a wrong definition (%#)', async (action, message) => {
  expect(await misuseOf(action)).toContain(message);
});

it.each([
  ['\n * {"size": 2}', 2],
  ['\r\n *\r\n * {\r\n *   "size": 2 }', 2],
  ['\n * {@link A} is prose', 10],
  ['\n * "Quoted" prose, and [a link](b)', 10],
])('reads JSON below a tag, but not prose: %j', async (below, size) => {
  const sources = `export class A { /** @Column${below}\n */ a = 1 }`;
  expect(await observe(sources, (find) => find('A.a').annotation(Column).size)).toBe(size);
});

it.each([
  ['const Wide = Column({ size: 2 });', 'Wide'],
  ['const Wide = (size: number) => Column({ size });', 'Wide(2)'],
  ['function Wide() { return Column({ size: 2 }); }', 'Wide()'],
])('refuses a decorator that is made from an annotation: %s', async (declaration, use) => {
  expect(await compile(all, `${IMPORT}${declaration}\nexport class A { @${use} a = 1 }`)).toFailCompilationWith([
    { message: '@Wide is made from @Column, and processors do not run code.', line: 3 },
  ]);
});

it('finds a decorator that is picked from a namespace by a string', async () => {
  expect(await marked(`import * as all from '${FILE}'; @(all['Mark']()) export class A {}`)).toEqual(['class A']);
});

it.each([{}, LEGACY])('can be bare or called when it has an optional value (%j)', async (options) => {
  const sources = `import { Loose, Titled } from '${FILE}';
    @Titled export class A {}
    @Loose export class B { @Loose a = 1; @Loose(A) b() { return 2; } @Loose(3) c = 3 }
    @Loose(A) export class C {}`;
  const { A, B, C } = (await compile(() => ({}), sources, options)).module;
  expect([new A().constructor === A, new B().b(), C.name]).toEqual([true, 2, 'C']);
});

it.each([{}, LEGACY])('can be bare on any member, whatever its defaults (%j)', async (options) => {
  const names = ['Column', 'Loose', 'Mark', 'Titled'];
  const classOf = (name) =>
    `@${name} export class With${name} { @${name} a = 1; @${name} b() {} @${name} get c() { return 1; } @${name} static d = 1 }`;
  const sources = `import { ${names} } from '${FILE}';\n${names.map(classOf).join('\n')}`;
  for (const typescript of [undefined, 'typescript5']) {
    const { module } = await compile(() => ({}), sources, { ...options, typescript });
    expect(names.map((name) => new module[`With${name}`]().a)).toEqual([1, 1, 1, 1]);
  }
});
