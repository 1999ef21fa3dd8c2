// node run.js <generator> <file>: takes one generator through its whole format, and writes the outcome to the file.
import { writeFileSync } from 'node:fs';
import { checkConformance } from 'vitest-environment-generated/core';
import { GENERATORS } from './generators.js';

const [name, file] = process.argv.slice(2);
const [generator, spec] = await GENERATORS[name][1]();

let [runs, generating] = [0, 0];
const timed =
  (run) =>
  async (...given) => {
    runs++;
    const since = performance.now();
    try {
      return await run(...given);
    } finally {
      generating += performance.now() - since;
    }
  };

const [start, loopBefore] = [performance.now(), performance.eventLoopUtilization()];
const report = await checkConformance(
  typeof generator === 'function' ? timed(generator) : { ...generator, run: timed(generator.run) },
  spec,
);
const seconds = (performance.now() - start) / 1000;
// Commands run beside our work, so there our share is the time in which this process was busy.
const busy = performance.eventLoopUtilization(loopBefore).active;
const ownSeconds = generator.noun === 'command' ? busy / 1000 : seconds - generating / 1000;
writeFileSync(file, JSON.stringify({ report, runs, seconds, ownSeconds }));
