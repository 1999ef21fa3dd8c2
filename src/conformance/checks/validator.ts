import type { StandardSchemaV1 } from '@standard-schema/spec';
import { isRaisedByEngine } from '../../base/diagnostics/crash.js';
import { isThenable, show } from '../../base/diagnostics/wording.js';
import { isStandardSchema } from '../../checks/behavior/standard-schema.js';
import { Adapters } from '../adapters/adapters.js';
import { validatorCandidates } from '../adapters/detect.js';
import { type Case, isPart, kindOf } from '../cases/case.js';
import { isJson } from '../is-json.js';
import { describeBreach, jsonText, lines, plainestFirst } from '../output/evidence.js';
import type { LoadedModules } from '../output/loaded-modules.js';
import { own } from '../shapes/json.js';
import { differences } from '../shapes/normalize.js';
import { isObject } from '../shapes/shape.js';
import type { ConformanceSpec, Json } from '../spec.js';
import type { CheckDefinition } from './check.js';
import type { Finding } from './finding.js';

export type ValidatorAdapter = Exclude<ConformanceSpec['validator'], false | undefined>;

interface Answer {
  /** For a value that is refused. */
  readonly said?: string;
  /** What a Standard Schema makes of one that it accepts. */
  readonly output?: unknown;
}

/** The rules that any schema has, so that breaking one says little about the cause. */
const COMMON_RULES = new Set([undefined, 'type', 'required', 'enum', 'const', 'schema']);

class NotBoolean {
  readonly result: unknown;

  constructor(result: unknown) {
    this.result = result;
  }
}

function answerOf(result: unknown, isStandard: boolean): Answer {
  if (!isStandard) {
    if (typeof result !== 'boolean') throw new NotBoolean(result);
    return result ? {} : { said: '' };
  }
  const outcome = result as StandardSchemaV1.Result<unknown>;
  return outcome.issues ? { said: outcome.issues[0]?.message ?? '' } : { output: outcome.value };
}

/** A validator need not fill in a default, but if it does, it must be the schema's. */
function wrongDefault({ model }: Case, json: Json, output: unknown): string | undefined {
  if (model?.subject.kind !== 'object' || !isObject(json) || !isObject(output)) return undefined;
  for (const [key, field] of Object.entries(model.subject.fields)) {
    const filled = own(output, key);
    // It may be held as a Date, a bigint or the like.
    if (field.default === undefined || Object.hasOwn(json, key) || !isJson(filled)) continue;
    if (differences(model, json, { ...json, [key]: filled }))
      return `It fills in ${jsonText(filled)}, where the default is ${jsonText(field.default)}`;
  }
  return undefined;
}

