// Output that builds must also run. Each application uses the packed JSON example, and is built as its users would.
import { cpSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, expect, it } from 'vitest';
import { folderWith, REPOSITORY, read, write } from '../support/folders.js';
import { installed, npmInstall, tarball } from '../support/installed.js';
import { mustRun } from '../support/processes.js';

const generated = { processors: ['@example/json'] };
const json = (value: object) => JSON.stringify(value);
const npx = (folder: string, ...args: string[]) =>
  mustRun('npx', ['--no', '--', ...args], folder, { env: { NEXT_TELEMETRY_DISABLED: '1' } });

const USER = '/** @Json */ export interface User { name: string; since: Date }';
const ADA = "{ name: 'Ada', since: new Date(0) }";
const EPOCH = '1970-01-01T00:00:00.000Z';

let tools: string;
let example: string;
beforeAll(async () => {
  tools = await installed(['pnpm@10', 'typescript@5', '@types/node@20']);
  const filter = (path) => !/(node_modules|dist)$/.test(path);
  for (const name of ['json', 'tsconfig.base.json'])
    cpSync(join(REPOSITORY, 'examples', name), join(tools, 'examples', name), { recursive: true, filter });
  await mustRun('npm', ['pack', '--pack-destination', tools], join(tools, 'examples/json'));
  example = join(tools, 'example-json-1.0.0.tgz');
});

it("runs a pnpm workspace with project references, where one package uses another's codec", async () => {
  const member = (name, dependencies, references) => ({
    [`${name}/package.json`]: json({
      name: `@shop/${name}`,
      type: 'module',
      exports: './lib/index.js',
      scripts: { build: 'generated build && tsc -b' },
      dependencies: { '@example/json': `file:${example}`, ...dependencies },
      devDependencies: { 'vitest-environment-generated': `file:${tarball()}`, typescript: '5' },
      generated,
    }),
    [`${name}/tsconfig.json`]: json({
      compilerOptions: {
        composite: true,
        strict: true,
        module: 'nodenext',
        rootDir: 'src',
        outDir: 'lib',
        skipLibCheck: true,
      },
      references,
    }),
  });
  const root = folderWith({
    'package.json': '{ "private": true }',
    'pnpm-workspace.yaml': 'packages: [core, app]\nautoInstallPeers: false',
    ...member('core', {}, []),
    ...member('app', { '@shop/core': 'workspace:*' }, [{ path: '../core' }]),
    'core/src/user.ts': USER,
    'core/src/index.ts': "export * from './user.js'; export * from './user.json.js';",
    'app/src/order.ts': "import type { User } from '@shop/core'; /** @Json */ export interface Order { buyer: User }",
    'app/src/index.ts': `import { OrderJson } from './order.json.js';
      console.log(JSON.stringify(OrderJson.toJson({ buyer: ${ADA} })));`,
  });
  const pnpm = join(tools, 'node_modules/.bin/pnpm');
  await mustRun(pnpm, ['install', '--prefer-offline', '--no-frozen-lockfile'], root);
  await mustRun(pnpm, ['-r', 'build'], root);
  expect(read(root, 'app/src/order.json.ts')).toContain("import { UserJson } from '@shop/core';");
  const printed = await mustRun(process.execPath, ['app/lib/index.js'], root);
  expect(JSON.parse(printed)).toEqual({ buyer: { name: 'Ada', since: EPOCH } });
});

it('runs a CommonJS NestJS application', async () => {
  const compilerOptions = { module: 'commonjs', target: 'es2021', outDir: 'dist', skipLibCheck: true };
  const app = folderWith({
    'package.json': json({ private: true, generated }),
    'tsconfig.json': json({
      compilerOptions: { ...compilerOptions, experimentalDecorators: true, emitDecoratorMetadata: true },
    }),
  });
  const nest = ['common', 'core', 'platform-express'].map((name) => `@nestjs/${name}@11`);
  await npmInstall(app, tarball(), example, ...nest, 'reflect-metadata', 'rxjs@7', 'typescript@5', '@types/node@20');
  write(app, {
    'src/user.ts': USER,
    'src/main.ts': `import { Controller, Get, Module } from '@nestjs/common';
      import { NestFactory } from '@nestjs/core';
      import { UserJson } from './user.json';
      @Controller() class Users { @Get() first() { return UserJson.toJson(${ADA}); } }
      @Module({ controllers: [Users] }) class Main {}
      NestFactory.create(Main, { logger: false }).then(async (app) => {
        await app.listen(0, '127.0.0.1');
        console.log('answer', await (await fetch(await app.getUrl())).text());
        await app.close();
      });`,
  });
  await npx(app, 'generated', 'build');
  expect(read(app, 'src/user.json.ts')).toContain("from '@example/json/runtime';");
  await npx(app, 'tsc');
  expect(await mustRun(process.execPath, ['dist/main.js'], app)).toContain(`answer {"name":"Ada","since":"${EPOCH}"}`);
});

it('passes `next build` in an application that imports only through @/', async () => {
  const compilerOptions = {
    strict: true,
    module: 'esnext',
    moduleResolution: 'bundler',
    target: 'es2017',
    jsx: 'react-jsx',
  };
  const app = folderWith({
    'package.json': json({ private: true, generated }),
    'tsconfig.json': json({
      compilerOptions: {
        ...compilerOptions,
        lib: ['dom', 'esnext'],
        noEmit: true,
        skipLibCheck: true,
        paths: { '@/*': ['./*'] },
      },
      include: ['next-env.d.ts', '**/*.ts', '**/*.tsx', '.next/types/**/*.ts'],
    }),
    'lib/user.ts': USER,
    'lib/team.ts': "import type { User } from '@/lib/user'; /** @Json */ export interface Team { lead: User }",
    'app/layout.tsx': `export default function Layout({ children }: { children: React.ReactNode }) {
      return <html lang="en"><body>{children}</body></html>; }`,
    'app/page.tsx': `import { TeamJson } from '@/lib/team.json';
      export default function Page() { return <p>{JSON.stringify(TeamJson.toJson({ lead: ${ADA} }))}</p>; }`,
  });
  const react = ['react@19', 'react-dom@19', '@types/react@19', '@types/react-dom@19'];
  await npmInstall(app, tarball(), example, 'next@16', ...react, 'typescript@5', '@types/node@20');
  await npx(app, 'generated', 'build');
  expect(read(app, 'lib/team.json.ts')).toContain("import { UserJson } from './user.json';");
  await npx(app, 'next', 'build');
  expect(read(app, '.next/server/app/index.html')).toContain(EPOCH);
  // What Next.js has written meanwhile does not change the style.
  expect(await npx(app, 'generated', 'build', '--check')).toContain('2 files up to date');
});
