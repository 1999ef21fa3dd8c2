// Parsing the default libraries (lib.*.d.ts) is most of a new compiler's start. A program that holds only those is made
// once, and every fixture's program shares its parsed files.
import { join } from 'node:path';
import type { CreateSnapshotParams } from 'typescript/sync';
import { slash } from '../../base/sources/paths.js';
import { type Pipes, writeRequest } from './pipes.js';

/** A program that holds the default libraries and nothing else. */
export function librariesOnly(): CreateSnapshotParams {
  const folder = slash(join(process.cwd(), '.generated-libraries'));
  const file = `${folder}/empty.ts`;
  const compilerOptions = { lib: ['lib.es2023.d.ts', 'lib.dom.d.ts'], types: [] };
  return {
    // Without a package.json here, the compiler would read the project's, and remember it.
    fileSystem: { kind: 'layer', files: { [file]: '', [`${folder}/package.json`]: '{}' } },
    createPrograms: [{ rootFiles: [file], compilerOptions }],
  };
}

/** The first request to a new compiler, which sets it parsing. The first session reads the answer. */
export function requestLibraries(pipes: Pick<Pipes, 'input'>): void {
  writeRequest(pipes, 'createSnapshot', Buffer.from(JSON.stringify(librariesOnly())));
}
