import { check, FUNCTION } from '../diagnostics/misuse.js';
import type { DefinedDiskGenerator, DiskContext, DiskGenerator } from './generator.js';

/**
 * Adapts a generator that reads and writes files. The sources are written to a scratch folder, and the files that
 * appear there are the output.
 *
 * @example
 * onDisk(({ dir }) => createClient({ input: `${dir}/api.json`, output: `${dir}/client` }))
 */
export function onDisk(generate: (context: DiskContext) => unknown): DiskGenerator {
  check("onDisk's argument", generate, FUNCTION);
  const generator: DefinedDiskGenerator = {
    kind: 'onDisk',
    noun: 'generator',
    name: generate.name,
    run: (context) => generate(context),
  };
  return Object.freeze(generator);
}
