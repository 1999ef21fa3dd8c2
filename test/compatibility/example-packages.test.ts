// The example processors as their users get them: packed, installed, and run by `generated build`.
import { cpSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, expect, it } from 'vitest';
import { REPOSITORY, read, treeOf, write } from '../support/folders.js';
import { installed, npmInstall, reportOf } from '../support/installed.js';
import { mustRun, node } from '../support/processes.js';

const NAMES = ['comparator', 'value', 'builder', 'parcel', 'json', 'service', 'nest-client'];

const MODEL = `
  import { Builder } from '@example/builder';
  import { ComparableField } from '@example/comparator';
  import { AutoParcel } from '@example/parcel';
  import { AutoService } from '@example/service';
  export abstract class Named { abstract name: string }
  @Builder @AutoParcel @AutoService(Named)
  export class Dog { @ComparableField name = 'Rex' }
  /** @Json @Value */
  export interface Visit { at: Date }
`;

const MAIN = `
  import { services } from '../generated/services.js';
  import { CatsClient } from './cats.client.js';
  import { start } from './main.js';
  import { DogBuilder } from './model.builder.js';
  import { DogComparator } from './model.comparator.js';
  import { VisitJson } from './model.json.js';
  import { DogParcel } from './model.parcel.js';
  import { VisitValueBuilder } from './VisitValue.builder.js';

  const dog = new DogBuilder().setName('Ace').build();
  const app = await start();
  console.log(JSON.stringify([
    DogParcel.fromParcel(new DogParcel(dog).toParcel()).name,
    services.Named().map((other) => new DogComparator().compare(dog, other)),
    VisitJson.toJson(new VisitValueBuilder().setAt(new Date(0)).build()),
    await new CatsClient({ baseUrl: (await app.getUrl()) + '/api' }).count(),
  ]));
  await app.close();
`;

let project: string;
beforeAll(async () => {
  const { devDependencies } = JSON.parse(read(REPOSITORY, 'examples/nest-client/package.json'));
  const packages = Object.entries(devDependencies).filter(([, version]) => !version.startsWith('file:'));
  project = await installed(packages.map((each) => each.join('@')));
  const filter = (path) => !/(node_modules|dist|package-lock\.json)$/.test(path);
  for (const name of [...NAMES, 'tsconfig.base.json'])
    cpSync(join(REPOSITORY, 'examples', name), join(project, 'examples', name), { recursive: true, filter });
});

it('passes the tests of the NestJS client against the running application', async () => {
  const report = await reportOf('npm', ['test', '--', '--reporter=json'], join(project, 'examples/nest-client'));
  expect(report.failures, report.output).toEqual({});
  expect(report, report.output).toMatchObject({ code: 0, passed: 12 });
});

it('builds an application with all of them', async () => {
  for (const name of NAMES)
    await mustRun('npm', ['pack', '--pack-destination', project], join(project, 'examples', name));
  await npmInstall(project, ...NAMES.map((name) => `./example-${name}-1.0.0.tgz`));
  const { 'tsconfig.json': tsconfig, ...nest } = treeOf(join(project, 'examples/nest-client/app'));
  const generated = { processors: NAMES.map((name) => `@example/${name}`) };
  const compilerOptions = { ...JSON.parse(tsconfig).compilerOptions, rootDir: '.', outDir: 'out' };
  write(join(project, 'src'), { ...nest, 'model.ts': MODEL, 'run.ts': MAIN });
  write(project, {
    'package.json': JSON.stringify({ ...JSON.parse(read(project, 'package.json')), generated }),
    'tsconfig.json': JSON.stringify({ compilerOptions, include: ['src'] }),
  });

  expect(await mustRun('npx', ['--no', '--', 'generated', 'build'], project)).toContain('home is left out');
  expect(read(project, 'src/model.json.ts')).toContain("from '@example/json/runtime';");
  await mustRun('npx', ['--no', '--', 'tsc'], project);
  const printed = ['Ace', [-1], { at: '1970-01-01T00:00:00.000Z' }, 0];
  expect(await node(['out/src/run.js'], project)).toMatchObject({ code: 0, output: `${JSON.stringify(printed)}\n` });
});
