import { isThenable, show } from '../../base/diagnostics/wording.js';
import { Adapters } from '../adapters/adapters.js';
import { type Case, isPart, kindOf } from '../cases/case.js';
import { jsonText, lines, plainestFirst } from '../output/evidence.js';
import type { LoadedModules } from '../output/loaded-modules.js';
import { asJson } from '../shapes/json.js';
import { differences } from '../shapes/normalize.js';
import type { ConformanceSpec } from '../spec.js';
import type { CheckDefinition } from './check.js';
import { type Finding, signatureOf } from './finding.js';

type RoundTripAdapter = Exclude<ConformanceSpec['roundTrip'], false | undefined>;

async function checkRoundTrip(modules: LoadedModules, each: Case, adapter: RoundTripAdapter): Promise<Finding[]> {
  const finding = (signature: string, ...parts: string[]): Finding[] => [
    { check: 'roundTrip', message: lines(...parts), signature, isVague: true, owner: each },
  ];
  let trip: unknown;
  try {
    trip = adapter(modules.open(), each.name, kindOf(each.role));
  } catch (thrown) {
    return [modules.unreached(each, 'roundTrip', `threw ${modules.describe(thrown)}`)];
  }
  if (typeof trip !== 'function')
    return [modules.unreached(each, 'roundTrip', `returned ${show(trip)}, not a function`)];

  for (const { json } of plainestFirst(each.values.filter(({ isAccepted }) => isAccepted))) {
    let result: unknown;
    try {
      result = modules.guard(() => trip(JSON.parse(JSON.stringify(json))));
      if (isThenable(result)) result = await result;
    } catch (thrown) {
      if (modules.isAdaptersFault(thrown))
        return [modules.unreached(each, 'roundTrip', `threw ${modules.describe(thrown)}`)];
      const said = modules.describe(thrown);
      return finding(signatureOf(said), `It throws on ${jsonText(json)}`, said, modules.evidence(each, thrown));
    }
    if (modules.read.length === 0) return [modules.unreached(each, 'roundTrip', 'used no export')];
    const received = asJson(result);
    if (received !== undefined && !differences(each.model, json, received)) continue;
    const text = received === undefined ? `${show(result)}, which is not JSON` : jsonText(received);
    return finding('changes', `${jsonText(json)} comes back as ${text}`, modules.evidence(each));
  }
  return [];
}

export const ROUND_TRIP: CheckDefinition = {
  name: 'roundTrip',
  adapter: 'required',
  start({ spec }) {
    const adapters = new Adapters('roundTrip', spec.roundTrip);
    return {
      adapters,
      async adapt({ plain, modules }) {
        if (plain.role === 'request' || isPart(plain.role)) return undefined;
        return adapters.choose(plain.role, (adapter) => checkRoundTrip(modules, plain, adapter));
      },
      checkCase(modules, each) {
        const adapter = adapters.for(each.role);
        return adapter && checkRoundTrip(modules, each, adapter);
      },
      judges: ({ role, values }) => adapters.for(role) !== undefined && values.some(({ isAccepted }) => isAccepted),
      note: () => adapters.note('needs `roundTrip`'),
    };
  },
};
