// What can be said of two versions of a file by reading them, with nothing compiled or run.
import { isDeepStrictEqual } from 'node:util';
import { isCode } from '../../base/sources/paths.js';
import { engine } from '../../typescript/process/load.js';
import { checkNesting } from '../../typescript/programs/nesting.js';
import { SwcError } from '../../typescript/programs/swc.js';
import { parseSource } from '../behavior/changes/changes.js';
import type { ParsedModule } from '../behavior/changes/module.js';
import { diffModules, isSameCode, type ModuleDiff } from '../behavior/changes/module-diff.js';
import { type Finding, unverified } from '../behavior/findings.js';
import { parseFragments } from './fragments.js';
import { guardedChanges } from './guarded.js';
import { NO_NAME, plainText } from './text.js';
import { textDiff } from './text-diff.js';

export interface Reading {
  readonly findings: readonly Finding[];
  readonly details: readonly string[];
  /** For code, unless its text is the same. */
  readonly diff?: ModuleDiff;
  /** Whether it takes the compiler, and perhaps a run, to say more. */
  readonly isOpen?: boolean;
}

const NOTHING: Reading = { findings: [], details: [] };
/** JavaScript would round a number with this many digits, so that two different ones would seem equal. */
const LONG_NUMBER = /"(?:[^"\\]|\\.)*"|(-?[\d.]{16,}(?:e[-+]?\d+)?|-?[\d.]+e[-+]?\d{3,})/gi;

function isSameJson(before: string, after: string): boolean {
  const parse = (text: string): unknown =>
    JSON.parse(text.replace(LONG_NUMBER, (all, number) => (number ? `{"\\u0000":"${number}"}` : all)));
  try {
    return isDeepStrictEqual(parse(before), parse(after));
  } catch {
    // What is not JSON is compared as text.
    return false;
  }
}

function isJson(text: string): boolean {
  try {
    return typeof JSON.parse(text) === 'object';
  } catch {
    return false;
  }
}

/** swc's tree is kept until the comparison ends. */
function parseAhead(path: string, text: string): void {
  try {
    parseSource(path, text);
  } catch {
    // The next attempt meets the error again.
  }
}

function parseBoth(path: string, texts: readonly string[]): ParsedModule[] | undefined {
  if (path !== NO_NAME && !isCode(path)) return undefined;
  if (path === NO_NAME && texts.some(isJson)) return undefined;
  const name = path === NO_NAME ? 'generated.ts' : path;
  const [before = '', after = ''] = texts;
  const session = engine().session();
  checkNesting(session, [[name, before]]);
  session.whileWaiting(
    () => checkNesting(session, [[name, after]]),
    () => parseAhead(name, before),
  );
  return path === NO_NAME ? parseFragments(texts) : texts.map((text) => parseSource(path, text));
}

/** A file that one version lacks is undefined there. */
export function readVersions(path: string, stored: string | undefined, generated: string | undefined): Reading {
  if (stored === undefined || generated === undefined)
    return {
      findings: [{ name: path, problem: stored === undefined ? 'is new.' : 'is missing.', file: path }],
      details: [],
    };
  const before = plainText(stored);
  const after = plainText(generated);
  if (before === after) return NOTHING;
  if ((path === NO_NAME || path.endsWith('.json')) && isSameJson(before, after)) return NOTHING;
  const asText = (finding: Finding): Reading => ({
    findings: [{ ...finding, file: path }],
    details: [textDiff(path, before, after)],
  });
  try {
    const [old, now] = parseBoth(path, [before, after]) ?? [];
    if (!old || !now)
      return asText({
        name: path,
        problem: path === NO_NAME ? 'differs, and one version or both cannot be read as code.' : 'has other content.',
      });
    const diff = diffModules(old, now);
    const isSame = isSameCode(diff);
    return { findings: guardedChanges(diff, isSame), details: [], diff, isOpen: !isSame };
  } catch (error) {
    if (!(error instanceof SwcError)) throw error;
    return asText(unverified(path, `cannot be parsed in one of its versions: ${error.message}`));
  }
}
