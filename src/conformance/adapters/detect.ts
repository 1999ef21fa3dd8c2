// Finds adapters by the names of exports: the subject's name in any casing, with a prefix or a suffix.

import { isRecord } from '../../base/diagnostics/misuse.js';
import { isThenable } from '../../base/diagnostics/wording.js';
import { isStandardSchema } from '../../checks/behavior/standard-schema.js';
import type { Namespace } from '../../fixture/pipeline/compilation.js';
import { type Case, isPart, kindOf, type PartRole } from '../cases/case.js';
import type { TypeAdapter } from '../checks/type.js';
import type { ValidatorAdapter } from '../checks/validator.js';
import type { LoadedModules } from '../output/loaded-modules.js';
import type { Candidate } from './adapters.js';

interface Naming {
  readonly label: string;
  readonly affix: string;
  of(name: string): string;
}

/** How an export's name was made from a subject's. */
function namingOf(exported: string, subject: string): Naming | undefined {
  const match = new RegExp(subject.replace(/(?<=[a-z\d])(?=[A-Z])/g, '[_-]?'), 'i').exec(exported);
  if (!match) return undefined;
  const [found] = match;
  const before = exported.slice(0, match.index);
  const after = exported.slice(match.index + found.length);
  const separator = /[_-]/.exec(found)?.[0] ?? '';
  const recase = (name: string): string => {
    const joined = name.replace(/(?<=[a-z\d])(?=[A-Z])/g, separator);
    if (found === found.toUpperCase()) return joined.toUpperCase();
    if (separator !== '' && found === found.toLowerCase()) return joined.toLowerCase();
    if (/.[A-Z]/.test(subject) && found === found.toLowerCase()) return joined.toLowerCase();
    return /^[a-z]/.test(found) ? joined.replace(/^./, (first) => first.toLowerCase()) : joined;
  };
  return {
    label: `${before}<${recase('Name')}>${after}`,
    affix: before + after,
    of: (name) => before + recase(name) + after,
  };
}

function namings(exports: readonly string[], { name }: Case): Naming[] {
  return exports.flatMap((exported) => namingOf(exported, name) ?? []).sort((a, b) => a.affix.length - b.affix.length);
}

/** `exports` are the names of what the generated files export as types. The likeliest comes first. */
export function typeCandidates(exports: readonly string[], plain: Case): Candidate<TypeAdapter>[] {
  const isOfVariables = ({ affix }: Naming): boolean => /variables/i.test(affix);
  const named = namings(exports, plain).filter((naming) => isOfVariables(naming) === (plain.role === 'variables'));
  const inComponents: Candidate<TypeAdapter> = {
    label: "components['schemas'][<Name>]",
    adapter: (name) => `components['schemas']['${name}']`,
    isSure: true,
  };
  return [
    ...named.map(({ label, affix, of }) => ({
      label,
      adapter: of,
      isSure: affix === '' && kindOf(plain.role) !== 'operation',
    })),
    ...(exports.includes('components') ? [inComponents] : []),
  ];
}

const contentOf = (holder: string): string => `${holder}['content'][keyof ${holder}['content']]`;

/** Where a part's type can be, with `%` for an export that is named after its operation. The most general comes first. */
const PART_IN_EXPORT: Readonly<Record<PartRole, readonly string[]>> = {
  body: ["%['body']", '%'],
  response: ["%['data']", '%', "Awaited<ReturnType<typeof %>>['data']", 'Awaited<ReturnType<typeof %>>'],
  query: ["%['query']", '%'],
  path: ["%['path']", '%'],
  header: ["%['headers']", '%'],
};

/** The same, with `%` for its entry in a table of all operations. */
const PART_IN_TABLE: Readonly<Record<PartRole, string>> = {
  body: contentOf("NonNullable<%['requestBody']>"),
  response: contentOf("%['responses'][200]"),
  query: "%['parameters']['query']",
  path: "%['parameters']['path']",
  header: "%['parameters']['header']",
};

