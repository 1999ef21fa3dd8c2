// Says whether a value fits a shape. The tests compare every judgement with the format's reference implementation.
import type { Json } from '../spec.js';
import { brokenKeyword } from './assertions.js';
import { below, canonical, isSame, own } from './json.js';
import { isObject, type JsonObject, type Model, resolve, type Shape, type ShapeOf } from './shape.js';

/** From best to worst. */
const GRADES = [
  'fits',
  // Accepted, but a type need not admit it.
  'untyped',
  // The format does not say, so the value is not tried.
  'open',
  // Refused by a validator, but a type may admit it.
  'limit',
  // Refused by a type too.
  'shape',
] as const;

export type Grade = (typeof GRADES)[number];

export interface Judgement {
  readonly grade: Grade;
  /** For a refusal: the keyword that is broken, and where. */
  readonly rule?: string;
  readonly path?: string;
}

const FITS: Judgement = { grade: 'fits' };
const OPEN: Judgement = { grade: 'open' };

const rank = ({ grade }: Judgement): number => GRADES.indexOf(grade);
const worst = (judgements: readonly Judgement[]): Judgement =>
  judgements.reduce((a, b) => (rank(b) > rank(a) ? b : a), FITS);

export function isAccepted({ grade }: Judgement): boolean {
  return grade === 'fits' || grade === 'untyped';
}

/** The best judgement among a union's members. If all refuse, that of the member which the value fits deepest. */
function best(judgements: readonly Judgement[]): Judgement {
  const nearness = ({ path = '', rule }: Judgement): number =>
    rule === 'const' ? 0 : path.length + Number(rule === 'type');
  return judgements.toSorted((a, b) => rank(a) - rank(b) || nearness(b) - nearness(a))[0] as Judgement;
}

/** The first of the rules that is broken. */
function limits(path: string, broken: Readonly<Record<string, boolean | undefined>>): Judgement {
  const rule = Object.keys(broken).find((key) => broken[key]);
  return rule === undefined ? FITS : { grade: 'limit', rule, path };
}

const wrong = (path: string, rule = 'type'): Judgement => ({ grade: 'shape', rule, path });

function judgeString({ limits: given, examples }: ShapeOf<'string'>, value: string, path: string): Judgement {
  const { minLength = 0, maxLength = Infinity, pattern, format } = given;
  const { length } = [...value];
  const judgement = limits(path, {
    minLength: length < minLength,
    maxLength: length > maxLength,
    pattern: pattern !== undefined && !new RegExp(pattern, 'u').test(value),
  });
  // Whether `format` is enforced is up to the implementation.
  return worst([judgement, format && !examples.includes(value) ? OPEN : FITS]);
}

function judgeNumber(shape: ShapeOf<'number' | 'integer'>, value: number, path: string): Judgement {
  const { minimum = -Infinity, maximum = Infinity, multipleOf } = shape.limits;
  const { exclusiveMinimum = -Infinity, exclusiveMaximum = Infinity } = shape.limits;
  return limits(path, {
    integer: shape.kind === 'integer' && !Number.isInteger(value),
    minimum: value < minimum,
    maximum: value > maximum,
    exclusiveMinimum: value <= exclusiveMinimum,
    exclusiveMaximum: value >= exclusiveMaximum,
    multipleOf: multipleOf !== undefined && value % multipleOf !== 0,
  });
}

function judgeEnum({ rules }: Model, shape: ShapeOf<'enum' | 'const'>, value: Json, path: string): Judgement {
  if (shape.values.some((each) => isSame(each, value))) return FITS;
  if (rules.enumsMayBeNumbers && typeof value === 'number') return OPEN;
  if (rules.constantsMayHaveMoreKeys && isObject(value) && Object.keys(value).length > 0) return OPEN;
  // A type for the constant `[1, 2]` may well be `number[]`.
  const isComposite = (each: Json): boolean => typeof each === 'object' && each !== null;
  return isComposite(value) && shape.values.some(isComposite)
    ? limits(path, { [shape.kind]: true })
    : wrong(path, shape.kind);
}

function judgeList(model: Model, shape: ShapeOf<'list'>, value: readonly Json[], path: string): Judgement {
  const { minItems = 0, maxItems = Infinity, uniqueItems } = shape.limits;
  return worst([
    ...value.map((item, index) => judge(model, shape.item, item, below(path, index))),
    limits(path, {
      minItems: value.length < minItems,
      maxItems: value.length > maxItems,
      uniqueItems: uniqueItems && new Set(value.map(canonical)).size < value.length,
    }),
  ]);
}

function judgeTuple(model: Model, { items, rest }: ShapeOf<'tuple'>, value: readonly Json[], path: string): Judgement {
  const judgements = value.map((item, index) => {
    const shape = items[index] ?? rest;
    return shape ? judge(model, shape, item, below(path, index)) : FITS;
  });
  const length = limits(path, {
    minItems: value.length < items.length,
    maxItems: !rest && value.length > items.length,
  });
  return worst([...judgements, length]);
}

