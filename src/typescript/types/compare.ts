import { misuse } from '../../base/diagnostics/misuse.js';
import { clip, count, show } from '../../base/diagnostics/wording.js';
import { accessText } from '../../base/writer/text.js';
import { type CallSignature, hasMembers, type Member, prefetch, type TupleItem, type TypeNode } from './structure.js';

/** The first place at which two types differ, and what each has there. */
export interface TypeDifference {
  /** Such as `.address.lines[]`. */
  readonly path: string;
  readonly actual: string;
  readonly expected: string;
}

export interface CompareOptions {
  /** Takes two Standard Schemas for the same if they take and give the same types, whatever their classes. */
  readonly validatorsByTheirTypes?: boolean;
  /** Tells enums with the same members apart, by the names under which users can reach a member. */
  readonly namesOfMember?: (symbol: object, side: 'actual' | 'expected') => readonly string[];
}

/** Two types at the same place. */
interface Pair {
  readonly actual: TypeNode;
  readonly expected: TypeNode;
  readonly path: string;
  readonly outer: Pair | undefined;
  /** Set at an optional parameter or item, whose type may or may not include `undefined` with the same meaning. */
  readonly ignoresUndefined?: boolean;
}

/** The pairs below one, or how it differs. */
type Step = readonly Pair[] | TypeDifference;

/**
 * Types such as `Deep<T> = { next: Deep<T[]> }` never end. Past these limits, the comparison gives up with an error.
 */
const MOST_NESTINGS = 100;
const MOST_NESTED_PAIRS = 50_000;
/** For a longer union, a message also names the part that differs. */
const MOST_PARTS_SHOWN_WHOLE = 3;

function textOf({ form, text }: TypeNode): string {
  return form.kind === 'literal' && form.member !== undefined ? `${text} = ${show(form.value)}` : clip(text, 200);
}

function differs({ path, actual, expected }: Pair): TypeDifference {
  return { path, actual: textOf(actual), expected: textOf(expected) };
}

function below(outer: Pair, step: string, actual: TypeNode, expected: TypeNode): Pair {
  return { actual, expected, path: outer.path + step, outer };
}

/** For a keyword or a literal, a text that identifies it. Undefined for any other type. */
function atomOf({ form }: TypeNode): string | undefined {
  if (form.kind === 'keyword') return form.name;
  return form.kind === 'literal' ? `${form.member ?? ''} ${typeof form.value} ${form.value}` : undefined;
}

/** Types that differ in this cannot be the same, unless one is a library's and the other spells it out. */
function fingerprintOf(node: TypeNode): string {
  if (node.form.kind === 'library') return node.form.name;
  if (!hasMembers(node)) return atomOf(node) ?? node.form.kind;
  const { properties } = node.members;
  prefetch(
    Array.from(properties.values(), ({ type }) => type),
    'form',
  );
  return JSON.stringify([...properties].map(([name, { type }]) => [name, atomOf(type)]).sort());
}

function partsOf(node: TypeNode, kind: 'union' | 'intersection', ignoresUndefined = false): TypeNode[] {
  const parts = node.form.kind === kind ? node.form.parts : [node];
  prefetch(parts, 'form');
  return parts.filter((part) => !ignoresUndefined || atomOf(part) !== 'undefined');
}

function describeMember(member: Member | undefined): string {
  if (!member) return 'missing';
  const marks = [member.readonly && 'readonly', member.optional && 'optional'].filter(Boolean).join(' and ');
  return marks ? `${textOf(member.type)} (${marks})` : textOf(member.type);
}

/** Compares types in structure, breadth first, so that the shortest path to a difference is found. */
export class TypeComparison {
  readonly #options: CompareOptions;
  /** Pairs that are being compared, or have been found the same. Meeting one again proves nothing new. */
  readonly #assumed = new Map<TypeNode, Set<TypeNode>>();
  readonly #history: Pair[] = [];
  #nestedPairs = 0;
  #isSkipped: (path: string) => boolean = () => false;

  constructor(options: CompareOptions = {}) {
    this.#options = options;
  }

