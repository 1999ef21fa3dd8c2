import { request as httpRequest } from 'node:http';
import { request as httpsRequest } from 'node:https';
import axios from 'axios';
import { expect, it } from 'vitest';
import { checkConformance } from 'vitest-environment-generated';
import { rightGenerator } from './right-generator.js';

const ONLY = ['request/path/reserved/slash', 'request/body/form/list', 'response/two-successes/*'];

function check(faults, more = {}) {
  const { generator, spec } = rightGenerator('openapi-3.1', faults);
  return checkConformance(generator, { ...spec, consumers: false, text: false, only: ONLY, ...more });
}

const responseOf = (text, status, headers) => new Response(text || null, { status, headers });

async function throughAxios(url, { method, headers, body }) {
  const config = { url, method, headers: Object.fromEntries(headers), data: body, responseType: 'text', proxy: false };
  const response = await axios(config);
  return responseOf(response.data, response.status, { ...response.headers });
}

function throughHttp(url, { method, headers, body }) {
  const request = url.startsWith('https') ? httpsRequest : httpRequest;
  return new Promise((resolve, reject) => {
    const read = async (response) =>
      responseOf((await response.toArray()).join(''), response.statusCode, response.headers);
    request(url, { method, headers: Object.fromEntries(headers) }, (response) => resolve(read(response)))
      .on('error', reject)
      .end(body);
  });
}

it.each([
  ['axios', throughAxios],
  ['node:http', throughHttp],
])('judges the requests and responses of a client that uses %s', async (_, fetch) => {
  const { causes, cases } = await check({ fetch, encodePath: String });
  expect(causes).toEqual([{ check: 'request', ids: [ONLY[0]], message: expect.stringContaining('a%2Fb') }]);
  expect(cases.filter(({ checked }) => checked.includes('response'))).toHaveLength(4);
});

it.each([
  [{ response: (result) => result }, /plain\/response, fails.*The data is \{ data: .*If the adapter is right/s],
  [{ response: (result) => result.body.data }, /The response adapter threw TypeError.*The call returned \{ data: /s],
  [{ request: undefined }, 'spec.response needs spec.request'],
  [{ request: (m, { name }) => m[name] }, 'The request adapter made no request.'],
  [{ binary: () => ({}) }, 'spec.binary needs the format protobuf.'],
])('stops for a wrong adapter (%#)', async (more, message) => {
  await expect(check({}, more)).rejects.toThrow(message);
});

it('lists what needs edition 2, or an option', async () => {
  const { text } = await check({}, { only: [ONLY[0]], edition: 1 });
  expect(text).toContain('Not checked: response (needs `edition: 2`)');
  expect(text).toContain('Not checked: files/* (needs `severalFiles: true`)');
});
