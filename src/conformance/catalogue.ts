import { createRequire } from 'node:module';
import { fileURLToPath } from 'node:url';

type Catalogue = typeof import('./cases/index.js');

let loaded: Catalogue | undefined;

/** The built-in cases, which are a bundle of their own so that other tests never load them. */
export function catalogue(): Catalogue {
  loaded ??= createRequire(fileURLToPath(import.meta.url))('./cases.cjs') as Catalogue;
  return loaded;
}
