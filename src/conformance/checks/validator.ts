import { isRaisedByEngine } from '../../base/diagnostics/crash.js';
import { isThenable, show } from '../../base/diagnostics/wording.js';
import { isStandardSchema } from '../../checks/behavior/standard-schema.js';
import { isJson } from '../is-json.js';
import type { Case, Value } from '../model/case.js';
import { own } from '../model/json.js';
import { differences } from '../model/settle.js';
import { isObject } from '../model/shape.js';
import type { Finding } from '../run/finding.js';
import type { ConformanceSpec, Json, SubjectKind } from '../spec.js';
import { jsonText, lines, plainestFirst } from './evidence.js';
import type { Reach } from './reach.js';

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
  const { issues, value } = result as { issues?: readonly { message: string }[]; value?: unknown };
  return issues ? { said: issues[0]?.message ?? '' } : { output: value };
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

export function describeBreach({ rule, path }: Value): string {
  const where = path ? ` at ${path}` : '';
  if (rule === 'required') return `which lacks ${path}`;
  return rule === undefined || rule === 'schema' ? 'which the schema refuses' : `which breaks \`${rule}\`${where}`;
}

export async function checkValidator(reach: Reach, each: Case, adapter: ValidatorAdapter): Promise<Finding[]> {
  const finding = (signature: string, isVague: boolean, ...parts: (string | false)[]): Finding[] => [
    { check: 'validator', message: lines(...parts), signature, isVague, owner: each },
  ];
  let validator: unknown;
  try {
    validator = adapter(reach.open(), each.name, each.role as SubjectKind);
  } catch (thrown) {
    return [reach.unreached(each, 'validator', `threw ${reach.said(thrown)}`)];
  }
  const standard = isStandardSchema(validator) ? validator['~standard'] : undefined;
  if (!standard && typeof validator !== 'function')
    return [reach.unreached(each, 'validator', `returned ${show(validator)}, which is no Standard Schema or function`)];

  // To refuse what is right is the worse fault.
  const values = plainestFirst(each.values).sort((a, b) => Number(b.isAccepted) - Number(a.isAccepted));
  for (const value of values) {
    const text = jsonText(value.json);
    let answer: Answer;
    try {
      const copy = JSON.parse(JSON.stringify(value.json));
      const result = standard ? standard.validate(copy) : (validator as (value: unknown) => unknown)(copy);
      answer = answerOf(isThenable(result) ? await result : result, standard !== undefined);
    } catch (thrown) {
      if (thrown instanceof NotBoolean)
        return [
          reach.unreached(each, 'validator', `gave a function that returned ${show(thrown.result)}, not a boolean`),
        ];
      if (!standard && reach.isAdapters(thrown))
        return [reach.unreached(each, 'validator', `threw ${reach.said(thrown)}`)];
      if (isRaisedByEngine(thrown) || (thrown as Error | undefined)?.name === 'ReferenceError')
        return finding('crashes', true, `It crashes on ${text}`, reach.said(thrown), reach.evidence(each, thrown));
      // A function may refuse by throwing.
      answer = { said: reach.said(thrown) };
    }
    const filled = value.isAccepted && wrongDefault(each, value.json, answer.output);
    if (filled) return finding('fills in', true, filled, reach.evidence(each));
    if (answer.said !== undefined && value.isAccepted) {
      const said = answer.said !== '' && `It says: ${answer.said}`;
      return finding('refuses', true, `It refuses ${text}, which the schema accepts`, said, reach.evidence(each));
    }
    if (answer.said === undefined && !value.isAccepted) {
      const isVague = COMMON_RULES.has(value.rule);
      const heading = `It accepts ${text}, ${describeBreach(value)}`;
      return finding(`accepts ${isVague || value.rule}`, isVague, heading, reach.evidence(each));
    }
  }
  return [];
}
