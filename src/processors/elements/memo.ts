/** Computes a property once for each object. */
export class Memo {
  readonly #values = new Map<string, unknown>();

  get<T>(key: string, compute: () => T): T {
    if (!this.#values.has(key)) this.#values.set(key, compute());
    return this.#values.get(key) as T;
  }
}
