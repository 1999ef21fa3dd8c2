// Whether a JSON value is of a type, much as the compiler would say of its literal.
import { accessText } from '../../base/writer/text.js';
import { type Form, hasMembers, isKeyword, prefetch, type TupleItem, type TypeNode } from './structure.js';

export interface Fit {
  /** `unsure` is for a type that stands for JSON in a way of its own, such as a `Date` for a string. */
  readonly answer: 'yes' | 'unsure' | 'no';
  /** For `no`: where, and the type that is there. None for a property that is missing. */
  readonly path?: string;
  readonly type?: TypeNode;
  /** The paths at which the value is taken by an `any`. */
  readonly anyAt: readonly string[];
}

const YES: Fit = { answer: 'yes', anyAt: [] };
const UNSURE: Fit = { answer: 'unsure', anyAt: [] };

/** For each class that JSON cannot hold, a test for the JSON value that usually stands for it. */
const STAND_INS: Readonly<Record<string, (value: unknown) => boolean>> = {
  ...Object.fromEntries(
    ['Date', 'URL', 'Blob', 'File', 'ArrayBuffer', 'Uint8Array', 'Buffer'].map((name) => [
      name,
      (value: unknown) => typeof value === 'string',
    ]),
  ),
  Set: Array.isArray,
  ReadonlySet: Array.isArray,
  Map: isObject,
  ReadonlyMap: isObject,
};

/** GraphQL clients add it to a result unasked. */
export const IMPLIED = '__typename';

