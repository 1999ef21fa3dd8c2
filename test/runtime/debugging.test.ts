import { readFileSync } from 'node:fs';
import { Session } from 'node:inspector';
import { SourceMap } from 'node:module';
import { fileURLToPath } from 'node:url';
import { afterEach, beforeEach, expect, it } from 'vitest';
import { generated } from '../support/fixtures.js';
import { folderWith, link } from '../support/folders.js';
import { node } from '../support/processes.js';

const root = folderWith({ 'src/halt.ts': 'export type A = 1;\n\nexport function halt(): void {\n  debugger;\n}' });

let session: Session;
let scripts: Map<string, { url: string; map: SourceMap }>;
/** Where the debugger has stopped, as an editor would show it. */
let stops: string[];

beforeEach(() => {
  [session, scripts, stops] = [new Session(), new Map(), []];
  session.connect();
  session.post('Debugger.enable');
  session.on('Debugger.scriptParsed', ({ params: { scriptId, url, sourceMapURL } }) => {
    if (!url.startsWith('generated:')) return;
    const map = new SourceMap(JSON.parse(Buffer.from(sourceMapURL.split(',')[1], 'base64').toString()));
    scripts.set(scriptId, { url, map });
  });
  session.on('Debugger.paused', ({ params: { callFrames } }) => {
    const { scriptId, lineNumber, columnNumber } = callFrames[0].location;
    const { originalSource, originalLine, originalColumn } = scripts
      .get(scriptId)
      .map.findEntry(lineNumber, columnNumber);
    stops.push(`${fileURLToPath(originalSource).slice(root.length + 1)}:${originalLine + 1}:${originalColumn + 1}`);
    session.post('Debugger.resume');
  });
});
afterEach(() => session.disconnect());

const IMPORT = "import {\n  one,\n} from './one.js';\n";

it.each([
  ['swc', 'a.ts', `${IMPORT}type A = 1;\nexport const run = () => { one(); one(); debugger; };`, {}],
  ['TypeScript', 'a.ts', `${IMPORT}enum A { B }\nexport const run = () => { one(); one(); debugger; };`, {}],
  ['CommonJS', 'a.ts', `${IMPORT}\nexport const run = () => { one(); one(); debugger; };`, { module: 'commonjs' }],
  ['JavaScript', "it's (a).js", `${IMPORT}\r\nexport const run = () => { one(); one(); debugger; };`, {}],
])('stops at the line and column of `debugger` in %s', async (_, file, text, compilerOptions) => {
  const { module } = await generated(
    { [file]: text, 'one.ts': 'export const one = () => 1;' },
    { root, compilerOptions },
  );
  module.run();
  expect(stops).toEqual([`.generated-fixture/${file}:5:42`]);
});

it('stops in the real file of the project', async () => {
  (await generated("export * from '../src/halt.js';", { root })).module.halt();
  expect(stops).toEqual(['src/halt.ts:4:3']);
});

it('gives each module of each compilation its own URL, and its text', async () => {
  const texts = ['export const a = 1;', 'export const a = 2;'];
  for (const text of texts) await (await generated(text, { root })).import('generated.ts');
  expect(new Set(Array.from(scripts.values(), ({ url }) => url)).size).toBe(2);
  expect(Array.from(scripts.values(), ({ map }) => map.payload.sourcesContent[0])).toEqual(texts);
});

it('hits a breakpoint that is set on a kept file', async () => {
  const text =
    'interface A {\n  a: 1;\n}\nexport function sign(n: number) {\n  if (n < 0) {\n    return -1;\n  }\n  return 1;\n}';
  const { sign } = (await generated({ 'sign.ts': text }, { root, keep: 'sign' })).module;
  const [{ url, map }] = scripts.values();
  const onDisk = readFileSync(new URL(map.payload.sources[0]), 'utf8').split('\n');
  const wanted = onDisk.findIndex((line) => line.includes('return -1'));
  const lineNumber = [...Array(20).keys()].find((line) => map.findEntry(line, 1000).originalLine === wanted);
  session.post('Debugger.setBreakpointByUrl', { url, lineNumber });
  sign(1);
  expect(stops).toEqual([]);
  sign(-1);
  expect(stops).toEqual(['.generated/sign/sign.ts:6:5']);
});

it.each([
  [[], false],
  [['--inspect=127.0.0.1:0'], true],
])('spends time on a source map only where a debugger may be listening: %j', async (flags, hasMap) => {
  const folder = folderWith({
    'run.mjs': `import { compile } from 'vitest-environment-generated/core';
      const { module } = await compile(() => 'export const a = 1;', {});
      module.a;
      const session = new (await import('node:inspector')).Session();
      session.connect();
      session.on('Debugger.scriptParsed', ({ params }) => {
        if (params.url.startsWith('generated:')) console.log('has a map:', Boolean(params.sourceMapURL));
      });
      session.post('Debugger.enable');
      session.disconnect();`,
  });
  expect((await node([...flags, 'run.mjs'], link(folder))).output).toContain(`has a map: ${hasMap}`);
});
