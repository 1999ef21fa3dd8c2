// Which cases share a document, and what becomes of them when it fails.
import { familyOf } from '../ids.js';
import type { Case } from '../model/case.js';
import type { Document } from './document.js';
import { type Finding, isFinal } from './finding.js';

const MOST_CASES = 200;

/** Names that are the same in this form may collide in a generator's hands. */
const folded = (name: string): string => name.toLowerCase().replace(/[^a-z\d]/g, '');
const claimsOf = ({ claims = [] }: Case): string[] => claims.map(folded);

/** Never across families, so that a family's outcome does not depend on which others run. */
export function batchesOf(cases: readonly Case[]): Case[][] {
  const kinds = new Map<string, Case[][]>();
  for (const each of cases) {
    const claims = claimsOf(each);
    const kind = each.isApart ? each.id : [familyOf(each.id), each.part.syntax, claims.length > 0].join();
    const batches = kinds.get(kind) ?? [];
    kinds.set(kind, batches);
    const collides = (other: Case): boolean => claimsOf(other).some((claim) => claims.includes(claim));
    const open = batches.find((batch) => batch.length < MOST_CASES && !(claims.length > 0 && batch.some(collides)));
    if (open) open.push(each);
    else batches.push([each]);
  }
  return [...kinds.values()].flat();
}

export interface Settlement {
  readonly settled: readonly (readonly [Case, readonly Finding[]])[];
  /** The documents to try next. */
  readonly again: readonly (readonly Case[])[];
}

/** Tries the suspects alone and the rest together. Without any, it tries each half. */
function isolate(cases: readonly Case[], suspects: readonly Case[]): Settlement {
  const apart = new Set(cases.length <= 3 ? cases : suspects);
  const half = cases.length >> 1;
  const again =
    apart.size === 0
      ? [cases.slice(0, half), cases.slice(half)]
      : [...Array.from(apart, (each) => [each]), cases.filter((each) => !apart.has(each))];
  return { settled: [], again: again.filter(({ length }) => length > 0) };
}

function suspectsOf(findings: readonly Finding[]): Case[] {
  return findings.flatMap(({ owner, suspects = [] }) => (owner ? [owner] : suspects));
}

/** A type with a name such as `Record` breaks its neighbours too, so where a finding lies says little. */
function suspectsAmongClaims(cases: readonly Case[], findings: readonly Finding[]): Case[] {
  const words = new Set(findings.flatMap(({ clue = '' }) => clue.split(/[^\w$]+/)).map(folded));
  const named = cases.filter((each) => claimsOf(each).some((claim) => claim !== '' && words.has(claim)));
  const placed = [...new Set(suspectsOf(findings))];
  return [...named, ...(placed.length * 2 < cases.length ? placed : [])];
}

/** `hasCrashed` says whether a case is like one on which the generator has failed. */
export function settle(
  { cases, owners, files }: Document,
  findings: readonly Finding[],
  hasCrashed: (each: Case) => boolean,
): Settlement {
  if (cases.length === 1) return { settled: [[cases[0] as Case, findings]], again: [] };
  if (findings.length > 0 && cases.some(({ claims }) => claims?.length))
    return isolate(cases, suspectsAmongClaims(cases, findings));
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
    return { settled: cases.filter((each) => blamed.has(each)).map(findingsOf), again: rest.length > 0 ? [rest] : [] };
  }
  // Alone, a case that has left no trace may be one for which nothing is generated. If none has, names are not kept.
  const traced = new Set(owners.namedIn([...files].flat().join('\n')));
  const untraced = new Set(traced.size === 0 ? [] : cases.filter((each) => !traced.has(each)));
  return {
    settled: cases.filter((each) => !untraced.has(each)).map(findingsOf),
    again: Array.from(untraced, (each) => [each]),
  };
}
