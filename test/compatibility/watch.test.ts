import { it } from 'vitest';
import { expectCleanResults } from '../build/random-edits.js';

it.each([
  { seed: 2, steps: 50 },
  { seed: 3, steps: 30, declaration: true },
  { seed: 4, steps: 20, declaration: true, typescript: 'typescript5' },
])('gives what a clean build gives after every edit: %o', (run) => expectCleanResults(run));
