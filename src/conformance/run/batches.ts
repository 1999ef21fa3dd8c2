// Which cases share a document, and what becomes of them when it fails.

import type { Case } from '../cases/case.js';
import type { Finding } from '../checks/finding.js';
import { isFinal } from '../checks/index.js';
import { familyOf } from '../ids.js';
import type { Document } from './document.js';

const MOST_CASES = 200;
/** Halving this few cases would take as many runs as trying each alone. */
const TOO_FEW_TO_HALVE = 3;

/** Names that are the same in this form may collide once a generator has changed their casing. */
const folded = (name: string): string => name.toLowerCase().replace(/[^a-z\d]/g, '');
const globalNamesOf = ({ globalNames = [] }: Case): string[] => globalNames.map(folded);

/** Groups cases into documents. Families and editions are never mixed, so that a family's outcome does not depend on which others run. */
export function batchesOf(cases: readonly Case[]): Case[][] {
  const kinds = new Map<string, Case[][]>();
  for (const each of cases) {
    const globalNames = globalNamesOf(each);
    const kind = each.needsOwnDocument
      ? each.id
      : [familyOf(each.id), each.edition, each.snippet.syntax, globalNames.length > 0].join();
    const batches = kinds.get(kind) ?? [];
    kinds.set(kind, batches);
    const collides = (other: Case): boolean => globalNamesOf(other).some((name) => globalNames.includes(name));
    const open = batches.find(
      (batch) => batch.length < MOST_CASES && !(globalNames.length > 0 && batch.some(collides)),
    );
    if (open) open.push(each);
    else batches.push([each]);
  }
  return [...kinds.values()].flat();
}

export interface Assignment {
  /** The cases whose outcome is now known, with their findings. */
  readonly decided: readonly (readonly [Case, readonly Finding[]])[];
  /** The documents to try next. */
  readonly again: readonly (readonly Case[])[];
}

/** Tries the suspects alone and the rest together. Without any, it tries each half. */
function isolate(cases: readonly Case[], suspects: readonly Case[]): Assignment {
  const apart = new Set(cases.length <= TOO_FEW_TO_HALVE ? cases : suspects);
  const half = Math.floor(cases.length / 2);
  const again =
    apart.size === 0
      ? [cases.slice(0, half), cases.slice(half)]
      : [...Array.from(apart, (each) => [each]), cases.filter((each) => !apart.has(each))];
  return { decided: [], again: again.filter(({ length }) => length > 0) };
}

function suspectsOf(findings: readonly Finding[]): Case[] {
  return findings.flatMap(({ owner, suspects = [] }) => (owner ? [owner] : suspects));
}

/** A type with a name such as `Record` breaks its neighbours too, so the names in a finding say more than its place. */
function suspectsAmongGlobalNames(cases: readonly Case[], findings: readonly Finding[]): Case[] {
  const words = new Set(findings.flatMap(({ clue = '' }) => clue.split(/[^\w$]+/)).map(folded));
  const named = cases.filter((each) => globalNamesOf(each).some((name) => name !== '' && words.has(name)));
  const placed = [...new Set(suspectsOf(findings))];
  return [...named, ...(placed.length * 2 < cases.length ? placed : [])];
}

/**
 * Gives a document's findings to its cases, and says which cases must run again to tell whose a finding is.
 * `hasCrashed` says whether a case is like one on which the generator has failed.
 */
export function assignFindings(
  { cases, tracer, files }: Document,
  findings: readonly Finding[],
  hasCrashed: (each: Case) => boolean,
): Assignment {
  if (cases.length === 1) return { decided: [[cases[0] as Case, findings]], again: [] };
  if (findings.length > 0 && cases.some(({ globalNames }) => globalNames?.length))
    return isolate(cases, suspectsAmongGlobalNames(cases, findings));
  const final = findings.filter(isFinal);
  const decisive = final.length > 0 ? final : findings;
  const unowned = decisive.filter(({ owner }) => !owner);
  if (unowned.length > 0) {
    const suspects = suspectsOf(final.length > 0 ? final : unowned);
    return isolate(
      cases,
      suspects.length === 0 && unowned[0]?.check === 'generate' ? cases.filter(hasCrashed) : suspects,
    );
  }
  const findingsOf = (each: Case): [Case, Finding[]] => [each, decisive.filter(({ owner }) => owner === each)];
  if (final.length > 0) {
    const blamed = new Set(final.map(({ owner }) => owner));
    const rest = cases.filter((each) => !blamed.has(each));
    return { decided: cases.filter((each) => blamed.has(each)).map(findingsOf), again: rest.length > 0 ? [rest] : [] };
  }
  // If the output never mentions a case's name, run that case alone: the generator may have skipped it. If it
  // mentions no name at all, the generator renames things, so this test says nothing.
  const traced = new Set(tracer.namedIn([...files].flat().join('\n')));
  const untraced = new Set(traced.size === 0 ? [] : cases.filter((each) => !traced.has(each)));
  return {
    decided: cases.filter((each) => !untraced.has(each)).map(findingsOf),
    again: Array.from(untraced, (each) => [each]),
  };
}
