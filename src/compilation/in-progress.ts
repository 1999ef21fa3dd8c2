// On the realm, because Jest's `resetModules` makes further copies of this package.
const IN_PROGRESS = Symbol.for('vitest-environment-generated.inProgress');
const realm = globalThis as { [IN_PROGRESS]?: Set<Promise<unknown>> };

/** The compilations that have begun and not ended. */
export function inProgress(): Set<Promise<unknown>> {
  realm[IN_PROGRESS] ??= new Set();
  return realm[IN_PROGRESS];
}

export async function whileInProgress<T>(compilation: Promise<T>): Promise<T> {
  inProgress().add(compilation);
  try {
    return await compilation;
  } finally {
    inProgress().delete(compilation);
  }
}
