import { chmodSync } from 'node:fs';
import { expect, it } from 'vitest';
import { command, compile } from 'vitest-environment-generated';
import { misuseOf } from '../support/fixtures.js';
import { folderWith, read } from '../support/folders.js';
import { isRunning, PATIENTLY } from '../support/processes.js';

const script = (code: string, options = {}) => command(process.execPath, ['-e', code], options);

it("runs a program from the project's .bin, with its arguments as they are", async () => {
  const root = folderWith({
    'node_modules/.bin/echo-to-file':
      "#!/usr/bin/env node\nrequire('fs').writeFileSync('out', JSON.stringify([...process.argv.slice(2), process.env.WORD]));",
  });
  chmodSync(`${root}/node_modules/.bin/echo-to-file`, 0o755);
  const given = ['$HOME', '*', 'a b; c', '"'];
  const { files } = await compile(command('echo-to-file', given, { env: { WORD: 'hi' } }), {}, { root });
  expect(JSON.parse(files.out)).toEqual([...given, 'hi']);
});

it('turns a non-zero exit into an error with the output', async () => {
  const result = await compile(script("console.error('\\x1b[31mbad schema\\x1b[0m'); process.exit(3)"), {});
  expect(result).toFailCompilationWith([{ origin: 'generator', message: /exited with code 3:\nbad schema$/ }]);
});

it('takes death by a signal for a crash', async () => {
  expect(await compile(script("process.kill(process.pid, 'SIGKILL')"), {})).toFailCompilationWith([
    { origin: 'crash', message: 'ended by SIGKILL' },
  ]);
});

it.each([
  ['its own', { timeout: 2000 }, {}],
  ["the compilation's", {}, { timeout: 2000 }],
])('ends the whole process tree at %s timeout', async (_, own, options) => {
  const folder = folderWith();
  const family = `
    const children = [false, true].map((detached) => child_process.spawn('sleep', ['600'], { detached, stdio: 'inherit' }));
    fs.writeFileSync(process.env.FOLDER + '/pids', JSON.stringify([process, ...children].map(({ pid }) => pid)));
    process.on('SIGTERM', () => {});`;
  const result = await compile(script(family, { ...own, env: { FOLDER: folder } }), {}, options);
  expect(result).toFailCompilationWith([{ origin: 'crash', message: 'did not finish within 2000 ms' }]);
  await expect.poll(() => JSON.parse(read(folder, 'pids')).map(isRunning), PATIENTLY).toEqual([false, false, false]);
});

it('ends what a program leaves running', async () => {
  const { files } = await compile(
    script(
      "const child = child_process.spawn('sleep', ['600'], { stdio: 'inherit' }); child.unref(); fs.writeFileSync('pid', String(child.pid));",
    ),
    {},
  );
  await expect.poll(() => isRunning(Number(files.pid)), PATIENTLY).toBe(false);
});

it('refuses a missing program, and wrong arguments', async () => {
  expect(await misuseOf(() => compile(command('no-such-program'), {}))).toMatch(
    /could not start "no-such-program": it is neither in the node_modules\/.bin/,
  );
  expect(await misuseOf(() => command('a', 'b c'))).toContain("command's arguments must be an array of strings");
  expect(await misuseOf(() => command('a', [], { shell: true }))).toContain('cannot have "shell"');
});

it.each([
  ['throw new Error("no name")', 'generator'],
  ['class Refusal extends Error {}; Promise.reject(new Refusal("no\\nname"))', 'generator'],
  ['console.error("TypeError: no name"); process.exit(1)', 'generator'],
  ['if (undefined.a) throw new Error("no name")', 'crash'],
  ['Promise.reject(new RangeError("no name"))', 'crash'],
  ['require("./no name.js")', 'crash'],
  ['fs.readFileSync("no name")', 'crash'],
  ['throw "no name"', 'crash'],
  ['JSON.parse("{ no name")', 'generator'],
  ['JSON.parse(undefined)', 'crash'],
  ['try { null.a } catch (error) { console.error(error); process.exit(1) }', 'crash'],
  ['try { BigInt(0.5) } catch (error) { console.error("Failed:", error); process.exit(1) }', 'crash'],
  ['try { const list = {}; list.map() } catch (error) { console.error(error.message); process.exit(1) }', 'crash'],
  ['try { nothing } catch (error) { console.error(String(error)); process.exit(1) }', 'crash'],
  ['try { null.a } catch (error) { console.error(error) }', 'crash'],
  ['console.error("panic: nil map\\n\\ngoroutine 1 [running]:"); process.exit(2)', 'crash'],
  ['console.error(new Error("Pet is not defined")); process.exit(1)', 'generator'],
  ['console.error(new SyntaxError("Unexpected token")); process.exit(1)', 'generator'],
  ['console.error("Pet.name is not a function"); process.exit(1)', 'generator'],
  ['console.error(new Error("Bad URL", { cause: new TypeError("Invalid") })); process.exit(1)', 'generator'],
  [
    'console.error("a.js:1\\r\\n^\\r\\n\\r\\nError: no\\r\\n    at a\\r\\n\\r\\nNode.js v20.1.0"); process.exit(1)',
    'generator',
  ],
])('tells a refusal from a bug in a Node program: %s', async (code, origin) => {
  expect((await compile(script(code), {})).errors).toMatchObject([{ origin }]);
});

it.each([
  (error) => new Error('Generation failed', { cause: error }),
  (error) => new Error(`Generation failed: ${error.message}`),
  (error) => new AggregateError([error], 'Generation failed'),
])('takes a bug that a function has wrapped for a crash (%#)', async (wrap) => {
  const generator = async ({ sources }) => {
    await (async () => sources.missing.length)().catch((error) => Promise.reject(wrap(error)));
  };
  const result = await compile(generator, {});
  expect(() => expect(result).toFailCompilationWith('Generation failed')).toThrow('it is a crash');
});
