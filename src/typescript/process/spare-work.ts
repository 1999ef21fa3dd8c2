// Work that can be done ahead, on the core that would otherwise wait for the compiler.
const pending = new Set<Iterator<unknown>>();

/** Each step must be short, and must neither throw nor use the compiler. The returned function takes the work back. */
export function offerSpareWork(steps: Iterator<unknown>): () => void {
  pending.add(steps);
  return () => void pending.delete(steps);
}

export function hasSpareWork(): boolean {
  return pending.size > 0;
}

/** False if there was no step left to do. */
export function doSpareStep(): boolean {
  for (const steps of pending) {
    if (!steps.next().done) return true;
    pending.delete(steps);
  }
  return false;
}
