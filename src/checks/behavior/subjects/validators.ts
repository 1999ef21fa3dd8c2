import type { StandardSchemaV1 } from '@standard-schema/spec';
import { accessText } from '../../../base/writer/text.js';
import { isOpen } from '../../../fixture/values/recipes/alternatives.js';
import type { Key } from '../../../fixture/values/recipes/recipe.js';
import { isKeyword, type TypeNode } from '../../../typescript/types/structure.js';
import { endless, labelled, Observer, type Seen } from '../observe.js';
import { type Compound, make, print, type Sample } from '../samples/sample.js';
import type { Sampler } from '../samples/sampler.js';
import type { Outcome, Subject } from '../search/subject.js';
import { isStandardSchema } from '../standard-schema.js';
import { NEVER_SETTLES } from '../world.js';
import { makingFor, traceOf } from './perform.js';
import type { Located, Locator } from './targets.js';

type Result = StandardSchemaV1.Result<unknown>;

/** Where the issues of a validator's result, or of the error that it throws, are. */
export function issuePaths(failure: unknown): Key[][] {
  const { issues } = Object(failure) as Partial<StandardSchemaV1.FailureResult>;
  const keyOf = (step: PropertyKey | StandardSchemaV1.PathSegment): Key => {
    const key = typeof step === 'object' ? step?.key : step;
    return typeof key === 'number' ? key : String(key);
  };
  return Array.from(issues ?? []).map((issue) => Array.from(issue?.path ?? []).map(keyOf));
}

const pathText = (path: readonly Key[]): string =>
  `value${path.map((key) => (typeof key === 'number' ? `[${key}]` : accessText(key))).join('')}`;

function seeRefusal({ issues }: StandardSchemaV1.FailureResult, paths: readonly Key[][], isStrict: boolean): Seen {
  const places = paths.map(pathText);
  const label = `refuses ${places.length === 1 ? places[0] : [...new Set(places)].sort().join(', ')}`;
  if (!isStrict) return labelled(label);
  const messages = Array.from(issues, ({ message }, index) => `${places[index]}: ${message}`);
  return labelled(label, [['messages', labelled('[]', messages.sort().entries())]]);
}

async function validate(name: string, { value: validator, modules }: Located, sample: Sample): Promise<Outcome> {
  const { side } = modules;
  const world = side.world(name);
  const observer = new Observer(side);
  const end = (seen: Seen, complaints: Key[][], thrown?: unknown): Outcome => ({
    seen: side.probes.isExhausted ? endless() : seen,
    complaints,
    calls: [traceOf(side, world, observer, { name, hasWorked: complaints.length === 0, thrown })],
  });
  try {
    const result = await world.run((): Result | Promise<Result> => {
      const [value] = make(sample, makingFor(modules)) as unknown[];
      if (!isStandardSchema(validator)) throw new TypeError('It is not a validator.');
      return validator['~standard'].validate(value);
    });
    if (result === NEVER_SETTLES) return end(labelled('never settles'), [[]]);
    if (!result.issues) return end(labelled('accepts', [['output', observer.see(result.value)]]), []);
    const paths = issuePaths(result);
    return end(seeRefusal(result, paths, side.isStrict), paths.length > 0 ? paths.map((path) => [0, ...path]) : [[]]);
  } catch (error) {
    return end(observer.seeThrown(error), [[]], error);
  }
}

/** A Standard Schema. Whether it accepts, its output and the paths of its issues count. */
export function validatorSubject(name: string, type: TypeNode | undefined, locate: Locator, sampler: Sampler): Subject {
  const { input, output } = type?.validates ?? {};
  // A validator that is declared by its output alone has an unknown input, which is then most likely the same.
  const wanted = isOpen(input) && !isOpen(output) ? output : input;
  const frame: Compound = { kind: 'array', parts: new Map(), slots: [{ key: 0, type: wanted }] };
  const start = sampler.filled(frame) ?? sampler.filled({ ...frame, slots: [{ key: 0, type: undefined }] });
  const takesNothing = wanted !== undefined && isKeyword(wanted, 'never');
  return {
    name,
    starts: start ? [start] : [],
    wanted: new Map(takesNothing ? [] : [[name, () => 'the reference refused every value that was made up for it']]),
    kind: 'validator',
    async runner(side, { isFresh } = { isFresh: false }) {
      const located = await locate(side, { canShare: !isFresh });
      return (sample) => validate(name, located, sample);
    },
    describe(sample, { path }) {
      const value = (sample as Compound).parts.get(0);
      const where = path === '' ? '' : `, in its ${path.slice(1)}`;
      return [name, `differs on ${value ? print(value) : 'undefined'}${where}:`];
    },
  };
}
