import { describe, expect, it } from 'vitest';
import { compile } from 'vitest-environment-generated';
import { code, defineAnnotation, defineProcessor } from 'vitest-environment-generated/processor';
import { firstRound, observe } from '../../support/processors.js';

it('takes an enum with one member for an enum, and its member for a literal', async () => {
  const seen = await observe(
    `export enum Role { User = 'user' } type Only = Role.User; type Any = Role;
     export class A { a!: Role; b = Role.User; c!: Role.User; d!: Only; e!: Any; f?: Role; g!: Role[]; h!: { k: Role.User } }`,
    (find) => {
      const [a, b, c, d, e, f, g, h] = find('A').members.map(({ type }) => type);
      const types = [a, b, c, d, e, f.defined, g.elementType, h.properties[0].type, find('Role.User').type];
      return [types.map(({ kind, element }) => `${kind} ${element.name}`), a.isSameType(c), `${code`${a}, ${c}`}`];
    },
  );
  const [whole, member] = ['enum Role', 'literal User'];
  expect(seen).toEqual([[whole, whole, member, member, whole, whole, whole, member, member], true, 'Role, Role.User']);
});

it('tells the package of an element', async () => {
  const seen = await observe(
    "import type { ZodError } from 'zod'; export interface A { a: A; b: ZodError; c: Date }",
    (find) => find('A').members.map(({ type }) => type.element.package),
  );
  expect(seen).toEqual([undefined, 'zod', 'typescript']);
});

describe('a type that is declared by an alias', () => {
  const ALIASES = `import { z } from 'zod';
    const schema = z.object({ id: z.number() }); export type User = z.infer<typeof schema>;
    const roles = ['admin', 'user'] as const; export type Role = (typeof roles)[number];
    export type Url = string; export class Db { x = 1 } export type Replica = Db; export type Id<T> = string;
    type Hidden = number;`;

  it('is written by that name, at any depth', async () => {
    const types = [
      ...['User', 'Role', 'Url', 'Replica', 'Id<User>', 'Url[]', 'readonly Role[]', 'Role | null', 'Url | number'],
      ...['Map<string, Url>', '[string, Url, ...Role[]]', 'Promise<User | undefined>', 'Record<string, Url>'],
      ...['{ a: Url; b?: Role }', '(to: Url) => User', 'string'],
    ];
    const fields = [...types, 'Hidden'].map((type, index) => `f${index}: ${type};`).join(' ');
    const writer = firstRound(({ filer, rootElements }) => {
      const lines = rootElements.at(-1).members.map(({ name, type }) => code`export type ${name} = ${type};`);
      filer.createSource('out.ts', code.join(lines, '\n'));
    });
    const result = await compile(writer, `${ALIASES} export interface A { ${fields} last?: Role }`);
    expect(result).toCompile();
    expect(result.files['out.ts'].match(/(?<= = ).*(?=;)/g)).toEqual([...types, 'number', 'Role | undefined']);
  });

  it('tells the alias, and is otherwise the same type', async () => {
    const seen = await observe(
      `${ALIASES} class Base<T> { inherited!: Url; open!: T }
       export class A extends Base<string> { a!: Url; b!: Url; c!: string; d?: Role; constructor(e: Replica) { super() } m(): User { throw 1 } }`,
      (find) => {
        const [inherited, open, a, b, c, d, made, method] = find('A').allMembers;
        const types = [inherited.type, open.type, a.type, c.type, d.type, d.type.defined, made.parameters[0].type];
        return {
          aliases: [...types, method.returnType].map(({ alias }) => alias?.name),
          same: [a.type === b.type, a.type.isSameType(c.type), a.type.kind, a.type.text],
        };
      },
    );
    expect(seen).toEqual({
      aliases: ['Url', undefined, 'Url', undefined, undefined, 'Role', 'Replica', 'User'],
      same: [true, true, 'string', 'string'],
    });
  });
});

it('writes a type that is generated in the same round with its import', async () => {
  const writer = firstRound(({ filer, rootElements }) => {
    filer.createSource('made.ts', 'export interface Made<T = 1> { m: T } export default interface Main { n: 1 }');
    const types = rootElements.at(-1).members.map(({ type }) => type);
    filer.createSource('deep/out.ts', code`export type Out = [${types}];`);
  });
  const result = await compile(
    writer,
    `import type { Made, Made as Other } from './made.js'; import type Main from './made.js'; import type * as all from './made.js';
     export interface Own { o: 1 }
     export interface A { a: Made; b: Other[]; c: Made<Own> | null; d: Main; e: all.Made; f: Map<string, Made>;
       g: { h?: Made }; i: import('./made.js').Made; j: (k: Made) => Made; l: Record<string, Made>; m: { [key: string]: Made } }`,
  );
  expect(result).toCompile();
  expect(result.files['deep/out.ts']).toContain('[Made, Made[], Made<Own> | null, Main, all.Made, Map<string, Made>');
});

