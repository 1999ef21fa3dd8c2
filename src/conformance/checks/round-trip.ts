import { show } from '../../base/diagnostics/wording.js';
import type { Case } from '../model/case.js';
import { differences } from '../model/settle.js';
import { type Finding, gist } from '../run/finding.js';
import type { ConformanceSpec, Json, SubjectKind } from '../spec.js';
import { jsonText, lines, plainestFirst } from './evidence.js';
import type { Reach } from './reach.js';

export type RoundTripAdapter = Exclude<ConformanceSpec['roundTrip'], false | undefined>;

export async function checkRoundTrip(reach: Reach, each: Case, adapter: RoundTripAdapter): Promise<Finding[]> {
  const finding = (signature: string, ...parts: string[]): Finding[] => [
    { check: 'roundTrip', message: lines(...parts), signature, isVague: true, owner: each },
  ];
  let trip: unknown;
  try {
    trip = adapter(reach.open(), each.name, each.role as SubjectKind);
  } catch (thrown) {
    return [reach.unreached(each, 'roundTrip', `threw ${reach.said(thrown)}`)];
  }
  if (typeof trip !== 'function') return [reach.unreached(each, 'roundTrip', `returned ${show(trip)}, not a function`)];

  for (const { json } of plainestFirst(each.values.filter(({ isAccepted }) => isAccepted))) {
    let result: unknown;
    try {
      result = await trip(JSON.parse(JSON.stringify(json)));
    } catch (thrown) {
      if (reach.isAdapters(thrown)) return [reach.unreached(each, 'roundTrip', `threw ${reach.said(thrown)}`)];
      const said = reach.said(thrown);
      return finding(gist(said), `It throws on ${jsonText(json)}`, said, reach.evidence(each, thrown));
    }
    if (reach.read.length === 0) return [reach.unreached(each, 'roundTrip', 'used no export')];
    const received = asJson(result);
    if (received !== undefined && !differences(each.model, json, received)) continue;
    const text = received === undefined ? `${show(result)}, which is not JSON` : jsonText(received);
    return finding('changes', `${jsonText(json)} comes back as ${text}`, reach.evidence(each));
  }
  return [];
}

function asJson(value: unknown): Json | undefined {
  try {
    return JSON.parse(JSON.stringify(value));
  } catch {
    return undefined;
  }
}