function isObject(value: unknown): value is Record<string, unknown> {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

const no = (path: string, type?: TypeNode): Fit => ({ answer: 'no', path, type, anyAt: [] });

function everyOf(fits: readonly Fit[]): Fit {
  const answer = fits.some((each) => each.answer === 'unsure') ? 'unsure' : 'yes';
  return fits.find((each) => each.answer === 'no') ?? { answer, anyAt: fits.flatMap(({ anyAt }) => anyAt) };
}

function fitKeyword(type: TypeNode, name: string, value: unknown, path: string): Fit {
  if (name === 'any') return { answer: 'yes', anyAt: [path] };
  if (name === 'bigint') return /^-?\d+$/.test(String(value)) ? UNSURE : no(path, type);
  return name === 'unknown' || name === (value === null ? 'null' : typeof value) ? YES : no(path, type);
}

function fitUnion(type: TypeNode, parts: readonly TypeNode[], value: unknown, path: string): Fit {
  const fits = parts.map((part) => fitOf(part, value, path));
  const best = fits.find(({ answer }) => answer === 'yes') ?? fits.find(({ answer }) => answer === 'unsure');
  const [deepest] = fits.toSorted((a, b) => (b.path?.length ?? 0) - (a.path?.length ?? 0));
  return best ?? (deepest && deepest.path !== path ? deepest : no(path, type));
}

function fitTuple(type: TypeNode, items: readonly TupleItem[], value: readonly unknown[], path: string): Fit {
  const rest = items.findIndex(({ mark }) => mark === '...');
  const isTooLong = rest < 0 && value.length > items.length;
  if (isTooLong || value.length < items.filter(({ mark }) => mark === '').length) return no(path, type);
  const itemAt = (index: number): TupleItem =>
    items[rest < 0 || index < rest ? index : Math.max(rest, items.length - (value.length - index))] as TupleItem;
  return everyOf(value.map((item, index) => fitOf(itemAt(index).type, item, `${path}[${index}]`)));
}

/** GraphQL's fragment masking hides a fragment's fields behind a key that starts so, and that no value has. */
export const MASK = ' $fragment';

/** The hidden fields must fit their fragments. A mask does not say whether a fragment is conditional, so any may lack. */
function fitMask(key: string, mask: TypeNode, value: unknown, path: string): Fit {
  if (key === `${MASK}Spreads`) return UNSURE;
  if (key !== `${MASK}Refs`) return YES;
  if (!hasMembers(mask.defined)) return UNSURE;
  const fits = Array.from(mask.defined.members.properties.values(), ({ type }) => fitOf(type.defined, value, path));
  // A fragment that selects nothing of an object has `never` for every key, also for those that another selects.
  const isExcused = ({ answer, type }: Fit): boolean => answer === 'no' && (!type || isKeyword(type, 'never'));
  return everyOf(fits.map((fit) => (isExcused(fit) ? UNSURE : fit)));
}

function fitMembers(type: TypeNode, value: unknown, path: string): Fit {
  const { properties, indexes } = type.members;
  // Such as an interface that extends `Array`.
  if (Array.isArray(value) && indexes.has('number') && properties.has('length')) return UNSURE;
  if (!isObject(value)) return value !== null && properties.size + indexes.size === 0 ? YES : no(path, type);
  const declared = Array.from(properties, ([key, member]) => {
    if (Object.hasOwn(value, key)) return fitOf(member.type, value[key], path + accessText(key));
    if (key.startsWith(MASK)) return fitMask(key, member.type, value, path);
    return member.optional || key === IMPLIED ? YES : no(path + accessText(key));
  });
  const indexed = Object.entries(value).map(([key, item]) => {
    const index = (String(Number(key)) === key && indexes.get('number')) || indexes.get('string');
    return index && !properties.has(key) ? fitOf(index.type, item, path + accessText(key)) : YES;
  });
  return everyOf([...declared, ...indexed]);
}

export function fitOf(type: TypeNode, value: unknown, path = ''): Fit {
  const { form } = type;
  switch (form.kind) {
    case 'keyword':
      return fitKeyword(type, form.name, value, path);
    case 'literal':
      if (typeof form.value === 'bigint' && String(form.value) === String(value)) return UNSURE;
      return form.value === value ? YES : no(path, type);
    case 'union':
      return fitUnion(type, form.parts, value, path);
    case 'intersection': {
      // In `string & { brand: 'id' }` the object is only a brand, so the value must fit just the primitive.
      const primitives = form.parts.filter((part) => ['keyword', 'literal'].includes(part.form.kind));
      const parts = form.isObject || primitives.length === 0 ? form.parts : primitives;
      return everyOf(parts.map((part) => fitOf(part, value, path)));
    }
    case 'array':
      if (!Array.isArray(value)) return no(path, type);
      return everyOf(value.map((item, index) => fitOf(form.element, item, `${path}[${index}]`)));
    case 'tuple':
      return Array.isArray(value) ? fitTuple(type, form.items, value, path) : no(path, type);
    case 'library':
      return STAND_INS[form.name]?.(value) ? UNSURE : fitMembers(type, value, path);
    case 'object':
      return fitMembers(type, value, path);
    default:
      // What is left of a type without parameters is a template, which only a string can fit.
      return typeof value === 'string' ? UNSURE : no(path, type);
  }
}

export function partsOf(type: TypeNode, form: Form): readonly TypeNode[] {
  if ('parts' in form) return form.parts;
  if (form.kind === 'array') return [form.element];
  if (form.kind === 'tuple') return form.items.map((item) => item.type);
  if (form.kind !== 'object') return [];
  return [...type.members.properties.values(), ...type.members.indexes.values()].map((member) => member.type);
}

const MOST_LEVELS = 10;

/** Reads what `fitOf` will need of many types, a level at a time. */
export function prefetchForFit(types: readonly TypeNode[]): void {
  const seen = new Set<TypeNode>();
  let level = types;
  for (let depth = 0; depth < MOST_LEVELS && level.length > 0; depth++) {
    for (const type of level) seen.add(type);
    prefetch(level, 'form');
    prefetch(
      level.filter(({ form }) => form.kind === 'object'),
      'members',
    );
    level = [...new Set(level.flatMap((type) => partsOf(type, type.form)))].filter((type) => !seen.has(type));
  }
}
