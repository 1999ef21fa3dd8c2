import type { StandardSchemaV1 } from '@standard-schema/spec';
import { accessText } from '../../base/writer/text.js';
import { isOpen } from '../../fixture/values/recipes/alternatives.js';
import type { Key } from '../../fixture/values/recipes/recipe.js';
import type { TypeNode } from '../../typescript/types/structure.js';
import type { Outcome, Subject } from './exercise.js';
import { labelled, Observer } from './observe.js';
import { type Compound, make, print, type Sample } from './samples/sample.js';
import type { Sampler } from './samples/sampler.js';
import { isStandardSchema } from './standard-schema.js';
import type { Locator } from './targets.js';
import { NEVER_SETTLES, World } from './world.js';

type Result = StandardSchemaV1.Result<unknown>;

function pathsOf({ issues = [] }: Result): Key[][] {
  const keyOf = (step: PropertyKey | StandardSchemaV1.PathSegment): Key => {
    const key = typeof step === 'object' ? step.key : step;
    return typeof key === 'number' ? key : String(key);
  };
  return Array.from(issues, ({ path = [] }) => Array.from(path, keyOf));
}

const pathText = (path: readonly Key[]): string =>
  `value${path.map((key) => (typeof key === 'number' ? `[${key}]` : accessText(key))).join('')}`;

/** A Standard Schema. Whether it accepts, its output and the paths of its issues count; their number and words do not. */
export function validatorSubject(name: string, type: TypeNode | undefined, locate: Locator, sampler: Sampler): Subject {
  const { input, output } = type?.validates ?? {};
  // A validator that is declared by its output alone has an unknown input, which is then most likely the same.
  const wanted = isOpen(input) && !isOpen(output) ? output : input;
  const frame: Compound = { kind: 'array', parts: new Map(), slots: [{ key: 0, type: wanted }] };
  const start = sampler.filled(frame) ?? sampler.filled({ ...frame, slots: [{ key: 0, type: undefined }] });
  const takesNothing = wanted?.form.kind === 'keyword' && wanted.form.name === 'never';
  return {
    name,
    starts: start ? [start] : [],
    wanted: new Map(takesNothing ? [] : [[name, () => 'the reference refused every value that was made up for it']]),
    kind: 'validator',
    async runner(side) {
      const { value: validator, modules } = await locate(side, { canShare: true });
      const observer = new Observer(modules.side);
      const judge = (result: Result | typeof NEVER_SETTLES): Outcome => {
        if (result === NEVER_SETTLES) return { seen: labelled('never settles'), complaints: [[]], exercised: [] };
        if (!result.issues)
          return {
            seen: labelled('accepts', [['output', observer.see(result.value)]]),
            complaints: [],
            exercised: [name],
          };
        const paths = pathsOf(result);
        const seen = labelled(`refuses ${[...new Set(paths.map(pathText))].sort().join(', ')}`);
        return { seen, complaints: paths.map((path) => [0, ...path]), exercised: [] };
      };
      return async (sample: Sample) => {
        try {
          const validate = (): Result | Promise<Result> => {
            const [value] = make(sample, { classAt: modules.classAt, onCallback: () => undefined }) as unknown[];
            if (!isStandardSchema(validator)) throw new TypeError('It is not a validator.');
            const result = validator['~standard'].validate(value);
            return result;
          };
          return judge(await new World().run(validate));
        } catch (error) {
          return { seen: observer.seeThrown(error), complaints: [[]], exercised: [] };
        }
      };
    },
    describe(sample, { path }) {
      const value = (sample as Compound).parts.get(0);
      const where = path === '' ? '' : `, in its ${path.slice(1)}`;
      return [name, `differs on ${value ? print(value) : 'undefined'}${where}:`];
    },
  };
}