/** Guesses at the type of an operation's part. Only one that passes the plainest case is taken. */
export function partCandidates(exports: readonly string[], plain: Case, role: PartRole): Candidate<TypeAdapter>[] {
  const guess = (place: string, { label, of }: Omit<Naming, 'affix'>): Candidate<TypeAdapter> => ({
    label: place.replaceAll('%', () => label),
    adapter: (name) => place.replaceAll('%', () => of(name)),
    isSure: false,
  });
  const entry = (name: string): string => `operations['${name.replace(/^C/, 'c')}']`;
  const inTable = { ...guess(PART_IN_TABLE[role], { label: '', of: entry }), label: 'in operations[<name>]' };
  return [
    ...(exports.includes('operations') ? [inTable] : []),
    ...PART_IN_EXPORT[role].flatMap((place) => namings(exports, plain).map((naming) => guess(place, naming))),
  ];
}

const SAYS_VALIDATOR = /^_?(is|validate|check|guard)_?$|^_?(validator|guard)$/i;

/** A default export has no name to go by, so it is asked: a validator takes one value, and answers with a boolean. */
function actsAsValidator(value: unknown, { values }: Case): boolean {
  if (typeof value !== 'function' || value.length > 1) return false;
  try {
    const answer: unknown = value(JSON.parse(JSON.stringify(values[0]?.json ?? null)));
    if (isThenable(answer)) answer.then(undefined, () => undefined);
    return typeof answer === 'boolean';
  } catch {
    return false;
  }
}

/** A CommonJS module's default export is its `exports`, which may have a `default` in turn. */
const DEFAULT_EXPORTS: readonly ValidatorAdapter[] = [(m) => m.default, (m) => m.default?.default];

function defaultCandidates(m: Namespace, plain: Case): Candidate<ValidatorAdapter>[] {
  return DEFAULT_EXPORTS.flatMap((adapter) => {
    try {
      const value: unknown = adapter(m, plain.name, 'schema');
      const hasTellingName =
        typeof value === 'function' && SAYS_VALIDATOR.test(value.name.replace(/\d+$/, '').replace(plain.name, ''));
      const isSure = isStandardSchema(value) || hasTellingName || actsAsValidator(value, plain);
      return isSure ? [{ label: 'the default export', adapter, isSure }] : [];
    } catch {
      // Two files have one, so it is ambiguous.
      return [];
    }
  });
}

interface Search {
  /** Whether a document has no other subject, so that the export need not have its name. */
  readonly holdsOne: boolean;
  /** Whether a default export that is a function may be called. */
  readonly triesDefault: boolean;
}

export function validatorCandidates(
  modules: LoadedModules,
  plain: Case,
  { holdsOne, triesDefault }: Search,
): Candidate<ValidatorAdapter>[] {
  const m = modules.open();
  const exports = Reflect.ownKeys(m) as string[];
  const read = (name: string): unknown => {
    try {
      return m[name];
    } catch {
      // Two files export it, so it is ambiguous.
      return undefined;
    }
  };
  const fixed = (holdsOne ? exports : []).map((name): Naming => ({ label: name, affix: name, of: () => name }));
  const direct = [...namings(exports, plain), ...fixed].flatMap(
    ({ label, affix, of }): Candidate<ValidatorAdapter>[] => {
      const value = read(of(plain.name));
      const adapter: ValidatorAdapter = (exported, name) => exported[of(name)];
      if (isStandardSchema(value)) return [{ label, adapter, isSure: true }];
      // No other function is called on a guess.
      return typeof value === 'function' && SAYS_VALIDATOR.test(affix) ? [{ label, adapter, isSure: true }] : [];
    },
  );
  if (isPart(plain.role)) return direct.map((each) => ({ ...each, isSure: false }));
  const schemas = exports.includes('schemas') ? read('schemas') : undefined;
  const isListed = isRecord(schemas) && isStandardSchema(schemas[plain.name]);
  const listed: ValidatorAdapter = (exported, name) => exported.schemas?.[name];
  const named = [...direct, ...(isListed ? [{ label: 'schemas.<Name>', adapter: listed, isSure: true }] : [])];
  return named.length === 0 && holdsOne && triesDefault ? defaultCandidates(m, plain) : named;
}
