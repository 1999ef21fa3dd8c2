// A connection that ends in this process: Node's own HTTP server reads the request from it, and writes the answer.
import type { IncomingMessage, ServerResponse } from 'node:http';
import type { Duplex } from 'node:stream';
import { bodyOf, NO_ANSWER } from './answer.js';
import { builtIn, type Surroundings } from './stand-ins.js';

/** These describe the connection and not the request, so `fetch` shows none of them. */
const OF_THE_CONNECTION = /^(host|connection|keep-alive|content-length|transfer-encoding)$/i;
const SOCKET_METHODS = ['setTimeout', 'setNoDelay', 'setKeepAlive', 'ref', 'unref'];

/** Two streams, each of which reads what is written to the other. */
function socketPair(): [Duplex, Duplex] {
  const end = (other: () => Duplex): Duplex => {
    const socket = new (builtIn('node:stream').Duplex)({
      allowHalfOpen: false,
      read: () => undefined,
      write(chunk, _, done): void {
        process.nextTick(() => other().push(chunk));
        done();
      },
      final(done): void {
        process.nextTick(() => other().push(null));
        done();
      },
    });
    return Object.assign(socket, Object.fromEntries(SOCKET_METHODS.map((name) => [name, () => socket])));
  };
  const client: Duplex = end(() => server);
  const server: Duplex = end(() => client);
  return [client, server];
}

function requestOf({ method = 'GET', url = '/', headers }: IncomingMessage, protocol: string, body: Buffer): Request {
  const pairs = Object.entries(headers).flatMap(([name, value = []]) =>
    OF_THE_CONNECTION.test(name) ? [] : [value].flat().map((each): [string, string] => [name, each]),
  );
  // A request to a proxy has the whole address.
  const address = url.startsWith('/') ? `${protocol}//${headers.host}${url}` : url;
  // `Request` refuses some methods, and a body with others.
  const request = new Request(address, { method: 'POST', headers: pairs, body: body.length > 0 ? body : null });
  return Object.defineProperty(request, 'method', { value: method });
}

/** A socket on which an HTTP request is recorded and answered. `protocol` is `http:` or `https:`. */
export function connectWithin({ requests, answer, connections }: Surroundings, protocol: string): Duplex {
  const [client, server] = socketPair();
  const respond = async (incoming: IncomingMessage, response: ServerResponse): Promise<void> => {
    requests.push(requestOf(incoming, protocol, Buffer.concat(await incoming.toArray())));
    if (answer.status === NO_ANSWER) throw Object.assign(new Error('socket hang up'), { code: 'ECONNRESET' });
    response.sendDate = false;
    // No pool may keep this socket for the requests of other code.
    response.writeHead(answer.status, { ...answer.headers, connection: 'close' }).end(bodyOf(answer));
  };
  builtIn('node:http')
    .createServer({ requireHostHeader: false, maxHeaderSize: 2 ** 20 }, (incoming, response) => {
      respond(incoming, response).catch((error) => client.destroy(error));
    })
    .emit('connection', server);
  connections.add(client);
  server.once('close', () => client.push(null));
  client.once('close', () => {
    connections.delete(client);
    server.destroy();
  });
  return client;
}
