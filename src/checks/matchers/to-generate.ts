import { isError } from '../../base/diagnostics/diagnostic.js';
import { check, checkShape, isRecord, misuse, TEXT } from '../../base/diagnostics/misuse.js';
import { lineStartsOf, linesOf, positionAt } from '../../base/diagnostics/positions.js';
import { matchesText, PATTERN } from '../../base/diagnostics/query.js';
import { renderAt } from '../../base/diagnostics/render.js';
import { clip, list, nearestFirst, paragraphs, show } from '../../base/diagnostics/wording.js';
import { isCode, normalizePath } from '../../base/sources/paths.js';
import { ANY_FILE, whyNoOutput } from '../../fixture/pipeline/emptiness.js';
import { type Details, describeErrors } from '../../fixture/pipeline/result.js';
import { engine } from '../../typescript/process/load.js';
import { checkNesting } from '../../typescript/programs/nesting.js';
import {
  type Difference,
  firstDifference,
  firstMissing,
  type Outline,
  outlineOf,
} from '../../typescript/programs/outline.js';
import { SwcError } from '../../typescript/programs/swc.js';
import type { ExpectedFile } from './types.js';
import type { Verdict } from './verdict.js';

/** How a file misses what is expected. One that cannot be read as code may or may not have it. */
interface Miss {
  readonly why: 'differs' | 'is not code' | 'does not parse';
  describe(): string;
}

/** Undefined means that the file has what is expected. */
type Judge = (path: string, text: string) => Miss | undefined;

function judgeText(pattern: string | RegExp, details: Details): Judge {
  return (path, text) => {
    if (matchesText(text, pattern)) return undefined;
    const describe = (): string => {
      const lines = linesOf(text);
      const [nearest = ''] = nearestFirst(typeof pattern === 'string' ? pattern : pattern.source, lines);
      return paragraphs(
        `${path} has no such text. Its nearest line is:`,
        renderAt({ file: path, line: lines.indexOf(nearest) + 1 }, details.texts),
      );
    };
    return { why: 'differs', describe };
  };
}

function parseExpected(option: string, wanted: string): Outline {
  checkNesting(engine().session(), [[`${option}.tsx`, wanted]]);
  const errors: SwcError[] = [];
  for (const path of ['expected.ts', 'expected.tsx']) {
    try {
      return outlineOf(wanted, path);
    } catch (error) {
      if (!(error instanceof SwcError)) throw error;
      errors.push(error);
    }
  }
  throw misuse(`expected.${option} is not valid TypeScript (line ${errors[0]?.line}): ${errors[0]?.message}`);
}

function judgeTree(option: string, wanted: string, compare: typeof firstDifference, details: Details): Judge {
  const expected = parseExpected(option, wanted);
  if ((expected.fields.body as unknown[]).length === 0) throw misuse(`expected.${option} has no code in it.`);

  const describe = (path: string, text: string, { actual, expected: other, only }: Difference): string => {
    const excerpt = (code: string, { start, end, note }: Outline): string =>
      `\`${clip(code.slice(start, end).replace(/\s+/g, ' '), 100)}\`${note ? ` (${note})` : ''}`;
    const has = excerpt(text, actual);
    const wants = excerpt(wanted, other);
    const what =
      only === 'expected'
        ? `lacks ${wants}`
        : only === 'actual'
          ? `also has ${has}`
          : `has ${has} in place of ${wants}`;
    return paragraphs(
      `${path} ${what}:`,
      renderAt({ file: path, ...positionAt(lineStartsOf(text), actual.start) }, details.texts),
    );
  };
  return (path, text) => {
    if (!isCode(path)) return { why: 'is not code', describe: () => `${path} is not code. Compare it with { text }.` };
    try {
      const difference = compare(outlineOf(text, path), expected);
      return difference && { why: 'differs', describe: () => describe(path, text, difference) };
    } catch (error) {
      if (!(error instanceof SwcError)) throw error;
      const frame = renderAt({ file: path, line: error.line }, details.texts);
      return { why: 'does not parse', describe: () => paragraphs(`${path} cannot be parsed: ${error.message}`, frame) };
    }
  };
}

function judgeOf(expected: unknown, details: Details): [claim: string, judge: Judge] {
  if (expected === undefined) return ['', () => undefined];
  checkShape('expected', expected, { text: PATTERN, equivalentTo: TEXT, containing: TEXT });
  const given = Object.entries(expected as ExpectedFile).filter(([, value]) => value !== undefined);
  const [[option, value] = []] = given;
  if (given.length !== 1 || option === undefined)
    throw misuse('expected must have exactly one of text, equivalentTo and containing.');
  if (option === 'text') return [` with the text ${show(value)}`, judgeText(value as string | RegExp, details)];
  const [claim, compare] =
    option === 'containing'
      ? [' containing the given code', firstMissing]
      : [' equivalent to the given code', firstDifference];
  return [claim, judgeTree(option, value as string, compare, details)];
}

function describeOutput(details: Details, wanted = ''): string {
  const { files, diagnostics } = details;
  return paragraphs(
    files.size === 0 ? 'it generated nothing.' : `it generated only: ${list(nearestFirst(wanted, files.keys()))}.`,
    diagnostics.some(isError) && describeErrors(details, 'The compilation'),
  );
}

export function toGenerate(details: Details, ...given: unknown[]): Verdict {
  const [name, expected] = isRecord(given[0]) && given.length === 1 ? [undefined, given[0]] : given;
  // A lone `undefined` is a mistyped constant, and taking it as "any file" would pass.
  if (name !== undefined || (given.length === 1 && expected === undefined)) check("toGenerate's path", name, TEXT);
  const path =
    typeof name === 'string'
      ? normalizePath(name, (reason) => misuse(`toGenerate's path ${show(name)} ${reason}.`))
      : undefined;
  const [condition, judge] = judgeOf(expected, details);
  const candidates = [...details.files].filter(([each]) => path === undefined || each === path);
  const misses = candidates.map(([each, text]) => judge(each, text));
  const [match] = candidates[misses.indexOf(undefined)] ?? [];
  const wanted = { subject: 'the generator', claim: `to generate ${path ?? 'a file'}${condition}` };
  if (match !== undefined) {
    const emptiness = expected === undefined ? whyNoOutput(details, ANY_FILE) : undefined;
    return { ...wanted, holds: emptiness ? undefined : true, but: () => emptiness ?? `it generated ${match}.` };
  }
  const unparsed = misses.find((miss) => miss?.why === 'does not parse');
  const miss = unparsed ?? misses.find((each) => each?.why === 'differs') ?? misses[0];
  const names = candidates.map(([each]) => each);
  return {
    ...wanted,
    // What a file holds cannot be judged without the file, or without its syntax tree.
    holds: expected === undefined || miss?.why === 'differs' ? false : undefined,
    but: () => {
      if (!miss) return describeOutput(details, path);
      return misses.length === 1 ? miss.describe() : `none of ${list(names, 5)} fits. For one, ${miss.describe()}`;
    },
  };
}
