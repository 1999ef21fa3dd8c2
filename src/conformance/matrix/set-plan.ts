// The plan for one set of options.
import { resolveSettings } from '../../fixture/pipeline/options.js';
import type { Plan } from '../plan.js';
import type { When } from '../spec.js';
import { optionsOf } from './matrix.js';

const GIVEN_OPTIONS = ['type', 'validator', 'roundTrip', 'request', 'response', 'binary', 'sources'] as const;

/** The generator gets the options as `options`, and each of the spec's functions as its last argument. */
export function planWith(plan: Plan, when: When): Plan {
  const { spec } = plan;
  const generatorOptions = { ...resolveSettings(spec.options).generatorOptions, ...optionsOf(spec.matrix ?? {}, when) };
  const bound = GIVEN_OPTIONS.flatMap((key) => {
    const given: unknown = spec[key];
    if (typeof given !== 'function') return [];
    return [[key, (...args: unknown[]): unknown => given(...args, { ...generatorOptions })]];
  });
  return { ...plan, spec: { ...spec, ...Object.fromEntries(bound), options: { ...spec.options, generatorOptions } } };
}