async function checkValidator(modules: LoadedModules, each: Case, adapter: ValidatorAdapter): Promise<Finding[]> {
  const finding = (signature: string, isVague: boolean, ...parts: (string | false)[]): Finding[] => [
    { check: 'validator', message: lines(...parts), signature, isVague, owner: each },
  ];
  let validator: unknown;
  try {
    validator = adapter(modules.open(), each.name, kindOf(each.role));
  } catch (thrown) {
    return [modules.unreached(each, 'validator', `threw ${modules.describe(thrown)}`)];
  }
  const standard = isStandardSchema(validator) ? validator['~standard'] : undefined;
  if (!standard && typeof validator !== 'function')
    return [
      modules.unreached(each, 'validator', `returned ${show(validator)}, which is no Standard Schema or function`),
    ];

  // Accepted values come first, because refusing one of them is the worse fault.
  const values = plainestFirst(each.values).sort((a, b) => Number(b.isAccepted) - Number(a.isAccepted));
  for (const value of values) {
    const text = jsonText(value.json);
    let answer: Answer;
    try {
      const copy = JSON.parse(JSON.stringify(value.json));
      const result = modules.guard(() =>
        standard ? standard.validate(copy) : (validator as (value: unknown) => unknown)(copy),
      );
      answer = answerOf(isThenable(result) ? await result : result, standard !== undefined);
    } catch (thrown) {
      if (thrown instanceof NotBoolean)
        return [
          modules.unreached(each, 'validator', `gave a function that returned ${show(thrown.result)}, not a boolean`),
        ];
      if (!standard && modules.isAdaptersFault(thrown))
        return [modules.unreached(each, 'validator', `threw ${modules.describe(thrown)}`)];
      if (isRaisedByEngine(thrown) || (thrown as Error | undefined)?.name === 'ReferenceError')
        return finding(
          'crashes',
          true,
          `It crashes on ${text}`,
          modules.describe(thrown),
          modules.evidence(each, thrown),
        );
      // A function may refuse by throwing.
      answer = { said: modules.describe(thrown) };
    }
    const filled = value.isAccepted && wrongDefault(each, value.json, answer.output);
    if (filled) return finding('fills in', true, filled, modules.evidence(each));
    if (answer.said !== undefined && value.isAccepted) {
      const said = answer.said !== '' && `It says: ${answer.said}`;
      return finding('refuses', true, `It refuses ${text}, which the schema accepts`, said, modules.evidence(each));
    }
    if (answer.said === undefined && !value.isAccepted) {
      const isVague = COMMON_RULES.has(value.rule);
      const heading = `It accepts ${text}, ${describeBreach(value)}`;
      return finding(`accepts ${isVague || value.rule}`, isVague, heading, modules.evidence(each));
    }
  }
  return [];
}

/** The name of the export that an adapter returns, if that is a Standard Schema, which has an inferred type. */
function exportedSchema(modules: LoadedModules, plain: Case, adapter: ValidatorAdapter): string | undefined {
  const validator = adapter(modules.open(), plain.name, kindOf(plain.role));
  const name = modules.read.at(-1);
  return name !== undefined && isStandardSchema(validator) && modules.open()[name] === validator ? name : undefined;
}

/** Where no adapter was given, none can be blamed. */
function asUndetected(finding: Finding, modules: LoadedModules, each: Case): Finding {
  if (finding.check !== 'adapter') return finding;
  const [missed] = modules.missed;
  const what =
    missed === undefined ? `The export ${modules.read.at(-1)} is no validator` : `The output has no ${missed}`;
  const heading = `${what}, where the plainest case had its validator. If ${each.name} has one elsewhere, pass \`validator\``;
  return { ...finding, message: finding.message.replace(/.*/, () => heading) };
}

export const VALIDATOR: CheckDefinition = {
  name: 'validator',
  adapter: 'detected',
  start({ spec, definition, edition }) {
    const adapters = new Adapters('validator', spec.validator);
    const search = { holdsOne: !definition?.holdsManySubjects, triesDefault: edition > 1 };
    /** The parts of operations for which the output has no validator. */
    const unnamed = new WeakSet<Case>();
    return {
      adapters,
      async adapt({ plain, modules }) {
        if (plain.role === 'request') return undefined;
        const fault = await adapters.choose(
          plain.role,
          (adapter) => checkValidator(modules, plain, adapter),
          () => validatorCandidates(modules, plain, search),
        );
        const chosen = adapters.for(plain.role);
        if (chosen) modules.notePassedValidator(plain, exportedSchema(modules, plain, chosen));
        return fault;
      },
      async checkCase(modules, each) {
        const adapter = adapters.for(each.role);
        if (!adapter) return [];
        const findings = await checkValidator(modules, each, adapter);
        if (isPart(each.role) && findings.some(({ check }) => check === 'adapter')) {
          unnamed.add(each);
          return [];
        }
        if (findings.length === 0) modules.notePassedValidator(each, modules.read.at(-1));
        return spec.validator ? findings : findings.map((finding) => asUndetected(finding, modules, each));
      },
      judges: (each) => adapters.for(each.role) !== undefined && each.values.length > 0 && !unnamed.has(each),
      note: () => adapters.note("no export is plainly the subject's validator; pass `validator`"),
    };
  },
};
