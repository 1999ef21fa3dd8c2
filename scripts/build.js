// Builds dist/: bundles in both module formats, and the declarations that the entry points lead to.
import { execFileSync } from 'node:child_process';
import { chmodSync, copyFileSync, existsSync, mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, join, relative } from 'node:path';
import { fileURLToPath } from 'node:url';
import { build } from 'rolldown';

process.chdir(fileURLToPath(new URL('..', import.meta.url)));

const BOTH_FORMATS = ['core', 'jest', 'jest-environment', 'laws', 'processor', 'vite'];
const entries = (names) => Object.fromEntries(names.map((name) => [name, `src/entries/${name}.ts`]));

/** TypeScript's client drops a U+FEFF from the start of every name and string that it decodes. */
const keepLeadingMarks = {
  name: 'keep-leading-marks',
  transform(code, id) {
    if (!id.endsWith('wtf8.js')) return null;
    const heading = 'class Wtf8Decoder extends TextDecoder {';
    if (!code.includes(heading)) throw new Error(`${id} has changed. See whether it still needs this patch.`);
    return code.replace(heading, `${heading} constructor() { super('utf-8', { ignoreBOM: true }); }`);
  },
};

// Every bundle lies directly in dist/, where each finds engine.cjs beside itself.
function bundle(input, format, platform = 'node') {
  const ending = format === 'cjs' ? 'cjs' : 'js';
  return build({
    input,
    platform,
    plugins: [keepLeadingMarks],
    // TypeScript's client is bundled, because loading its 80 modules takes several times as long as one file.
    external: (id) => (/^[\w@]/.test(id) && !/^(typescript\/|src\/|[a-z]:)/i.test(id)) || id.startsWith('node:'),
    treeshake: { moduleSideEffects: (id) => !/node_modules/.test(id) },
    transform: { define: { IS_COMMONJS: String(format === 'cjs') } },
    // The one use of `import.meta.resolve` is in a part of TypeScript's client that the session goes around.
    checks: { emptyImportMeta: false },
    output: {
      dir: 'dist',
      format,
      exports: 'named',
      esModule: true,
      entryFileNames: `[name].${ending}`,
      chunkFileNames: `[name]-[hash].${ending}`,
      // Jest's CommonJS sandbox has no `import()` without a Node flag.
      dynamicImportInCjs: false,
      comments: { legal: false, jsdoc: false, annotation: platform === 'neutral' },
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

rmSync('dist', { recursive: true, force: true });
await Promise.all([
  bundle(entries([...BOTH_FORMATS, 'index', 'cli']), 'esm'),
  bundle(entries([...BOTH_FORMATS, 'require-vitest']), 'cjs'),
  // On their own, so that they share no chunk with anything and run in a browser too.
  bundle(entries(['annotation']), 'esm', 'neutral'),
  bundle(entries(['annotation']), 'cjs'),
  bundle({ engine: 'src/engine/index.ts' }, 'cjs'),
  bundle({ janitor: 'src/engine/janitor.ts' }, 'cjs'),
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