describe('tags', () => {
  const Mark = defineAnnotation('Mark', { targets: ['class'], defaults: { value: [], uses: [] } });
  async function marked(sources) {
    const seen = [];
    const process = (round) => {
      for (const element of round.elementsAnnotatedWith(Mark)) {
        const { value, uses } = element.annotation(Mark);
        seen.push([element.name, ...[...value, ...uses].map(({ type }) => type.text)]);
      }
    };
    const { errors } = await compile(defineProcessor({ name: 'p', annotations: [Mark], process }), sources);
    return { seen, errors: errors.map(({ message }) => message) };
  }
  const doc = (text) => `/**\n * ${text.replaceAll('\n', '\n * ')}\n */`;

  it('are not the decorators in an example, but may follow one, or a sentence', async () => {
    const shown = [
      '@Mark\nclass P {}',
      '@Mark()\nexport class P {}',
      '@Mark class P {}',
      '@Mark\n@Other()\nclass P {}',
    ];
    shown.push('class P {\n  @Mark\n  x = 1;\n  @Mark y: string;\n  @Mark({ a: 1 }) m() {}\n}', '// @Mark');
    const real = ['@example\nuse(1);\n@Mark', '@example\nuse(1);\n@Mark\nMore words here.', 'A sentence. @Mark'];
    real.push('@example\n@Mark\nclass P {}\n@Mark []\n@since 1');
    const sources = [
      'export {};',
      ...shown.map((text, index) => `${doc(`Text.\n@example\n${text}`)} export function f${index}() {}`),
      ...real.map((text, index) => `${doc(text)} export class C${index} {}`),
    ];
    expect(await marked(sources.join('\n'))).toEqual({ seen: [['C0'], ['C1'], ['C2'], ['C3']], errors: [] });
  });

  it('take lists of classes', async () => {
    const { seen, errors } = await marked(`export class A {} export namespace N { export class B<T, U> {} }
      ${doc('@Mark [A,\n  N.B<A, string[]>]')} export class X {} /** @Mark {"uses": [A]} */ export class Y {}`);
    expect({ seen, errors }).toEqual({
      seen: [
        ['X', 'A', 'B<A, string[]>'],
        ['Y', 'A'],
      ],
      errors: [],
    });
  });

  it.each([
    ['[A, Absent]', 'Absent'],
    ['[A A]', 'must be JSON'],
  ])('refuse the list %s', async (text, message) => {
    const { errors } = await marked(`export class A {} /** @Mark ${text} */ export class X {}`);
    expect(errors).toEqual([expect.stringContaining(message)]);
  });
});

describe('type arguments', () => {
  const SOURCES = {
    'base.ts': `export interface Reads<T> { read?(): T } export interface Finds<T> extends Reads<T | null> {}
      export class Store<T> { item?: T }
      class Root<R> { constructor(readonly store: Store<R>, size?: number) {} }
      export class Repo<T extends object> extends Root<T[]> implements Finds<T> {}`,
    'app.ts': `import { Repo } from './base.js'; class User { id = 1 }
      export class Users extends Repo<User> {} export class Open<U extends Date> extends Repo<Set<U>> {}
      export class Needs { repo!: Repo<User> }`,
  };
  const tree = (type) => [type.text, type.extends.map(tree), type.implements.map(tree)];

  it('are filled in at every level of extends and implements', async () => {
    const seen = await observe(SOURCES, (find) => [
      find('Users').extends.map(tree),
      find('Users').implements,
      find('Open').extends[0].extends[0].text,
    ]);
    expect(seen).toEqual([
      [['Repo<User>', [['Root<User[]>', [], []]], [['Finds<User>', [['Reads<User | null>', [], []]], []]]]],
      [],
      'Root<Set<U>[]>',
    ]);
  });

  it('are filled in for constructors', async () => {
    const seen = await observe(SOURCES, (find) => {
      const [store, size] = find('Needs.repo').type.constructors[0].parameters;
      const [user] = store.type.typeArguments[0].typeArguments;
      const open = find('Open').extends[0].constructors[0].parameters[0].type.text;
      return [
        store.name,
        store.type.text,
        size.optional,
        user.isSameType(find('User').type),
        store.type.constructors,
        open,
      ];
    });
    expect(seen).toEqual(['store', 'Store<User[]>', true, true, [], 'Store<Set<U>[]>']);
  });
});
