// node run.js <generator> <file>: takes one generator through its whole format, and writes the outcome to the file.
import { writeFileSync } from 'node:fs';
import { checkConformance } from 'vitest-environment-generated/core';
import { GENERATORS } from './generators.js';

const [name, file] = process.argv.slice(2);
const [generator, spec] = await GENERATORS[name][1]();

// Commands run several at a time, so this counts the time in which any of them runs.
let [runs, running, since, generating] = [0, 0, 0, 0];
const timed =
  (run) =>
  async (...given) => {
    runs++;
    if (running++ === 0) since = performance.now();
    try {
      return await run(...given);
    } finally {
      if (--running === 0) generating += performance.now() - since;
    }
  };

const start = performance.now();
const report = await checkConformance(
  typeof generator === 'function' ? timed(generator) : { ...generator, run: timed(generator.run) },
  spec,
);
const seconds = (performance.now() - start) / 1000;
writeFileSync(file, JSON.stringify({ report, runs, seconds, ownSeconds: seconds - generating / 1000 }));
