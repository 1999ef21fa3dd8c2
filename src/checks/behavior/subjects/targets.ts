// Takes an exported value apart into what is compared by value, validators, and functions.
import { isRecord } from '../../../base/diagnostics/misuse.js';
import { accessText } from '../../../base/writer/text.js';
import { alternativesOf } from '../../../fixture/values/recipes/alternatives.js';
import { type CallSignature, hasMembers, type TypeNode } from '../../../typescript/types/structure.js';
import type { SideName } from '../changes/changes.js';
import type { Modules } from '../side.js';
import { isStandardSchema } from '../standard-schema.js';

/** A part of an export on one side, and the object that has it. */
export interface Located {
  readonly value: unknown;
  readonly owner: unknown;
  readonly modules: Modules;
}

/** With `canShare`, the modules may have run already. */
export type Locator = (side: SideName, options: { readonly canShare: boolean }) => Promise<Located>;

export interface Target {
  readonly name: string;
  /** From the export to it. */
  readonly keys: readonly string[];
  readonly kind: 'validator' | 'function' | 'foreign';
  readonly type: TypeNode | undefined;
  /** For a part of what the function at `keys` returns: how to call that, and the way from its result. */
  readonly after?: { readonly call: CallSignature; readonly isNew: boolean; readonly keys: readonly string[] };
}

const DEEPEST = 6;

export function typeOfPart(type: TypeNode | undefined, key: string): TypeNode | undefined {
  const parts = alternativesOf(type).map((option) => {
    if (option?.form.kind === 'array') return option.form.element;
    if (option?.form.kind === 'tuple') return option.form.items[Number(key)]?.type;
    if (!option || !hasMembers(option)) return undefined;
    return (option.members.properties.get(key) ?? option.members.indexes.get('string'))?.type;
  });
  return parts.find(Boolean);
}

/** The keys under which an object or function of the fixture has anything public. */
export function publicKeys(value: object, type: TypeNode | undefined): string[] {
  const own = alternativesOf(type).find((each) => each && hasMembers(each) && each.form.kind !== 'library');
  const declared = own && [...own.members.properties].filter(([key, member]) => key in value && !member.isLibrary());
  if (Array.isArray(value) || isRecord(value) || !declared) return Object.keys(value);
  return declared.map(([key]) => key);
}

/** An instance of a package's class, whose behaviour is neither data nor the fixture's. */
function isForeign(value: object, type: TypeNode | undefined): boolean {
  const isBuiltIn = Object.prototype.toString.call(value) !== '[object Object]';
  return !isBuiltIn && !isRecord(value) && alternativesOf(type).some((each) => each?.form.kind === 'library');
}

/** What has behaviour in a value of the reference. A part that is met again counts again if `twin` has another there. */
export function targetsIn(name: string, value: unknown, twin: unknown, type: TypeNode | undefined): Target[] {
  const targets: Target[] = [];
  const seen = new Map<unknown, Set<unknown>>();
  const visit = (name: string, keys: readonly string[], value: unknown, typeOf: () => TypeNode | undefined): void => {
    if (Object(value) !== value || keys.length > DEEPEST) return;
    const other = keys.reduce(partOf, twin);
    if (seen.get(value)?.has(other)) return;
    seen.set(value, (seen.get(value) ?? new Set()).add(other));
    const type = typeOf();
    const kind = isStandardSchema(value)
      ? 'validator'
      : typeof value === 'function'
        ? 'function'
        : isForeign(value as object, type) && 'foreign';
    if (kind) targets.push({ name, keys, kind, type });
    if (kind === 'validator' || kind === 'foreign') return;
    for (const key of publicKeys(value as object, type)) {
      const step = Array.isArray(value) ? `[${key}]` : accessText(key);
      visit(name + step, [...keys, key], partOf(value, key), () => typeOfPart(type, key));
    }
  };
  visit(name, [], value, () => type);
  return targets;
}

/** A type's member has a symbol's name in brackets. */
function keyIn(owner: object, key: string): PropertyKey {
  const name = key in owner ? undefined : /^\[(.*)\]$/.exec(key)?.[1];
  for (let each = owner; each && name !== undefined; each = Object.getPrototypeOf(each)) {
    const found = Object.getOwnPropertySymbols(each).find(
      ({ description }) => description?.replace('Symbol.', '') === name,
    );
    if (found) return found;
  }
  return key;
}

export function partOf(owner: unknown, key: string): unknown {
  try {
    return Reflect.get(Object(owner), keyIn(Object(owner), key));
  } catch {
    // A getter that throws is compared as part of its object.
    return undefined;
  }
}
