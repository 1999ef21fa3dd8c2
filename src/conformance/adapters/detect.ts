// Finds adapters by the names of exports: the subject's name in any casing, with a prefix or a suffix.

import { isRecord } from '../../base/diagnostics/misuse.js';
import { isStandardSchema } from '../../checks/behavior/standard-schema.js';
import { type Case, kindOf } from '../cases/case.js';
import type { TypeAdapter } from '../checks/type.js';
import type { ValidatorAdapter } from '../checks/validator.js';
import { SUBJECT_NAME } from '../output/case-tracer.js';
import type { LoadedModules } from '../output/loaded-modules.js';
import type { Candidate } from './adapters.js';

interface Naming {
  readonly label: string;
  readonly affix: string;
  of(name: string): string;
}

/** How an export's name was made from a subject's. */
function namingOf(exported: string, subject: string): Naming | undefined {
  const match = [...exported.matchAll(SUBJECT_NAME)].find(
    ([, word]) => `case${word}`.toLowerCase() === subject.toLowerCase(),
  );
  if (!match) return undefined;
  const [found] = match;
  const before = exported.slice(0, match.index);
  const after = exported.slice(match.index + found.length);
  const separator = /[_-]/.exec(found)?.[0] ?? '';
  const recase = (name: string): string => {
    const joined = name.replace(/(?<=[a-z\d])(?=[A-Z])/g, separator);
    if (found === found.toUpperCase()) return joined.toUpperCase();
    if (found === found.toLowerCase()) return joined.toLowerCase();
    return found.startsWith('c') ? joined.replace(/^./, (first) => first.toLowerCase()) : joined;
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

const SAYS_VALIDATOR = /^_?(is|validate|check|guard)_?$|^_?(validator|guard)$/i;

/** `holdsOne` if a document has no other subject, so that the export need not have its name. */
export function validatorCandidates(
  modules: LoadedModules,
  plain: Case,
  holdsOne: boolean,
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
  const schemas = exports.includes('schemas') ? read('schemas') : undefined;
  const isListed = isRecord(schemas) && isStandardSchema(schemas[plain.name]);
  const listed: ValidatorAdapter = (exported, name) => exported.schemas?.[name];
  return [...direct, ...(isListed ? [{ label: 'schemas.<Name>', adapter: listed, isSure: true }] : [])];
}
