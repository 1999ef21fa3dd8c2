import { describe, expect, it } from 'vitest';
import { folderWith, link, REPOSITORY } from '../../support/folders.js';
import { node } from '../../support/processes.js';

const START = `
  const { interruptAfter } = require(${JSON.stringify(`${REPOSITORY}/dist/engine.cjs`)});
  const loop = () => { for (;;); };
  const say = (value) => require('node:fs').writeSync(1, JSON.stringify(value ?? 'interrupted'));`;
const PERMISSION = process.allowedNodeEnvironmentFlags.has('--permission')
  ? '--permission'
  : '--experimental-permission';

describe.each([
  ['in the main thread', ['main.cjs']],
  ['in another thread', ['-e', "new (require('node:worker_threads').Worker)('./main.cjs')"]],
  ['where the inspector is forbidden', [PERMISSION, '--allow-fs-read=*', '--no-warnings', 'main.cjs']],
])('%s', (_, flags) => {
  const run = async (script) => (await node(flags, link(folderWith({ 'main.cjs': START + script })))).output;

  it('ends a loop, and then runs other work once', async () => {
    const script = `let calls = 0;
      say([interruptAfter(50, loop) ?? 'interrupted', interruptAfter(60_000, () => ++calls), calls]);`;
    expect(await run(script)).toBe('["interrupted",{"value":1},1]');
  });

  it('passes on what the work throws, and leaves nothing on the global object', async () => {
    const script = `const before = Object.getOwnPropertySymbols(globalThis).length;
      try { interruptAfter(60_000, () => { throw 'mine'; }); } catch (thrown) { say(thrown); }
      say(Object.getOwnPropertySymbols(globalThis).length - before);`;
    expect(await run(script)).toBe('"mine"0');
  });

  it('keeps the limits of an outer and an inner call apart', async () => {
    const script = `say(interruptAfter(50, () => [interruptAfter(60_000, loop), 'went on']));
      say(interruptAfter(60_000, () => [interruptAfter(50, loop), 'went on']));`;
    expect(await run(script)).toBe('"interrupted"{"value":[null,"went on"]}');
  });
});
