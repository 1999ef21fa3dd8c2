import { FILES } from './application.js';

export const tsconfig = (compilerOptions) => ({
  'tsconfig.json': JSON.stringify({ compilerOptions, exclude: ['tools'] }),
});

/** Written for TypeScript 5: it has baseUrl, is not strict, and counts on automatic @types. */
export const OLD = {
  ...tsconfig({ baseUrl: '.', module: 'commonjs', target: 'es2020', lib: ['es2022'], skipLibCheck: true }),
  'tools/names.ts': FILES['tools/names.ts'].replace(
    /\$\{element\}/,
    `[\${element.members[0].type}, \${element.members[1].type}]`,
  ),
  'node_modules/@types/host/index.d.ts': 'declare const hostName: string;',
  'src/a.ts': "import { Named } from 'src/named';\n@Named export class A { id: number; host = hostName }",
};
