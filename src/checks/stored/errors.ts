// Output with errors can still be compared, if they hide no type that a change could touch, and none is new.
import { isDeepStrictEqual } from 'node:util';
import type { Diagnostic } from '../../base/diagnostics/diagnostic.js';
import { lineStartsOf } from '../../base/diagnostics/positions.js';
import type { Details } from '../../fixture/pipeline/result.js';
import { type Changes, declarationsOf, type SideName } from '../behavior/changes/changes.js';
import { namesOf } from '../behavior/changes/dependencies.js';
import type { Binding, ParsedModule } from '../behavior/changes/module.js';
import type { ModuleDiff } from '../behavior/changes/module-diff.js';
import { respellsImport } from './imports.js';

/** Errors that only object to code. After any other, a type may be `any` on both sides and so seem the same. */
const OBJECTIONS = new Set([
  // A value does not fit.
  2322, 2345, 2352, 2367, 2375, 2379, 2412, 2416, 2420, 2739, 2740, 2741,
  // A value may be missing, or is not set.
  2366, 2454, 2531, 2532, 2533, 2564, 2722, 2790, 7030, 18047, 18048, 18049,
  // A parameter has no type, which users get as `any`.
  7006, 7019, 7031,
  // Code is not used, or is not in the style that an option asks for.
  2578, 4111, 4114, 6133, 6138, 6192, 6196, 7027, 7029,
]);
/** A module, or its types, cannot be found. */
const NO_MODULE = new Set([2307, 2792, 7016]);

const isAboutModule = ({ code = 0 }: Diagnostic): boolean => NO_MODULE.has(code);

export function leavesTypesKnown(diagnostics: readonly Diagnostic[]): boolean {
  return diagnostics.every(({ code = 0 }) => OBJECTIONS.has(code));
}

const textOf = ({ file, code, message }: Diagnostic): string => `${file} ${code} ${message}`;

/** The errors that the old version has not. */
export function newErrors(before: Details, after: Details): Diagnostic[] {
  const old = new Set(before.diagnostics.map(textOf));
  return after.diagnostics.filter((each) => !old.has(textOf(each)));
}

/** A module that is missing may be imported more or less often, or no longer at all. */
export function hasSameErrors(before: Details, after: Details): boolean {
  const othersIn = ({ diagnostics }: Details): string[] =>
    diagnostics.flatMap((each) => (isAboutModule(each) ? [] : textOf(each))).sort();
  return newErrors(before, after).length === 0 && isDeepStrictEqual(othersIn(before), othersIn(after));
}

/** The names whose types a change could touch or depend on. Undefined if that could be any. */
function namesAtStake({ diffs, dependencies }: Changes): Set<string> | undefined {
  const all = [...diffs.values()];
  const changed = all.flatMap((diff) =>
    diff.pairs.filter(({ changes }) => !changes.every((each) => respellsImport(each, diff))).flatMap(declarationsOf),
  );
  if (all.some(({ rebound }) => rebound.length > 0) || changed.some(({ names }) => names.length === 0))
    return undefined;
  return dependencies.linkedTo(changed.flatMap(namesOf));
}

/** Nobody can tell whether a missing module has a name, or a value for one, that it was not asked for before. */
function asksForMore({ before, after }: ModuleDiff, source: string): boolean {
  const importsIn = ({ imports }: ParsedModule): Binding[] =>
    [...imports.values()].filter((each) => each.source === source);
  const old = importsIn(before);
  return importsIn(after).some(
    ({ name, isType }) => !old.some((each) => each.name === name && (isType || !each.isType)),
  );
}

/** The names whose types an error may hide. Undefined if that could be any. */
function namesHiddenBy(error: Diagnostic, diff: ModuleDiff, side: SideName): readonly string[] | undefined {
  const module = side === 'actual' ? diff.after : diff.before;
  const at = (lineStartsOf(module.text)[(error.line ?? 1) - 1] ?? 0) + (error.column ?? 1) - 1;
  const owner = module.declarations.find(({ start, end }) => start <= at && at < end);
  if (owner) return owner.names.length > 0 ? owner.names : undefined;
  const source = isAboutModule(error) ? /^(['"])(.*?)\1/.exec(module.text.slice(at))?.[2] : undefined;
  if (source === undefined || asksForMore(diff, source)) return undefined;
  const names = [...module.imports, ...module.exports].flatMap(([name, each]) => (each.source === source ? name : []));
  // A module that is imported for its effect, or passed on whole, may declare anything.
  return names.length === 0 || names.some((name) => name.startsWith('* ')) ? undefined : names;
}

/** Gives a test for whether the errors of one side leave all types known that matter. */
export function errorsFarFrom(changesOf: () => Changes): (details: Details, side: SideName) => boolean {
  let read: { changes: Changes; atStake: Set<string> | undefined } | undefined;
  const isFar = (error: Diagnostic, side: SideName): boolean => {
    if (!read) {
      const changes = changesOf();
      read = { changes, atStake: namesAtStake(changes) };
    }
    const { changes, atStake } = read;
    const diff = changes.diffs.get(error.file ?? '');
    const names = diff && error.origin === 'typescript' ? namesHiddenBy(error, diff, side) : undefined;
    return atStake !== undefined && names !== undefined && !names.some((name) => atStake.has(name));
  };
  return ({ diagnostics }, side) => diagnostics.every((each) => leavesTypesKnown([each]) || isFar(each, side));
}
