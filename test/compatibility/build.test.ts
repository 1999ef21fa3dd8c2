import { describe, expect, it } from 'vitest';
import { application, build, outcome, withTypeScript } from '../build/application.js';
import { OLD, tsconfig } from '../build/older-project.js';
import { expectCleanResults } from '../build/random-edits.js';
import { REPOSITORY } from '../support/folders.js';

describe('a project of an older TypeScript', () => {
  it('may have import assertions', async () => {
    const app = application({
      ...tsconfig({
        module: 'esnext',
        moduleResolution: 'bundler',
        target: 'es2022',
        lib: ['es2022'],
        resolveJsonModule: true,
        skipLibCheck: true,
      }),
      'src/b.ts': "export { default } from './b.json' assert { type: 'json' };",
      'src/b.json': '{}',
    });
    expect(await build(withTypeScript(app, 'typescript5'))).toMatchObject(outcome(0, /^generated: 1 written/));
  });

  it('is refused for what its own version refuses', async () => {
    const app = withTypeScript(application(OLD), 'typescript6');
    expect(await build(app)).toMatchObject(outcome(2, "'baseUrl' is deprecated"));
  });

  it('can name its TypeScript', async () => {
    const generated = { processors: ['./tools/names.ts'], typescript: `${REPOSITORY}/node_modules/typescript5` };
    const app = application({ ...OLD, 'package.json': JSON.stringify({ generated }) });
    expect(await build(app)).toMatchObject(outcome(0, /^generated: 1 written/));
  });

  it('cannot name a TypeScript that the build would not use', async () => {
    const generated = { processors: ['./tools/names.ts'], typescript: `${REPOSITORY}/node_modules/typescript70` };
    const app = application({ 'package.json': JSON.stringify({ generated }) });
    expect(await build(app)).toMatchObject(outcome(2, /names TypeScript 7\.0.* only 5, 6 or its own 7\.1/));
  });

  it('is checked by ours, with a note, if it has none installed', async () => {
    const app = application({ ...tsconfig({ baseUrl: '.' }), 'src/b.ts': "export * from 'src/a';" });
    expect(await build(app)).toMatchObject(
      outcome(0, /^note: .* has no TypeScript 5 or 6, which its tsconfig needs for baseUrl/),
    );
  });
});

it.each([
  { seed: 2, steps: 50 },
  { seed: 3, steps: 30, declaration: true },
  { seed: 4, steps: 20, declaration: true, typescript: 'typescript5' },
  { seed: 5, steps: 30, workspace: true },
])('gives in watch mode what a clean build gives after every edit: %o', (run) => expectCleanResults(run));
