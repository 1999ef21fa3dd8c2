// Keeps HTTP in the process, whichever client is used. axios, got and most others are built on node:http or on undici.
// @mswjs/interceptors would not do: its releases that see undici need Node 22.
import type { ClientRequest } from 'node:http';
import type { Socket } from 'node:net';
import { connectWithin } from './connection.js';
import {
  builtIn,
  type Current,
  type Interception,
  refusal,
  replace,
  type Surroundings,
  type Undo,
} from './stand-ins.js';

const REQUEST_LINE = /^[A-Z-]+ \S+ HTTP\/[\d.]+\r\n/;
const UNDICI_CONNECTS = 'undici:client:beforeConnect';

/** Bypasses the agent's pool, which may hold a real connection. */
function addRequest({ surroundings }: Interception<unknown>, request: ClientRequest): void {
  request.onSocket(connectWithin(surroundings, request.protocol) as Socket);
}

/** The last line of defence, for a client that writes HTTP by itself or has a connection from before. */
function write({ surroundings, self, proceed }: Interception<Socket>, chunk: string | Uint8Array): unknown {
  if (!self.connecting && self.remoteAddress === undefined) return proceed();
  const isHttp = REQUEST_LINE.test(Buffer.from(chunk.slice(0, 2 ** 16)).toString('latin1'));
  if (!isHttp && !surroundings.isSealed) return proceed();
  self.destroy(refusal(surroundings, 'a socket'));
  return false;
}

/** undici announces each connection, and then makes it at once. */
function replaceUndici(current: Current): Undo[] {
  const announced = new WeakSet<Surroundings>();
  const announce = (): void => {
    const surroundings = current();
    if (surroundings) announced.add(surroundings);
  };
  const connect =
    (protocol: string, ready: string) =>
    ({ surroundings, proceed }: Interception<unknown>): unknown => {
      if (!announced.delete(surroundings)) return proceed();
      const socket = connectWithin(surroundings, protocol);
      process.nextTick(() => socket.emit(ready));
      return socket;
    };
  const channels = builtIn('node:diagnostics_channel');
  channels.subscribe(UNDICI_CONNECTS, announce);
  return [
    () => channels.unsubscribe(UNDICI_CONNECTS, announce),
    replace(current, builtIn('node:net'), 'connect', connect('http:', 'connect')),
    replace(current, builtIn('node:tls'), 'connect', connect('https:', 'secureConnect')),
  ];
}

export function replaceNetwork(current: Current): Undo[] {
  const { Socket } = builtIn('node:net');
  return [
    replace(current, builtIn('node:http').Agent.prototype, 'addRequest', addRequest),
    replace(current, builtIn('node:http2'), 'connect', ({ surroundings }) => {
      throw refusal(surroundings, 'an HTTP/2 connection');
    }),
    replace(current, Socket.prototype, 'write', write),
    ...replaceUndici(current),
  ];
}