function judgeField(model: Model, field: Shape, value: Json | undefined, path: string): Judgement {
  const { rules } = model;
  const takesNull = rules.optionalTakesNull && (field.optional || field.kind === 'nullable');
  if (value === null && takesNull && field.default === undefined) return FITS;
  if (value !== undefined) return judge(model, field, value, path);
  if (field.optional && rules.isBeforeDefaults) return FITS;
  // The type may be that of the value once its defaults are filled in.
  if (field.default !== undefined) return field.optional ? { grade: 'untyped' } : OPEN;
  const grade = rules.gradeOfAbsent?.(field);
  if (grade) return { grade };
  return field.optional ? FITS : wrong(path, 'required');
}

function judgeObject(model: Model, { fields, rest }: ShapeOf<'object'>, value: JsonObject, path: string): Judgement {
  const declared = Object.entries(fields);
  const judgeOther = ([key, item]: [string, Json]): Judgement => {
    if (!rest) return limits(below(path, key), { additionalProperties: rest === false });
    const judgement = judge(model, rest, item, below(path, key));
    // TypeScript cannot give the other keys a type that leaves out those of the fields.
    const suitsAField = declared.some(([, field]) => judge(model, field, item).grade !== 'shape');
    return judgement.grade === 'shape' && suitsAField ? { ...judgement, grade: 'limit' } : judgement;
  };
  const chosen = declared.filter(([key, field]) => field.oneof && own(value, key) !== undefined);
  const others = Object.entries(value).filter(([key]) => !Object.hasOwn(fields, key));
  return worst([
    ...declared.map(([key, field]) => judgeField(model, field, own(value, key), below(path, key))),
    ...others.map(judgeOther),
    new Set(chosen.map(([, field]) => field.oneof)).size < chosen.length ? OPEN : FITS,
  ]);
}

function judgeMembers(model: Model, shape: ShapeOf<'anyOf' | 'oneOf' | 'allOf'>, value: Json, path: string): Judgement {
  const judgements = shape.members.map((member) => judge(model, member, value, path));
  if (shape.kind === 'allOf') return worst(judgements);
  if (shape.kind === 'oneOf' && model.rules.oneOfIsExclusive) {
    if (judgements.filter(isAccepted).length > 1) return limits(path, { oneOf: true });
    if (judgements.some(({ grade }) => grade === 'open')) return OPEN;
  }
  return best(judgements);
}

function judgeListed(shape: ShapeOf<'listed'>, value: Json, path: string): Judgement {
  const isIn = (values: readonly Json[] = []): boolean => values.some((each) => isSame(each, value));
  if (isIn(shape.accepts)) return FITS;
  if (isIn(shape.refuses)) return limits(path, { schema: true });
  return isIn(shape.misshapen) ? wrong(path, 'schema') : OPEN;
}

export function judge(model: Model, shape: Shape, value: Json, path = ''): Judgement {
  const judgement = judgeByKind(model, shape, value, path);
  const rule = shape.asserts && brokenKeyword(shape.asserts, value);
  return rule ? worst([judgement, { grade: 'limit', rule, path }]) : judgement;
}

function judgeByKind(model: Model, shape: Shape, value: Json, path: string): Judgement {
  const { rules } = model;
  if (rules.nullMeansUnset && value === null) return OPEN;
  switch (shape.kind) {
    case 'null':
      return value === null ? FITS : wrong(path);
    case 'boolean':
      return typeof value === 'boolean' ? FITS : wrong(path);
    case 'string':
      if (rules.booleansMayBeText && typeof value === 'boolean') return OPEN;
      return typeof value === 'string' ? judgeString(shape, value, path) : wrong(path);
    case 'number':
    case 'integer':
      if (typeof value === 'number') return judgeNumber(shape, value, path);
      return rules.numbersMayBeText && typeof value === 'string' && /^\d+$/.test(value) ? OPEN : wrong(path);
    case 'enum':
    case 'const':
      return judgeEnum(model, shape, value, path);
    case 'list':
      if (Array.isArray(value)) return judgeList(model, shape, value, path);
      return rules.itemMayStandForList && value !== null ? OPEN : wrong(path);
    case 'tuple':
      return Array.isArray(value) ? judgeTuple(model, shape, value, path) : wrong(path);
    case 'object':
      if (isObject(value)) return judgeObject(model, shape, value, path);
      if (!Array.isArray(value)) return wrong(path);
      // To TypeScript an array is an object, so no type can be asked to refuse it.
      return rules.arraysAreNotObjects ? limits(path, { type: true }) : OPEN;
    case 'nullable':
      return value === null ? FITS : judge(model, shape.inner, value, path);
    case 'anyOf':
    case 'oneOf':
    case 'allOf':
      return judgeMembers(model, shape, value, path);
    case 'listed':
      return judgeListed(shape, value, path);
    case 'named':
      return judge(model, shape.inner, value, path);
    case 'ref':
      return judge(model, resolve(model, shape.name), value, path);
    case 'written':
      return judge(model, shape.means, value, path);
    default:
      return FITS;
  }
}
