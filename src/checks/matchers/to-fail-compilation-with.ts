import { type Diagnostic, isError } from '../../base/diagnostics/diagnostic.js';
import { misuse } from '../../base/diagnostics/misuse.js';
import { mismatches, parseQuery, type QueryFields, showQuery } from '../../base/diagnostics/query.js';
import { renderDiagnostics } from '../../base/diagnostics/render.js';
import { count, list, paragraphs } from '../../base/diagnostics/wording.js';
import type { Details } from '../../fixture/pipeline/result.js';
import { describeNearestMiss, FIXTURE, type Verdict } from './verdict.js';

function errorQuery(what: string, given: unknown): QueryFields {
  const query = parseQuery(what, given);
  if (query.severity !== undefined && query.severity !== 'error') {
    throw misuse(`toFailCompilationWith looks only at errors. For a ${query.severity}, use toHaveDiagnostic.`);
  }
  return query;
}

/** Gives as many queries as possible an error of their own, moving earlier ones aside where that helps. */
function pairUp(
  queries: readonly QueryFields[],
  errors: readonly Diagnostic[],
  details: Details,
): Map<Diagnostic, number> {
  const owners = new Map<Diagnostic, number>();
  const assign = (index: number, tried: Set<Diagnostic>): boolean =>
    errors.some((error) => {
      if (tried.has(error) || mismatches(error, queries[index] ?? {}, details.texts).length > 0) return false;
      tried.add(error);
      const owner = owners.get(error);
      return (owner === undefined || assign(owner, tried)) && Boolean(owners.set(error, index));
    });
  for (const index of queries.keys()) assign(index, new Set());
  return owners;
}

export function toFailCompilationWith(details: Details, expected: unknown): Verdict {
  const isExact = Array.isArray(expected);
  const queries = isExact
    ? expected.map((query, index) => errorQuery(`queries[${index}]`, query))
    : [errorQuery('query', expected)];
  if (queries.length === 0)
    throw misuse('toFailCompilationWith was given an empty list. For no errors, use toCompile.');
  const errors = details.diagnostics.filter(isError);
  const owners = pairUp(queries, errors, details);
  const unmet = queries.filter((_, index) => ![...owners.values()].includes(index));
  const spare = errors.filter((error) => !owners.has(error));
  const holds = unmet.length === 0 && (!isExact || spare.length === 0);
  const shown = list(queries.map(showQuery), 5, 700);
  return {
    holds,
    subject: FIXTURE,
    claim: isExact ? `to fail with exactly ${count(queries.length, 'error')} (${shown})` : `to fail with ${shown}`,
    but: () => {
      const [missing] = unmet;
      if (holds) return paragraphs('it did:', renderDiagnostics([...owners.keys()], details.texts));
      if (errors.length === 0)
        return paragraphs(
          'it compiled.',
          describeNearestMiss(details, details.diagnostics, { ...missing, severity: 'error' }),
        );
      if (!missing)
        return paragraphs(`it has ${count(spare.length, 'more error')}:`, renderDiagnostics(spare, details.texts));
      if (!isExact) return paragraphs('no error matches.', describeNearestMiss(details, errors, missing));
      return paragraphs(
        `it has ${count(errors.length, 'error')}, and none is left for ${showQuery(missing)}.`,
        describeNearestMiss(details, spare, missing),
      );
    },
  };
}
