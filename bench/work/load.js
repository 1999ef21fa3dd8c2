import { Builder } from '../builder/annotations.ts';

/** Runs generated.ts, given the CommonJS of each file by name. */
export function load(compiled, name = 'generated.js') {
  const exports = {};
  const require = (specifier) => (specifier.startsWith('./') ? load(compiled, specifier.slice(2)) : { Builder });
  new Function('exports', 'require', compiled[name])(exports, require);
  return exports;
}

export const OPTIONS = {
  strict: true,
  target: 9,
  module: 1,
  lib: ['lib.es2023.d.ts', 'lib.dom.d.ts'],
  types: [],
  skipLibCheck: true,
};
export const DIR = `${process.cwd()}/virtual`;
