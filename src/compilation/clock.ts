import { AsyncLocalStorage } from 'node:async_hooks';

/** A year, a month, a day, an hour, a minute and a second: every part of a timestamp changes. */
const LATER = (((397 * 24 + 1) * 60 + 1) * 60 + 1) * 1000 + 1;

type Clock = (realTime: number) => number;

const clocks = new AsyncLocalStorage<Clock>();
let running = 0;
let restore: (() => void)[] = [];

function replaceDate(now: () => number): () => void {
  const real = globalThis.Date;
  const shifted = new Proxy(real, {
    get: (target, key) => (key === 'now' ? now : Reflect.get(target, key)),
    construct: (target, given, newTarget) => Reflect.construct(target, given.length === 0 ? [now()] : given, newTarget),
    apply: () => new real(now()).toString(),
  });
  globalThis.Date = shifted;
  return () => {
    if (globalThis.Date === shifted) globalThis.Date = real;
  };
}

/** Without a date, `Intl` reads the system's clock by itself. */
function replaceIntl(now: () => number): () => void {
  const { prototype } = Intl.DateTimeFormat;
  const { format, formatToParts } = Object.getOwnPropertyDescriptors(prototype);
  Object.defineProperties(prototype, {
    format: {
      get(this: Intl.DateTimeFormat) {
        const bound = format.get?.call(this);
        return (date: Date | number = now()) => bound?.(date);
      },
    },
    formatToParts: {
      value(this: Intl.DateTimeFormat, date: Date | number = now()) {
        return formatToParts.value?.call(this, date);
      },
    },
  });
  return () => Object.defineProperties(prototype, { format, formatToParts });
}

/** Runs `work` with a clock of its own. Other tests that run meanwhile keep the right time. */
export async function withClock<T>(clock: Clock, work: () => Promise<T>): Promise<T> {
  if (running++ === 0) {
    const real = globalThis.Date;
    const now = (): number => clocks.getStore()?.(real.now()) ?? real.now();
    restore = [replaceDate(now), replaceIntl(now)];
  }
  try {
    return await clocks.run(clock, work);
  } finally {
    if (--running === 0) {
      for (const undo of restore) undo();
      clocks.disable();
    }
  }
}

export const A_YEAR_AHEAD: Clock = (realTime) => realTime + LATER;
