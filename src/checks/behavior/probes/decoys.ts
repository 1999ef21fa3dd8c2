// Where one name has taken the place of another, it is not enough that some value arrives: any two functions or
// validators look alike, and so do two things that are missing. A decoy is told from the real value only by using it.
import { isRecord } from '../../../base/diagnostics/misuse.js';
import { isStandardSchema } from '../standard-schema.js';
import { DEFINITIONS } from '../validator-notes.js';

function refuse(): never {
  throw new Error('A decoy was used.');
}

function functionLike({ name }: { name: string }): unknown {
  return Object.defineProperty(() => refuse(), 'name', { value: name });
}

function validatorLike(validator: object): unknown {
  const said = ['description', 'title', ...DEFINITIONS].map((key) => [key, Reflect.get(validator, key)]);
  const meta = (): unknown => Reflect.get(validator, 'meta')?.call(validator);
  return { ...Object.fromEntries(said), meta, '~standard': { validate: refuse } };
}

const hasBehavior = (value: unknown): boolean => typeof value === 'function' || isStandardSchema(value);

/** In a box. Undefined for a value that is seen in full, so that any other will do. */
export function decoyFor(value: unknown): { value: unknown } | undefined {
  if (value === undefined || value === null || value === '') return { value };
  if (isStandardSchema(value)) return { value: validatorLike(value) };
  if (typeof value === 'function') return { value: functionLike(value) };
  if (!isRecord(value) || !Object.values(value).some(hasBehavior)) return undefined;
  const entries = Object.entries(value).map(([key, part]) => [key, hasBehavior(part) ? decoyFor(part)?.value : part]);
  return { value: Object.fromEntries(entries) };
}
