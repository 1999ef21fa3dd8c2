// Builds dist/: bundles in both module formats, and the declarations that the entry points lead to.
import { execFileSync } from 'node:child_process';
import {
  chmodSync,
  copyFileSync,
  existsSync,
  mkdirSync,
  readFileSync,
  rmSync,
  symlinkSync,
  writeFileSync,
} from 'node:fs';
import { dirname, join, relative, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { build } from 'rolldown';
import { cachedChunks } from './cached-chunks.js';
import { withoutIdleChunks } from './idle-chunks.js';

process.chdir(fileURLToPath(new URL('..', import.meta.url)));

const TYPESCRIPT_VERSION = JSON.parse(readFileSync('node_modules/typescript/package.json', 'utf8')).version;
const BOTH_FORMATS = ['core', 'jest', 'jest-environment', 'laws', 'processor', 'vite'];
const entries = (names) => Object.fromEntries(names.map((name) => [name, `src/entries/${name}.ts`]));

/** Apache 2.0 asks that a changed file say so. */
const TYPESCRIPT_NOTE = `// Contains parts of TypeScript ${TYPESCRIPT_VERSION}, Copyright (c) Microsoft Corporation, under the Apache License 2.0: see
// TYPESCRIPT-LICENSE and TYPESCRIPT-NOTICE.txt. Changed by bundling: modules are joined, and comments and unused code left out.`;
const CLIENT_NOTE = `${TYPESCRIPT_NOTE}\n// In this file, white space is left out too, local names are shortened, and TextDecoder is a subclass that keeps a leading U+FEFF.`;
const isTypeScripts = (id) => /node_modules[\\/]typescript[\\/]/.test(id);

// Every bundle lies directly in dist/, where each finds engine.cjs beside itself.
function bundle(input, format, { output, ...options } = {}) {
  const ending = format === 'cjs' ? 'cjs' : 'js';
  return build({
    input,
    platform: 'node',
    external: (id) => (/^[\w@]/.test(id) && !/^(typescript\/|src\/|[a-z]:)/i.test(id)) || id.startsWith('node:'),
    treeshake: { moduleSideEffects: (id) => !/node_modules/.test(id) },
    transform: { define: { IS_COMMONJS: String(format === 'cjs') } },
    ...options,
    output: {
      dir: 'dist',
      format,
      exports: 'named',
      esModule: true,
      entryFileNames: `[name].${ending}`,
      chunkFileNames: `[name]-[hash].${ending}`,
      // Jest's CommonJS sandbox has no `import()` without a Node flag.
      dynamicImportInCjs: false,
      comments: { legal: false, jsdoc: false, annotation: options.platform === 'neutral' },
      postBanner: ({ moduleIds }) => (moduleIds.some(isTypeScripts) ? TYPESCRIPT_NOTE : ''),
      ...output,
    },
  });
}

/** One chunk for these files and all that they import, but for what an earlier group has taken. */
const group = (name, ...files) => ({ name, test: (id) => files.some((file) => id === resolve('src', file)) });

/** Node takes about a millisecond to find and link an ES module, so what is always loaded together is one chunk. */
function bundleModules() {
  const groups = [
    group('engine-access', 'typescript/process/run-script.ts'),
    // Not cached, so that a bundler can follow /processor.
    group(
      'processor-api',
      'processors/rounds/processor.ts',
      'base/writer/code.ts',
      'base/writer/references.ts',
      'base/writer/text.ts',
      'processors/elements/type-parameters.ts',
      'processors/annotations/define.ts',
    ),
    group(
      'testing',
      'entries/core.ts',
      'checks/matchers/index.ts',
      'runners/describe-generated.ts',
      'runners/describe-conformance.ts',
      'runners/snapshot-state.ts',
    ),
    group('processing', 'processors/rounds/rounds.ts'),
  ];
  // As an entry, `runScript` is kept although no source file calls it.
  return bundle(
    { ...entries([...BOTH_FORMATS, 'index', 'cli']), 'run-script': 'src/typescript/process/run-script.ts' },
    'esm',
    {
      plugins: [withoutIdleChunks(), cachedChunks(['testing', 'processing'], 'engine-access')],
      checks: { bundlerTimings: false, ineffectiveDynamicImport: false },
      preserveEntrySignatures: 'allow-extension',
      output: { codeSplitting: { groups }, minifyInternalExports: false },
    },
  );
}

/** A script whose value has the exports, for the code cache. */
function bundleClient() {
  return bundle({ 'typescript-client': 'src/typescript/process/client.ts' }, 'iife', {
    transform: { inject: { TextDecoder: [resolve('src/typescript/process/text-decoder.ts'), 'MarkKeepingDecoder'] } },
    // `import.meta` is in the part of the client that starts a compiler, which our transport replaces.
    checks: { emptyImportMeta: false, missingNameOptionForIifeExport: false },
    output: {
      entryFileNames: '[name].script.js',
      strict: true,
      minify: { compress: false, mangle: { toplevel: false, keepNames: true } },
      postBanner: CLIENT_NOTE,
    },
  });
}

/** Copies the declarations that the entry points need, once for each module format. */
function copyDeclarations(from) {
  const files = new Set(
    [...BOTH_FORMATS, 'annotation', 'index', 'require-vitest'].map((name) => join(from, `entries/${name}.d.ts`)),
  );
  for (const file of files) {
    const text = readFileSync(file, 'utf8');
    for (const [, specifier] of text.matchAll(/(?:from|import)[ (]*['"]([^'"]+)['"]/g)) {
      if (specifier.startsWith('typescript')) throw new Error(`${file} is public, and must not expose ${specifier}.`);
      const next = join(dirname(file), specifier.replace(/\.js$/, '.d.ts'));
      if (specifier.startsWith('.') && existsSync(next)) files.add(next);
    }
    for (const folder of ['dist/types', 'dist/types-cjs']) {
      const target = join(folder, relative(from, file));
      mkdirSync(dirname(target), { recursive: true });
      writeFileSync(target, text);
    }
  }
  writeFileSync('dist/types-cjs/package.json', '{ "type": "commonjs" }\n');
}

/** The annotation entry as one TypeScript file that imports only types, for `generated runtime` to copy. */
function writeRuntimeSource() {
  const type = "typeof import('vitest-environment-generated/annotation').defineAnnotation";
  const [start, end] = ['function defineAnnotation(', 'export { defineAnnotation };'];
  const code = readFileSync('dist/annotation.js', 'utf8');
  if (!code.includes(start) || !code.includes(end)) throw new Error('dist/annotation.js has another form now.');
  const source = code.replace(start, `export const defineAnnotation: ${type} = function (`).replace(end, '');
  writeFileSync('dist/annotation.ts.txt', `${source.replace(/^\/\/#(end)?region.*\n/gm, '').trim()};\n`);
}

/** The example processors are packages of their own, which import this one by its name. */
function linkForExamples() {
  const link = 'examples/node_modules/vitest-environment-generated';
  if (existsSync(link) || !existsSync('examples')) return;
  mkdirSync(dirname(link), { recursive: true });
  symlinkSync('../..', link, 'junction');
}

linkForExamples();
rmSync('dist', { recursive: true, force: true });
await Promise.all([
  bundleModules(),
  bundle(entries([...BOTH_FORMATS, 'require-vitest']), 'cjs'),
  // On their own, so that they share no chunk with anything and run in a browser too.
  bundle(entries(['annotation']), 'esm', { platform: 'neutral' }),
  bundle(entries(['annotation']), 'cjs'),
  bundle({ engine: 'src/typescript/process/index.ts' }, 'cjs'),
  bundleClient(),
  bundle({ janitor: 'src/typescript/process/janitor.ts' }, 'cjs'),
  bundle({ keeper: 'src/typescript/process/sharing/keeper.ts' }, 'cjs'),
  bundle({ cases: 'src/conformance/cases/index.ts' }, 'cjs'),
]);
writeRuntimeSource();
chmodSync('dist/cli.js', 0o755);
for (const name of ['LICENSE', 'NOTICE.txt'])
  copyFileSync(`node_modules/typescript/${name}`, `dist/TYPESCRIPT-${name}`);

const tsc = ['node_modules/typescript/bin/tsc', '--noEmit', 'false', '--declaration', '--emitDeclarationOnly'];
execFileSync(process.execPath, [...tsc, '--outDir', 'dist/all-types'], { stdio: 'inherit' });
copyDeclarations('dist/all-types');
rmSync('dist/all-types', { recursive: true });
