// A client must hand over what the server has sent. What it does with an error's status is its own choice.
import { show } from '../../base/diagnostics/wording.js';
import type { Answer } from '../../checks/behavior/surroundings/answer.js';
import { NEVER_SETTLES, World } from '../../checks/behavior/world.js';
import { Adapters } from '../adapters/adapters.js';
import type { Case, ServedResponse } from '../cases/case.js';
import type { FormatDefinition } from '../formats/format.js';
import { jsonText, lines } from '../output/evidence.js';
import type { LoadedModules } from '../output/loaded-modules.js';
import { asJson, isSame } from '../shapes/json.js';
import type { ConformanceSpec } from '../spec.js';
import type { CheckDefinition } from './check.js';
import { type Finding, signatureOf } from './finding.js';
import { inputOf, type RequestAdapter } from './request.js';

type ResponseAdapter = Exclude<ConformanceSpec['response'], false | undefined>;

interface Client {
  readonly modules: LoadedModules;
  call(): unknown;
  readonly takeData: ResponseAdapter;
}

const successesOf = ({ responses = [] }: Case): ServedResponse[] => responses.filter(({ status }) => status < 300);

function answerOf({ status, type, body, headers }: ServedResponse): Answer {
  const length = status !== 204 && { 'content-length': String(Buffer.byteLength(body ?? '')) };
  return { status, body, headers: { ...headers, ...length, ...(type && { 'content-type': type }) } };
}

async function checkAnswer(
  { modules, call, takeData }: Client,
  each: Case,
  served: ServedResponse,
): Promise<Finding[]> {
  const { status, type, body, data } = served;
  const sent = `The server answered ${status} with ${body === undefined ? 'no body' : `\`${body}\` as ${type}`}`;
  const finding = (signature: string, heading: string, ...details: string[]): Finding[] => [
    { check: 'response', message: lines(heading, sent, ...details), signature, owner: each },
  ];
  const world = new World(answerOf(served));
  let result: unknown;
  try {
    result = await world.run(async () => modules.guard(call));
  } catch (thrown) {
    // Without a request there is no answer, and the check `request` says why.
    if (world.requests.length === 0) return [];
    const said = modules.describe(thrown);
    if (modules.isAdaptersFault(thrown)) return [modules.unreached(each, 'request', `threw ${said}`)];
    return finding(`throws ${signatureOf(said)}`, `The client throws ${said}`, modules.evidence(each, thrown));
  }
  if (world.requests.length === 0) return [];
  if (result === NEVER_SETTLES) return finding('hangs', 'The call never ends', modules.evidence(each));
  if (data === undefined) return [];

  const returned = `The call returned ${show(result)}`;
  let taken: unknown;
  try {
    taken = await world.run(async () => takeData(result));
  } catch (thrown) {
    const said = modules.describe(thrown);
    if (modules.isThrownByOutput(thrown))
      return finding(`throws ${signatureOf(said)}`, `The client throws ${said}`, modules.evidence(each, thrown));
    const message = lines(`The response adapter threw ${said}`, sent, returned);
    return [{ check: 'adapter', message, signature: 'response', unjudged: 'response', owner: each }];
  }
  const received = asJson(taken);
  // A Response or a Blob has no keys, and would pass for an empty object.
  const isData = typeof taken !== 'object' || taken === null || Array.isArray(taken) || !(Symbol.toStringTag in taken);
  if (isData && received !== undefined && isSame(received, data)) return [];
  const heading = `The data is ${show(taken)}, not ${jsonText(data)}`;
  return finding(`${data ? type : 'falsy'} as ${typeof taken}`, heading, returned, modules.evidence(each));
}

export const RESPONSE: CheckDefinition = {
  name: 'response',
  edition: 2,
  adapter: 'required',
  suits: (format) => format?.hasRequests === true,
  scopeOf: (each) => (successesOf(each).length > 0 ? each.role : undefined),
  start({ spec, definition }) {
    const adapters = new Adapters('response', spec.response);

    /** Must run inside `withWorlds`. */
    async function checkResponses(modules: LoadedModules, each: Case, takeData: ResponseAdapter): Promise<Finding[]> {
      const [first] = each.requests ?? [];
      if (!first) return [];
      const request = spec.request as RequestAdapter;
      const call = (): unknown => request(modules.open(), inputOf(each, first, definition as FormatDefinition));
      for (const served of successesOf(each)) {
        const findings = await checkAnswer({ modules, call, takeData }, each, served);
        if (findings.length > 0) return findings;
      }
      return [];
    }

    return {
      adapters,
      recordsRequests: true,
      async adapt({ plain, modules }) {
        if (!plain.responses) return undefined;
        return adapters.choose(plain.role, (adapter) => checkResponses(modules, plain, adapter));
      },
      checkCase(modules, each) {
        const adapter = adapters.for(each.role);
        return adapter && checkResponses(modules, each, adapter);
      },
      judges: (each) => adapters.for(each.role) !== undefined && successesOf(each).length > 0,
      note: () => adapters.note('needs `response`'),
    };
  },
};
