// A process of its own, which keeps compilers warm between the workers of one run and lends each to one at a time.
// It ends, and they with it, when the runner has ended or no worker has come for a while.
import { mkdirSync, rmSync } from 'node:fs';
import { createServer, type Socket } from 'node:net';
import { join } from 'node:path';
import { KeptCompiler } from './kept-compiler.js';
import { OWNER_ONLY, socketIn } from './messages.js';

/** The runner is not our parent and shares no pipe with us, so we must poll to learn that it has ended. */
const ASK_EVERY_MILLISECONDS = 10;
const IDLE_MILLISECONDS = 10_000;

const [folder = '', runner = '', file = '', ...flags] = process.argv.slice(2);
const compilers: KeptCompiler[] = [];
let workers = 0;

const idle = setTimeout(() => {
  if (workers === 0) process.exit();
}, IDLE_MILLISECONDS);

function freeCompiler(): KeptCompiler {
  const free = compilers.find(({ isFree }) => isFree);
  if (free) return free;
  const started = new KeptCompiler({ file, flags }, join(folder, String(compilers.length)));
  compilers.push(started);
  return started;
}

async function serve(worker: Socket): Promise<void> {
  workers++;
  try {
    await freeCompiler().lend(worker);
  } catch {
    // The worker starts a compiler of its own, and reports what stands in the way of that.
  }
  worker.destroy();
  workers--;
  idle.refresh();
}

function endWithRunner(): void {
  try {
    process.kill(Number(runner), 0);
  } catch {
    process.exit();
  }
}

endWithRunner();
// This throws if the folder exists, so of several keepers that start together only one goes on.
mkdirSync(folder, OWNER_ONLY);
process.on('exit', () => {
  for (const compiler of compilers) compiler.stop();
  rmSync(folder, { recursive: true, force: true });
});
process.on('SIGTERM', () => process.exit());
setInterval(endWithRunner, ASK_EVERY_MILLISECONDS);
createServer(serve).listen(socketIn(folder));
try {
  freeCompiler();
} catch {
  // Workers will start their own compilers. The keeper stays all the same, or each of them would start another.
}
