import { symlinkSync } from 'node:fs';
import { expect, onTestFinished } from 'vitest';
import { folderWith, link, REPOSITORY, type Tree } from '../support/folders.js';
import { node, PATIENTLY, start } from '../support/processes.js';

export const marked = (name: string) => `import { Named } from './named.js';\n@Named export class ${name} {}\n`;

/** Writes `gen/<Class>.ts` for each marked class. Some names make it misbehave. */
const PROCESSOR = `
  import { code, defineProcessor, literal } from 'vitest-environment-generated/processor';
  import { Named } from '../src/named.js';
  enum Folder { Default = 'gen' }
  export default defineProcessor({
    name: 'names',
    options: ['prefix', 'folder'],
    annotations: [Named],
    process({ elementsAnnotatedWith, filer, messager, options: { prefix = '', folder = Folder.Default } }) {
      for (const element of elementsAnnotatedWith(Named)) {
        if (element.name === 'Refused') messager.error('Not that name', element);
        if (element.name === 'Crash') throw new TypeError('oops');
        const name = literal(prefix + element.name + (filer.readResource('suffix.txt') ?? ''));
        filer.createSource(folder + '/' + element.name + '.ts', code\`export type Of = \${element}; export const name = \${name};\`, [element]);
      }
    },
  });
`;

export const FILES = {
  'package.json': JSON.stringify({ type: 'module', generated: { processors: ['./tools/names.ts'] } }),
  'tsconfig.json':
    '{ "compilerOptions": { "strict": true, "module": "nodenext", "target": "es2022", "lib": ["es2022"], "types": [] }, "exclude": ["tools", "dist"] }',
  'tools/names.ts': PROCESSOR,
  'src/named.ts':
    "import { defineAnnotation } from 'vitest-environment-generated/annotation';\nexport const Named = defineAnnotation('Named', { targets: ['class'] });\n",
  'src/a.ts': marked('A'),
};

export const TEMPLATE_TSCONFIGS = {
  'tsconfig.json':
    '{ "files": [], "references": [{ "path": "./tsconfig.node.json" }, { "path": "./tsconfig.app.json" }] }',
  'tsconfig.node.json': '{ "include": ["tools"] }',
  'tsconfig.app.json': FILES['tsconfig.json'],
};

export const application = (files: Tree = {}) => link(folderWith({ ...FILES, ...files }));

export const CLI = `${REPOSITORY}/dist/cli.js`;
export const build = (folder: string, ...flags: string[]) => node([CLI, 'build', ...flags], folder);
export const watch = (folder: string) => start(process.execPath, [CLI, 'build', '--watch'], folder);

/** Starts watch mode for one test. `after` makes a change, and gives the report of the build that follows it. */
export async function watching(folder: string) {
  const { child, output } = watch(folder);
  onTestFinished(() => void child.kill());
  const reports = () => output().split('Watching for changes.\n').slice(0, -1);
  const reportAfter = async (count: number) => {
    await expect.poll(() => reports().length, PATIENTLY).toBeGreaterThan(count);
    return reports().at(-1);
  };
  await reportAfter(0);
  return {
    after: (change: () => unknown) => {
      const count = reports().length;
      // However busy the machine, the watcher sees all of a change at once.
      child.kill('SIGSTOP');
      try {
        change();
      } finally {
        child.kill('SIGCONT');
      }
      return reportAfter(count);
    },
  };
}

/** Makes one of the repository's TypeScripts the project's own. */
export function withTypeScript(folder: string, name: string) {
  symlinkSync(`${REPOSITORY}/node_modules/${name}`, `${folder}/node_modules/typescript`);
  return folder;
}

export const outcome = (code: number, output: string | RegExp) => ({
  code,
  output: typeof output === 'string' ? expect.stringContaining(output) : expect.stringMatching(output),
});

export async function built(files = {}) {
  const app = application(files);
  expect(await build(app)).toMatchObject({ code: 0 });
  return app;
}
