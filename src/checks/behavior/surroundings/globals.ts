// Stand-ins for `fetch`, timers and chance.
import { bodyOf, NO_ANSWER } from './answer.js';
import { builtIn, type Current, type Interception, replace, type Timer, type Undo } from './stand-ins.js';

type Intercepted = Interception<unknown>;

/** Outside a browser, a client without a base URL could not even make its request. */
const ORIGIN = 'http://localhost';

function makeRequest({ proceed }: Intercepted, address: unknown, ...rest: unknown[]): unknown {
  const isRelative = typeof address === 'string' && !URL.canParse(address);
  return proceed([isRelative ? `${ORIGIN}/${address.replace(/^\//, '')}` : address, ...rest]);
}

/** axios passes the page's origin as a base, which in Node is `undefined`. A validator of URLs passes none. */
function makeUrl({ proceed }: Intercepted, ...given: unknown[]): unknown {
  return proceed(given.length === 2 && given[1] === undefined ? [given[0], ORIGIN] : given);
}

async function answerFetch(
  { surroundings }: Intercepted,
  input: string | Request,
  init?: RequestInit,
): Promise<Response> {
  const { requests, answer } = surroundings;
  requests.push(new Request(input, init));
  if (answer.status === NO_ANSWER) throw new TypeError('fetch failed');
  const body = bodyOf(answer);
  // Given as text, a body would bring a content type of its own.
  return new Response(body === undefined ? null : Buffer.from(body), answer);
}

function startTimer(
  { surroundings }: Intercepted,
  run: (...given: unknown[]) => void,
  delay = 0,
  ...given: unknown[]
): object {
  const same = (): object => timer;
  const timer = { delay, run: () => run(...given), ref: same, unref: same, refresh: same, hasRef: () => true };
  surroundings.timers.add(timer);
  return timer;
}

function stopTimer({ surroundings, proceed }: Intercepted, timer: Timer): void {
  if (!surroundings.timers.delete(timer)) proceed();
}

function sleep(interception: Intercepted, delay: number, value: unknown): Promise<unknown> {
  return new Promise((resolve) => startTimer(interception, resolve, delay, value));
}

function randomValues({ surroundings }: Intercepted, list: Uint8Array): Uint8Array {
  const bytes = new Uint8Array(list.buffer, list.byteOffset, list.byteLength);
  bytes.set(bytes.map(() => surroundings.chance() * 256));
  return list;
}

function randomUuid({ surroundings }: Intercepted): string {
  const digit = (): string => Math.floor(surroundings.chance() * 16).toString(16);
  return 'xxxxxxxx-xxxx-4xxx-8xxx-xxxxxxxxxxxx'.replace(/x/g, digit);
}

export function replaceGlobals(current: Current): Undo[] {
  const timers = [globalThis, builtIn('node:timers')].flatMap((owner) => [
    ...['setTimeout', 'setInterval'].map((name) => replace(current, owner, name, startTimer)),
    ...['clearTimeout', 'clearInterval'].map((name) => replace(current, owner, name, stopTimer)),
  ]);
  return [
    ...timers,
    replace(current, builtIn('node:timers/promises'), 'setTimeout', sleep),
    replace(current, globalThis, 'fetch', answerFetch),
    replace(current, globalThis, 'Request', makeRequest),
    replace(current, globalThis, 'URL', makeUrl),
    replace(current, Math, 'random', ({ surroundings }) => surroundings.chance()),
    replace(current, globalThis.performance, 'now', () => 1),
    replace(current, globalThis.crypto, 'getRandomValues', randomValues),
    replace(current, globalThis.crypto, 'randomUUID', randomUuid),
  ];
}