  /** `typeParameters` are those of two generic declarations, matched by position. `isSkipped` gets members' paths. */
  compare(
    actual: TypeNode,
    expected: TypeNode,
    typeParameters: readonly [readonly TypeNode[], readonly TypeNode[]] = [[], []],
    isSkipped: (path: string) => boolean = () => false,
  ): TypeDifference | undefined {
    this.#isSkipped = isSkipped;
    const root: Pair = { actual, expected, path: '', outer: undefined };
    return this.#attempt(() => {
      const bounds = this.#declare(root, ...typeParameters);
      return 'path' in bounds ? bounds : [root, ...bounds];
    });
  }

  /** Follows some pairs to their ends. If they differ, what was assumed on the way is forgotten. */
  #attempt(start: () => Step): TypeDifference | undefined {
    const mark = this.#history.length;
    let step = start();
    while (!('path' in step) && step.length > 0) step = this.#nextLevel(step);
    if (!('path' in step)) return undefined;
    for (const { actual, expected } of this.#history.splice(mark)) this.#assumed.get(actual)?.delete(expected);
    return step;
  }

  /** Returns false if the pair was assumed already. */
  #assume(pair: Pair): boolean {
    const { actual, expected } = pair;
    const partners = this.#assumed.get(actual) ?? new Set();
    if (actual === expected || partners.has(expected)) return false;
    if (pair.ignoresUndefined) return true;
    this.#assumed.set(actual, partners.add(expected));
    this.#history.push(pair);
    return true;
  }

  #nextLevel(pairs: readonly Pair[]): Step {
    const sidesOf = (some: readonly Pair[]): TypeNode[] => some.flatMap(({ actual, expected }) => [actual, expected]);
    prefetch(sidesOf(pairs), 'form');
    const open = pairs.filter((pair) => this.#assume(pair) && !this.#repeatsItself(pair));
    const parts = sidesOf(open).flatMap((node) => (node.form.kind === 'union' ? node.form.parts : [node]));
    prefetch(parts, 'form');
    const objects = parts.filter((node) => hasMembers(node) && node.form.kind !== 'library');
    prefetch(objects, 'members');
    prefetch(
      objects.flatMap(({ members }) => Array.from(members.properties.values(), ({ type }) => type)),
      'form',
    );
    const next: (readonly Pair[])[] = [];
    for (const pair of open) {
      const step = this.#step(pair);
      if ('path' in step) return step;
      next.push(step);
    }
    return next.flat();
  }

  /**
   * Whether a pair of generic types lies inside two more of the same declarations, and its type arguments are the same
   * on both sides. Looking further in would then find nothing new.
   */
  #repeatsItself(pair: Pair): boolean {
    const left = pair.actual.form.generic;
    const right = pair.expected.form.generic;
    if (!left && !right) return false;
    let nestings = 0;
    for (let outer = pair.outer; outer; outer = outer.outer)
      if (outer.actual.form.generic?.key === left?.key && outer.expected.form.generic?.key === right?.key) nestings++;
    if (nestings < 2) return false;
    if (nestings > MOST_NESTINGS || ++this.#nestedPairs > MOST_NESTED_PAIRS)
      throw misuse(`The types cannot be compared: they keep growing, as at ${clip(pair.path, 100)}.`);
    if (!left || left.arguments.length !== right?.arguments.length) return false;
    return !this.#attempt(() => this.#inOrder(pair, '', left.arguments, right.arguments));
  }

  #step(pair: Pair): Step {
    const { actual, expected } = pair;
    const left = actual.form;
    const right = expected.form;
    if (left.kind === 'union' || right.kind === 'union') return this.#asSets(pair, 'union');
    if (hasMembers(actual) && hasMembers(expected)) return this.#objects(pair);
    if (left.kind === 'intersection' && right.kind === 'intersection') return this.#asSets(pair, 'intersection');
    if (left.kind === 'array' && right.kind === 'array' && left.readonly === right.readonly)
      return [below(pair, '[]', left.element, right.element)];
    if (left.kind === 'tuple' && right.kind === 'tuple' && left.readonly === right.readonly)
      return this.#items(pair, left.items, right.items, (index) => `[${index}]`) ?? differs(pair);
    if (left.kind === 'operator' && right.kind === 'operator' && left.name === right.name) {
      const bounds = this.#declare(pair, left.declares, right.declares);
      if ('path' in bounds || left.operands.length !== right.operands.length) return differs(pair);
      return this.#inOrder(pair, '', [...left.operands, ...left.results], [...right.operands, ...right.results]);
    }
    if (
      left.kind === 'parameter' &&
      right.kind === 'parameter' &&
      (left.declared !== actual || right.declared !== expected)
    )
      return [below(pair, '', left.declared, right.declared)];
    // The compiler can leak a parameter of a library's signature, which nothing here declares.
    if (
      left.kind === 'parameter' &&
      right.kind === 'parameter' &&
      left.isLibrary &&
      right.isLibrary &&
      actual.text === expected.text
    )
      return [];
    return atomOf(actual) !== undefined && atomOf(actual) === atomOf(expected) ? this.#twins(pair) : differs(pair);
  }

  /** For two literals that look the same. */
  #twins(pair: Pair): Step {
    const [own = [], other = []] = (['actual', 'expected'] as const).map((side) => {
      const { form } = pair[side];
      return form.kind === 'literal' && form.symbol ? this.#options.namesOfMember?.(form.symbol, side) : [];
    });
    if (own.length + other.length === 0 || own.some((name) => other.includes(name))) return [];
    return { path: pair.path, actual: own[0] ?? pair.actual.text, expected: other[0] ?? pair.expected.text };
  }

  #inOrder(pair: Pair, step: string, left: readonly TypeNode[], right: readonly TypeNode[]): Pair[] {
    return left.map((each, index) => below(pair, step, each, right[index] as TypeNode));
  }

  /** Undefined if the two lists differ in length or in what is optional. */
  #items(
    pair: Pair,
    left: readonly TupleItem[],
    right: readonly TupleItem[],
    stepTo: (index: number) => string,
  ): Pair[] | undefined {
    if (left.length !== right.length || left.some(({ mark }, index) => mark !== right[index]?.mark)) return undefined;
    return left.map(({ type, mark }, index) => ({
      ...below(pair, stepTo(index), type, (right[index] as TupleItem).type),
      ignoresUndefined: mark === '?',
    }));
  }

  /** Takes type parameters for the same by position, and returns the pairs of their constraints and defaults. */
  #declare(pair: Pair, left: readonly TypeNode[], right: readonly TypeNode[]): Step {
    const { path } = pair;
    if (left.length !== right.length)
      return { path, actual: count(left.length, 'type parameter'), expected: count(right.length, 'type parameter') };
    const bounds: Pair[] = [];
    for (const each of this.#inOrder(pair, '', left, right)) {
      this.#assume(each);
      const own = each.actual.form;
      const other = each.expected.form;
      if (own.kind !== 'parameter' || other.kind !== 'parameter') continue;
      this.#assume(below(pair, '', own.declared, other.declared));
      for (const part of ['constraint', 'default'] as const) {
        const actual = own[part];
        const expected = other[part];
        const step = `<${part} of ${each.actual.text}>`;
        if (actual && expected) bounds.push(below(pair, step, actual, expected));
        else if (actual || expected)
          return { path: path + step, actual: actual?.text ?? 'missing', expected: expected?.text ?? 'missing' };
      }
    }
    return bounds;
  }

  /** Each part of one must be the same as some part of the other. */
  #asSets(pair: Pair, kind: 'union' | 'intersection'): Step {
    const sides = [pair.actual, pair.expected].map((side) => partsOf(side, kind, pair.ignoresUndefined));
    const groups = new Map<string, [TypeNode[], TypeNode[]]>();
    for (const [side, parts] of sides.entries()) {
      for (const part of parts) {
        const fingerprint = fingerprintOf(part);
        const group = groups.get(fingerprint) ?? [[], []];
        group[side]?.push(part);
        groups.set(fingerprint, group);
      }
    }
    const [left = [], right = []] = sides;
    const isPlain = ([own, other]: TypeNode[][]): boolean => own?.length === 1 && other?.length === 1;
    const hasMatch = (pairs: Pair[]): boolean => pairs.some((each) => !this.#attempt(() => [each]));
    const unclear = [...groups.values()].filter((group) => !isPlain(group));
    // A keyword or literal can match only a part with the same fingerprint. Any other part is tried against them all.
    const rivals = (part: TypeNode, alike: TypeNode[], all: TypeNode[]): TypeNode[] =>
      atomOf(part) === undefined ? [...new Set([...alike, ...all])] : alike;
    const extra = unclear.flatMap(([own, other]) =>
      own.filter((part) => !hasMatch(rivals(part, other, right).map((each) => below(pair, '', part, each)))),
    );
    const missing = unclear.flatMap(([own, other]) =>
      other.filter((part) => !hasMatch(rivals(part, own, left).map((each) => below(pair, '', each, part)))),
    );
    if (extra.length === 0 && missing.length === 0)
      return [...groups.values()].filter(isPlain).flatMap(([own, other]) => this.#inOrder(pair, '', own, other));
    const has = extra[0];
    const lacks = missing[0];
    if (extra.length === 1 && missing.length === 1 && has && lacks && atomOf(has) === undefined)
      return [below(pair, '', has, lacks)];
    const whole = differs(pair);
    if (Math.max(left.length, right.length) <= MOST_PARTS_SHOWN_WHOLE && whole.actual !== whole.expected) return whole;
    return {
      ...whole,
      actual: whole.actual + (has ? `, with ${textOf(has)}` : ''),
      expected: whole.expected + (lacks ? `, with ${textOf(lacks)}` : ''),
    };
  }

  #objects(pair: Pair): Step {
    const { actual, expected } = pair;
    if (this.#options.validatorsByTheirTypes && actual.validates && expected.validates) {
      const own = actual.validates;
      const other = expected.validates;
      return [below(pair, '', own.output, other.output), below(pair, '<input>', own.input, other.input)];
    }
    const left = actual.form;
    const right = expected.form;
    if (left.kind === 'library' && right.kind === 'library' && left.name === right.name && left.file === right.file)
      return left.arguments.map(({ name, type }, index) =>
        below(pair, `<${name}>`, type, right.arguments[index]?.type as TypeNode),
      );
    const step = this.#members(pair);
    // Which member `Date` has that `Map` lacks is of no interest.
    const isLibrary = left.kind === 'library' || right.kind === 'library';
    return isLibrary && 'path' in step ? differs(pair) : step;
  }

  #members(pair: Pair): Step {
    const left = pair.actual.members;
    const right = pair.expected.members;
    const pairs: Pair[] = [];
    for (const part of ['properties', 'indexes'] as const) {
      for (const name of new Set([...right[part].keys(), ...left[part].keys()])) {
        const own = left[part].get(name);
        const other = right[part].get(name);
        const step = part === 'indexes' ? `[${name}]` : accessText(name);
        if (this.#isSkipped(pair.path + step)) continue;
        if (!own || !other || own.optional !== other.optional || own.readonly !== other.readonly)
          return { path: pair.path + step, actual: describeMember(own), expected: describeMember(other) };
        pairs.push(below(pair, step, own.type, other.type));
      }
    }
    for (const part of ['calls', 'constructs'] as const) {
      if (left[part].length !== right[part].length) return differs(pair);
      for (const [index, call] of left[part].entries()) {
        const step = this.#calls(pair, call, right[part][index] as CallSignature);
        if ('path' in step) return step;
        pairs.push(...step);
      }
    }
    return pairs;
  }

  #calls(pair: Pair, left: CallSignature, right: CallSignature): Step {
    const bounds = this.#declare(pair, left.typeParameters, right.typeParameters);
    const stepTo = (index: number): string => `(${left.parameters[index]?.name})`;
    const parameters = this.#items(pair, left.parameters, right.parameters, stepTo);
    const own = left.predicate;
    const other = right.predicate;
    if ('path' in bounds) return bounds;
    if (!parameters || own?.name !== other?.name || !own?.type !== !other?.type) return differs(pair);
    return [...bounds, ...parameters, below(pair, '()', own?.type ?? left.result, other?.type ?? right.result)];
  }
}
