// node run.js <generator> <file> [package]: takes one generator through its whole format, and writes the outcome to the
// file. With the name of a copy of this package, it keeps to edition 1.
import { writeFileSync } from 'node:fs';
import { GENERATORS } from './generators.js';

const [name, file, copy] = process.argv.slice(2);
const { checkConformance } = await import(`${copy ?? 'vitest-environment-generated'}/core`);
const [generator, spec] = await GENERATORS[name][1]();
// The release has no other edition, and no option for one.
if (copy === 'vitest-environment-generated') spec.edition = 1;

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
