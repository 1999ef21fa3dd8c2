// Ids of cases, and patterns for them.
import { misuse } from '../base/diagnostics/misuse.js';
import { list, nearestFirst, show } from '../base/diagnostics/wording.js';

/** The family whose cases are made from a generator's own output, and so are known only once it has run. */
export const OWN_NAMES = 'own-name';

/** The family that `severalFiles` adds. */
export const SEVERAL_FILES = 'files';

export function familyOf(id: string): string {
  return id.split('/')[0] as string;
}

export function matcherOf(pattern: string): (id: string) => boolean {
  const [start = '', end, ...more] = pattern.split('*');
  // Writing a known list tries thousands of patterns, nearly all of these two forms.
  if (end === undefined) return (id) => id === start;
  if (more.length === 0) return (id) => id.startsWith(start) && id.endsWith(end) && id.length >= pattern.length - 1;
  const pieces = pattern.split('*').map((piece) => piece.replace(/[\\^$.+?()[\]{}|]/g, '\\$&'));
  const expression = new RegExp(`^${pieces.join('.*')}$`, 's');
  return (id) => expression.test(id);
}

export function matcherOfAny(patterns: readonly string[]): (id: string) => boolean {
  const matchers = patterns.map(matcherOf);
  return (id) => matchers.some((matches) => matches(id));
}

/** The test of whether `only` asks for a case. */
export function selectorOf(only: readonly string[] = []): (id: string) => boolean {
  const wanted = only.filter((pattern) => !pattern.startsWith('!'));
  const isWanted = matcherOfAny(wanted.length > 0 ? wanted : ['*']);
  const isLeftOut = matcherOfAny(only.filter((pattern) => pattern.startsWith('!')).map((pattern) => pattern.slice(1)));
  return (id) => isWanted(id) && !isLeftOut(id);
}

/** Whether `only` can ask for cases that have yet to be made from the generator's names. */
export function maySelectOwnNames(only: readonly string[] = []): boolean {
  const isNamed = only.some((pattern) => pattern.startsWith(OWN_NAMES));
  return isNamed || selectorOf(only)(`${OWN_NAMES}/`);
}

/** `hintFor` may know why a pattern matches nothing. */
export function checkPatterns(
  what: string,
  patterns: readonly string[],
  ids: readonly string[],
  hintFor: (pattern: string) => string | undefined,
): void {
  const idle = patterns.find((pattern) => !ids.some(matcherOf(pattern)));
  if (idle === undefined) return;
  const hint = ids.some(matcherOf(`${idle}/*`))
    ? `For all that start so, write ${show(`${idle}/*`)}.`
    : `The nearest ids are: ${list(nearestFirst(idle, ids).slice(0, 5))}.`;
  throw misuse(`${what} has ${show(idle)}, which matches no case. ${hintFor(idle) ?? hint}`);
}
