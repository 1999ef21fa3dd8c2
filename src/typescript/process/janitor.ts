// A process of its own. It is told which folders and process groups exist, and when its input closes, because
// the worker has ended in whatever way, it removes those that are left.
import { rmSync } from 'node:fs';
import { createInterface } from 'node:readline';
import { killTree } from './kill-tree.js';

const left = new Set<string | number>();

createInterface({ input: process.stdin })
  .on('line', (line) => {
    const [exists, thing]: [boolean, string | number] = JSON.parse(line);
    if (exists) left.add(thing);
    else left.delete(thing);
  })
  .on('close', () => {
    for (const thing of left) if (typeof thing === 'number') killTree(thing);
    for (const thing of left) {
      if (typeof thing === 'string') rmSync(thing, { recursive: true, force: true, maxRetries: 5 });
    }
  });
