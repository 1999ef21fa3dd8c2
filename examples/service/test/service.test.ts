import { expect, it } from 'vitest';
import { contract, describeGenerated, source } from 'vitest-environment-generated';
import { code, defineProcessor, importOf, value } from 'vitest-environment-generated/processor';
import { serviceProcessor } from '../src/processor.js';

const IMPORTS = "import { AutoService } from '../src/annotations.js'; import { Greeter, type Store } from './api.js';";
const api = source`
  export abstract class Greeter { abstract greet(): string }
  export interface Store { size: number }
`;

const sources = {
  'api.ts': api,
  'maori.ts': `${IMPORTS}\n@AutoService(Greeter) export default class Hello { greet() { return 'kia ora'; } }`,
  'english.ts': source`
    ${IMPORTS}
    @AutoService(Greeter) export class Hello extends Greeter { greet() { return 'hello'; } }
    /** @AutoService Store */
    export class Memory { size = 0; }
  `,
};

/** Generates one more provider, which the registry must wait for. */
const french = defineProcessor({
  name: 'french',
  annotations: [],
  process({ number, filer }) {
    if (number > 1) return;
    const annotation = code`@${value(importOf('AutoService', '../src/annotations.js'))}(${value(importOf('Greeter', 'api.ts'))})`;
    filer.createSource('french.ts', code`${annotation} export class Salut { greet() { return 'salut'; } }`);
  },
});

describeGenerated([serviceProcessor, french], sources, (result) => {
  it('lists every provider, generated ones too', async () => {
    await expect(result).toSatisfyContract(
      contract(
        'loads',
        source`
          import { services } from './generated/services.js';
          expect(services.Greeter().map((greeter) => greeter.greet())).toEqual(['hello', 'salut', 'kia ora']);
          expect(services.Store()).toEqual([{ size: 0 }]);
          // @ts-expect-error
          services.Printer;
        `,
      ),
    );
  });

  it('describes them in a resource', async () => {
    expect((await result.import('generated/services.json')).default).toEqual({
      Greeter: ['english.ts#Hello', 'french.ts#Salut', 'maori.ts#Hello'],
      Store: ['english.ts#Memory'],
    });
  });

  it('suits every consumer', async () => {
    expect(result).toCompile({ warnings: 0 });
    expect(result).toCompileUnder('all');
    await expect(result).toLoad();
    await expect(result).toBeDeterministic();
  });
});

describeGenerated(
  'a provider of two services',
  serviceProcessor,
  {
    'api.ts': api,
    'both.ts': `${IMPORTS}\n/** @AutoService Store */ @AutoService(Greeter) export class Both { size = 1; greet() { return 'hi'; } }`,
  },
  (result) => {
    it('is listed for each', () => {
      const { Both, services } = result.module;
      expect([...services.Greeter(), ...services.Store()]).toStrictEqual([new Both(), new Both()]);
    });
  },
);

it('survives providers and services with the names of other things', async () => {
  await expect(serviceProcessor).toSurvive(['Object', 'Array', 'services', '__proto__', 'constructor', 'größe'], {
    sources: (name) => ({
      'api.ts': `export interface ${name} { size: number }`,
      'own.ts': `import type { ${name} as Service } from './api.js';\n/** @AutoService Service */ export class ${name} { size = 1 }`,
    }),
    contract: (name) =>
      contract('loads', async (_, result) =>
        expect((await result.import('generated/services.ts')).services[name]()).toEqual([{ size: 1 }]),
      ),
  });
});

describeGenerated.each([
  { provider: '@AutoService(Greeter) export class Mute {}', message: 'Mute does not implement Greeter' },
  {
    provider: '/** @AutoService Store */ export class Sized { constructor(public size: number) {} }',
    message: '`new Sized()`',
  },
  { provider: '/** @AutoService Store */ class Hidden { size = 0 }', message: 'Hidden is not exported' },
  { provider: 'export class Box<T> { item?: T } @AutoService(Box) export class Tin {}', message: 'Box is generic' },
  {
    provider: '/** @AutoService Store @AutoService Store */ export class Twice { size = 0 }',
    message: 'Twice is registered for Store already',
  },
  { provider: '/** @AutoService Stor */ export class Typo {}', message: 'it needs Stor' },
])(
  '$provider',
  ({ provider }) => ({ generators: serviceProcessor, sources: { 'api.ts': api, 'bad.ts': `${IMPORTS}\n${provider}` } }),
  (result, { message }) => {
    it('is refused', () => expect(result).toFailCompilationWith([{ message, file: 'bad.ts', line: 2 }]));
  },
);
