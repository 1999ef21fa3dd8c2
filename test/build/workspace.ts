import { mkdirSync, symlinkSync } from 'node:fs';
import { folderWith, link, type Tree } from '../support/folders.js';

/** Writes the types of each marked element's members, and imports the output of those that are marked too. */
const PROCESSOR = `
  import { code, defineAnnotation, defineProcessor, importOf, literal, value } from 'vitest-environment-generated/processor';
  const Make = defineAnnotation('Make');
  const output = ({ file }) => file.replace(/(\\.d)?\\.tsx?$/, '.g.ts');
  export default defineProcessor({ name: 'make', annotations: [Make], process(round) {
    for (const element of round.elementsAnnotatedWith(Make)) {
      const types = element.allMembers.map(({ type }) => type);
      const marked = types.flatMap((type) => (type.element?.annotation(Make) ? [type.element] : []));
      const parts = marked.map((each) => value(importOf(each.name + 'Codec', output(each))));
      const packages = literal(marked.map((each) => each.package ?? 'own'));
      const text = code\`export const \${element.name}Codec = [\${parts}]; export type \${element.name}Types = [\${element}, \${types}]; // \${packages}\`;
      round.filer.createSource(output(element), text, [element]);
    }
  } });`;

export const tsconfig = (options = {}, rest = {}) =>
  JSON.stringify({
    compilerOptions: { module: 'nodenext', types: [], lib: ['es2022'], skipLibCheck: true, ...options },
    include: ['src'],
    ...rest,
  });

export const manifest = (fields = {}) =>
  JSON.stringify({ type: 'module', generated: { processors: ['../make.mjs'] }, ...fields });

/** The folder of `app` in a workspace, where `core` is linked. */
export function workspace(files: Tree) {
  const root = link(
    folderWith({
      'make.mjs': PROCESSOR,
      'app/package.json': manifest(),
      'app/tsconfig.json': tsconfig(),
      'core/package.json': manifest({ name: 'core', exports: './lib/index.js' }),
      ...files,
    }),
  );
  mkdirSync(`${root}/app/node_modules`, { recursive: true });
  symlinkSync(`${root}/core`, `${root}/app/node_modules/core`);
  return `${root}/app`;
}
