/** A promise that nobody has taken on, and so whose failure nobody would see. */
export interface Watch {
  /** Stands in for the promise. */
  readonly promise: Promise<never>;
  /** Waits for the promise, and gives its error if no caller has taken that on. */
  unseenFailure(): Promise<{ error: unknown } | undefined>;
}

/** Follows a promise through the handlers that a runner chains to it, to learn whether a failure reaches anybody. */
export function watch(original: PromiseLike<unknown>): Watch {
  const ends = new Set<Promise<unknown>>();
  const follow = (promise: Promise<unknown>): Promise<never> => {
    ends.add(promise);
    promise.catch(() => undefined);
    const next = (derived: Promise<unknown>): Promise<never> => {
      ends.delete(promise);
      return follow(derived);
    };
    const standIn: Promise<unknown> = {
      // biome-ignore lint/suspicious/noThenProperty: `await` calls `then` only on what is not a native promise
      then: (onValue, onError) => next(promise.then(onValue, onError)),
      catch: (onError) => next(promise.catch(onError)),
      finally: (onEnd) => next(promise.finally(onEnd)),
      [Symbol.toStringTag]: 'Promise',
    };
    // Vitest 3.2 waits only for an instance of Promise.
    return Object.setPrototypeOf(standIn, Promise.prototype);
  };
  return {
    promise: follow(Promise.resolve(original)),
    async unseenFailure() {
      const failure = (await Promise.allSettled(ends)).find((outcome) => outcome.status === 'rejected');
      return failure && { error: failure.reason };
    },
  };
}
