// Settles on the adapters for one kind of subject, by trying them on its plainest case.

import { isStandardSchema } from '../../checks/behavior/standard-schema.js';
import { catalogue } from '../catalogue.js';
import { Reach } from '../checks/reach.js';
import { checkRequest } from '../checks/request.js';
import { checkRoundTrip } from '../checks/round-trip.js';
import { checkTypes, exportsOf, type TypeAdapter } from '../checks/type.js';
import { checkValidator } from '../checks/validator.js';
import type { Case } from '../model/case.js';
import type { ConformanceSpec, SubjectKind } from '../spec.js';
import { type Candidate, typeCandidates, validatorCandidates } from './detect.js';
import type { Document } from './document.js';
import type { Finding } from './finding.js';
import type { Adapters } from './inspect.js';
import type { Site } from './site.js';

type Adaptable = 'type' | 'validator' | 'roundTrip' | 'request';

export interface Adapted {
  readonly adapters: Adapters;
  /** What each check runs on, for people. */
  readonly labels: Partial<Record<Adaptable, string>>;
  /** The user's adapters that reach nothing for this kind of subject. */
  readonly slips: { readonly check: Adaptable; readonly finding: Finding }[];
  /** A check that reaches the plainest case, and fails it. */
  fault?: { readonly finding: Finding; readonly advice: string };
}

const GIVEN = 'your adapter';

/** Must run inside `withWorlds`. */
export async function adapt(spec: ConformanceSpec, site: Site, plain: Case): Promise<Adapted> {
  const [document] = site.documents as [Document];
  const found: Adapted = { adapters: {}, labels: {}, slips: [] };
  const reach = new Reach(site, document);
  await reach.start();

  async function choose<Check extends Adaptable>(
    check: Check,
    detect: () => Candidate<NonNullable<Adapters[Check]>>[],
    run: (adapter: NonNullable<Adapters[Check]>) => Finding[] | Promise<Finding[]>,
  ): Promise<void> {
    const given = spec[check] as Adapters[Check] | false;
    if (given === false) return;
    let fault: Adapted['fault'];
    for (const { label, adapter, isSure } of given ? [{ label: GIVEN, adapter: given, isSure: true }] : detect()) {
      const [finding] = await run(adapter);
      if (!finding) {
        found.adapters[check] = adapter;
        found.labels[check] = label;
        return;
      }
      const guess = given
        ? 'If the adapter is right'
        : `${label} was taken for the subject's ${check}. If it is not, pass \`${check}\`. If it is`;
      if (finding.check !== 'adapter' && isSure)
        fault ??= { finding, advice: `${guess}, pass \`${check}: false\` to go on without this check.` };
      else if (given) found.slips.push({ check, finding });
    }
    found.fault ??= fault;
  }

  if (plain.role === 'request') {
    await choose(
      'request',
      () => [],
      (adapter) => checkRequest(reach, plain, adapter),
    );
    return found;
  }
  const detectTypes = (): Candidate<TypeAdapter>[] => {
    const generated = (exportsOf(site, [document]).get(document) ?? []).filter(({ files }) =>
      document.files.has(files[0] ?? ''),
    );
    const candidates = typeCandidates(
      generated.map(({ name }) => name),
      plain,
    );
    // In memory, a protobuf message need not look like its JSON.
    return spec.format === 'protobuf' ? candidates.map((each) => ({ ...each, isSure: false })) : candidates;
  };
  await choose('type', detectTypes, (source) =>
    [...checkTypes(site, [{ document, each: plain, source }]).values()].flat(),
  );
  await choose(
    'validator',
    () => validatorCandidates(reach, plain, !catalogue().holdsMany(spec.format)),
    (adapter) => checkValidator(reach, plain, adapter),
  );
  await choose(
    'roundTrip',
    () => [],
    (adapter) => checkRoundTrip(reach, plain, adapter),
  );

  const validator = found.adapters.validator?.(reach.open(), plain.name, plain.role as SubjectKind);
  const name = reach.read.at(-1);
  if (spec.type === false || name === undefined || !isStandardSchema(validator) || reach.open()[name] !== validator)
    return found;
  const [finding] = [...checkTypes(site, [{ document, each: plain, source: { validator: name } }]).values()].flat();
  // Validators that are untyped throughout, as in JavaScript, have no `any` to find.
  if (finding) return found;
  found.adapters.infers = true;
  found.labels.type = [found.labels.type, '`any` in what the validator infers'].filter(Boolean).join(', and ');
  return found;
}
