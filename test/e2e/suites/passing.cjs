// What must hold under every runner. The test file passes in what it has imported in its own way.
module.exports = ({ describe, it, expect, timers, generated, processor, annotation, laws, fc, shapes }) => {
  const { behaviorTester, command, compile, contract, describeGenerated, onDisk, source } = generated;
  const constant = (text) => () => text;

  const basics = source`
    import { Shape } from 'shapes';
    import { answer } from 'only-esm';
    import { EventEmitter } from 'node:events';
    export const data = { list: [answer], at: new Date(0), set: new Set([1]) };
    export const shape = new Shape();
    export const emitter = new EventEmitter();
    export const later = (then: () => void) => setTimeout(then, 60_000);
    export function fail(): never {
      throw new TypeError('on purpose');
    }
  `;
  const events = { 'events.d.ts': "declare module 'node:events' { export class EventEmitter { on(): void } }" };

  describeGenerated('generated code', constant(basics), events, (result) => {
    it("runs in the test's realm", () => {
      expect(result.module.data).toStrictEqual({ list: [42], at: new Date(0), set: new Set([1]) });
      expect(result.module.data.list).toBeInstanceOf(Array);
      expect(result.module.fail).toThrow(TypeError);
    });

    it("gets the test's instance of a package, and Node's modules", () => {
      expect(result.module.shape).toBeInstanceOf(shapes.Shape);
      expect(result.module.emitter.listenerCount('none')).toBe(0);
    });

    it('names its own file and line in a stack', async () => {
      const error = await (async () => result.module.fail())().catch((thrown) => thrown);
      expect(error.stack).toMatch(/generated\.ts:9:9/);
    });

    it('meets the matchers', async () => {
      expect(result).toCompile({ warnings: 0 });
      expect(result).toGenerate('generated.ts', { containing: 'export const shape = new Shape()' });
      expect(result).toImportOnly(['shapes', 'only-esm', 'node:*']);
      expect(result).not.toImportOnly([]);
      expect(result).toCompileUnder(['nodenext', 'strictest']);
      await expect(result).toLoad();
      await expect(result).toBeDeterministic();
      await expect(result).toSatisfyContract([
        contract('source', "import { data } from './generated.js';\nexpect(await data.list).toStrictEqual([42]);"),
        contract('type', "import { data } from './generated.js';\nexpectTypeOf(data).not.toBeString();"),
        contract('function', ({ data }) => expect(data.list).toEqual([42])),
      ]);
    });
  });

  describe('with fake timers', () => {
    it('compiles, and generated code follows them', async () => {
      timers.useFakeTimers();
      try {
        const { module } = await compile(constant(basics), events);
        let calls = 0;
        module.later(() => calls++);
        timers.advanceTimersByTime(60_000);
        expect(calls).toBe(1);
      } finally {
        timers.useRealTimers();
      }
    });
  });

  describeGenerated.each([1, 2])(
    'case %i',
    (number) => ({ generators: constant(`export const number = ${number};`), sources: {} }),
    (result, number) => it('has its own fixture', () => expect(result.module.number).toBe(number)),
  );

  describe('a fixture without a body', () => {
    const result = describeGenerated(constant('export const wrong: number = "";'), {});
    it('belongs to its suite', () => expect(result).toFailCompilationWith({ code: 2322, line: 1 }));
  });

  it("gets the project's defaults", async () => {
    const { module } = await compile(({ options }) => `export const greeting = '${options.greeting}';`, {});
    expect(module.greeting).toBe('from the config');
  });

  it('runs a processor', async () => {
    const { code, defineProcessor, literal } = processor;
    const Named = annotation.defineAnnotation('Named', { targets: ['interface'], defaults: { tags: ['none'] } });
    const names = defineProcessor({
      name: 'names',
      annotations: [Named],
      options: ['greeting'],
      process(round) {
        for (const element of round.elementsAnnotatedWith(Named)) {
          const { tags } = element.annotation(Named);
          expect([element.members.map(({ name }) => name), tags]).toStrictEqual([['id'], ['a']]);
          round.filer.createSource('out.ts', code`export const tags = ${literal(tags)}; export type Of = ${element};`);
          round.messager.note('seen', element);
        }
      },
    });
    const result = await compile(names, '/** @Named {"tags":["a"]} */\nexport interface Item { id: number }');
    expect(result).toHaveDiagnostic({ message: 'seen', severity: 'note', line: 2 });
    expect(result.module.tags).toStrictEqual(['a']);
  });

  it('checks laws on derived values', async () => {
    const result = await compile(
      constant('export const copy = <T>(value: T) => value;'),
      'export interface Item { id: number; at: Date; tags: Map<string, boolean[]> }',
    );
    await expect(result).toSatisfyContract([
      laws.roundTripLaws({ encode: (m) => m.copy, decode: (m) => m.copy, values: 'Item', seed: 1 }),
      laws.property('mixed', ['Item', fc.nat()], (_, item, number) => item.at instanceof Date && number >= 0),
    ]);
    await expect(result).not.toSatisfyContract(laws.comparatorLaws({ compare: () => () => 1, values: 'Item' }));
    await expect(result).not.toSatisfyContract(laws.comparatorLaws({ compare: () => () => 0, values: 'Item' }));
    const matching = (pattern) => compile(constant(`export const is = (text: string) => ${pattern}.test(text);`), {});
    await expect(await matching('/^q[0-4]z$/')).not.toBehaveLike(await matching('/^q[0-9]z$/'), { seed: 1 });
  });

  it('runs generators on disk', async () => {
    const script = "require('fs').writeFileSync('two.ts', 'export const two = 2')";
    const { writeFileSync } = process.getBuiltinModule('node:fs');
    const one = onDisk(({ dir }) => writeFileSync(`${dir}/one.ts`, 'export const one = 1'));
    const { module } = await behaviorTester()
      .with(one)
      .with(command(process.execPath, ['-e', script]))
      .with({})
      .with(contract('sum', ({ one, two }) => expect(one + two).toBe(3)))
      .runTest();
    expect(module.two).toBe(2);
  });

  it('tries many inputs', async () => {
    const quoting = ({ sources }) => `export const text = ${JSON.stringify(sources['a.txt'])};`;
    await expect(quoting).toSurvive(["'", '\\'], { sources: (text) => ({ 'a.txt': text }) });
  });

  it('takes nesting up to the limit, and refuses more', async () => {
    const nested = (depth) => constant(`export const deep = ${'['.repeat(depth)}${']'.repeat(depth)} as unknown;`);
    expect((await compile(nested(990), {})).module.deep).toHaveLength(1);
    await expect(compile(nested(50_000), {})).rejects.toThrow('limit for nesting');
  });

  const validators = ({ sources }) =>
    `export default (value: any) => typeof value${sources['schema.json'].includes('properties') ? '?.value' : ''} === 'string';`;
  generated.describeConformance(validators, {
    format: 'json-schema-7',
    validator: (m) => m.default,
    only: ['string/plain', 'string/max-length'],
    known: ['string/max-length'],
  });
};
