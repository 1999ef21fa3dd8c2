import { once } from 'node:events';
import { createServer, get } from 'node:http';
import { afterAll, afterEach, expect, it } from 'vitest';
import { sidesOf } from '../../support/changes.js';
import { failureOf, generated } from '../../support/fixtures.js';

const arrived = [];
const server = createServer((request, response) => response.end(String(arrived.push(request.url))));
await once(server.listen(0, '127.0.0.1'), 'listening');
afterAll(() => server.close().closeAllConnections());
afterEach(() => expect(arrived.splice(0)).toEqual([]));

const { port } = server.address();
const ADDRESS = `http://127.0.0.1:${port}`;
const OPTIONS = { compilerOptions: { types: ['node'] } };

async function compare(text) {
  const [before, after] = sidesOf(text);
  await expect(await generated(after, OPTIONS)).toBehaveLike(await generated(before, OPTIONS));
}

const onNode = (module, address) => `import { request } from 'node:${module}';
  export const remove = () => new Promise<unknown>((resolve, reject) =>
    request('${address}/a', { method: 'DELETE' }, (answer) => resolve(answer.resume().statusCode)).on('error', reject).end(«'1'|'2'»));`;

it.each([
  ['node:http', onNode('http', ADDRESS).replace('DELETE', 'PUT'), 'requests[0].body'],
  ['node:https', onNode('https', ADDRESS.replace('http', 'https')).replace('DELETE', 'PUT'), 'requests[0].body'],
  [
    'axios',
    "import axios from 'axios'; export const f = async () => (await axios.«get|delete»('/a')).status;",
    'requests[0].method:\n    reference: "GET"\n    generated: "DELETE"',
  ],
  [
    'axios, with nobody waiting',
    `import axios from 'axios'; export function f() { axios.get('${ADDRESS}/«a|b»').catch(() => {}); }`,
    `reference: "${ADDRESS}/a"`,
  ],
  [
    'undici',
    `import { request } from 'undici'; export const f = async () => (await request('${ADDRESS}/«a|b»')).body.json();`,
    `generated: "${ADDRESS}/b"`,
  ],
  [
    'axios, after a pause',
    `import axios from 'axios'; import { setTimeout } from 'node:timers/promises';
    export async function f() { await setTimeout(60_000); await axios.get('${ADDRESS}/«a|b»'); }`,
    'requests[0].url',
  ],
])('records the requests of %s, and sends none', async (_, text, message) => {
  expect(await failureOf(() => compare(text))).toContain(message);
});

it('answers them', () =>
  compare(`import axios from 'axios';
    export const f = async () => { «return (await axios.get('${ADDRESS}')).data;|return (await axios({ url: '${ADDRESS}' })).data;» };`));

it('uses no connection that the agent has kept, and leaves the agent working', async () => {
  const ask = async () => (await once(get(ADDRESS), 'response'))[0].toArray();
  await ask();
  await compare(onNode('http', ADDRESS).replace("«'1'|'2'»", '«|undefined»'));
  await ask();
  expect(arrived.splice(0)).toEqual(['/', '/']);
});

it('stops HTTP that is written by hand', async () => {
  const text = String.raw`import { connect } from 'node:net';
    export const f = () => new Promise((resolve, reject) =>
      connect(${port}, '127.0.0.1').on('error', reject).on('data', resolve).write('GET /«a|b» HTTP/1.1\r\nHost: a\r\n\r\n'));`;
  expect(await failureOf(() => compare(text))).toContain('Generated code cannot have a socket');
});
