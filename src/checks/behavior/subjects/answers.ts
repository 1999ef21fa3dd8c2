// The answers that a call's requests get. Two places of a sample decide: the kind of answer, and its body.
import { alternativesOf, isOpen } from '../../../fixture/values/recipes/alternatives.js';
import { hasMembers, isKeyword, type TypeNode } from '../../../typescript/types/structure.js';
import type { Pools } from '../samples/pools.js';
import { type Answer, answerWith, NO_ANSWER } from '../surroundings/answer.js';

export const ANSWER = 'answer';
export const BODY = 'body';

/** By the words for each, to follow "when fetch". Each gets the body that has been made to fit. */
export type Answers = ReadonlyMap<string, (body: Answer['body']) => Answer>;

export const USUAL = 'answers 200';

/** How many of the code's media types and statuses get near misses. Those around a change come first. */
const MOST_WITH_NEIGHBORS = 3;

/** What tells a test for the whole media type from one for its start, its end or a part, in any case or in one. */
function nearMediaTypes(type: string): string[] {
  return [`${type};version=2`, `${type}-seq`, `x-${type}`, type.toUpperCase()];
}

export function answersFor({ statuses, mediaTypes }: Pools): Answers {
  const nearStatuses = statuses.slice(0, MOST_WITH_NEIGHBORS).flatMap((each) => [each - 1, each + 1]);
  const nearTypes = [...mediaTypes.slice(0, MOST_WITH_NEIGHBORS), 'application/json'].flatMap(nearMediaTypes);
  const all = new Set([
    200,
    404,
    204,
    500,
    201,
    400,
    ...statuses,
    ...nearStatuses.filter((each) => each >= 200 && each < 600),
  ]);
  const fixed = (answer: Answer) => (): Answer => answer;
  return new Map<string, (body: Answer['body']) => Answer>([
    ...Array.from(all, (status) => [`answers ${status}`, (body: Answer['body']) => answerWith(status, body)] as const),
    ['fails', fixed(answerWith(NO_ANSWER))],
    ['answers 200 with {"a":"b"}', fixed(answerWith(200))],
    ['answers 200 with no body', fixed(answerWith(200, '', ''))],
    ['answers 200 with empty JSON', fixed(answerWith(200, ''))],
    ['answers 200 with a length of 0', fixed({ status: 200, headers: { 'content-length': '0' }, body: '' })],
    ['answers 200 with plain text', fixed(answerWith(200, 'a b', 'text/plain'))],
    ['answers 200 with broken JSON', fixed(answerWith(200, '{"a'))],
    ['answers 200 with no content type', (body) => answerWith(200, body, '')],
    ['answers 200 with a charset', (body) => answerWith(200, body, 'application/json; charset=utf-8')],
    ['answers 400 as a problem', (body) => answerWith(400, body, 'application/problem+json')],
    ['answers 500 with no body', fixed(answerWith(500, '', ''))],
    ['answers 502 with HTML', fixed(answerWith(502, '<p>a</p>', 'text/html'))],
    ...[...mediaTypes, ...nearTypes].map(
      (type) => [`answers 200 as ${type}`, (body: Answer['body']) => answerWith(200, body, type)] as const,
    ),
  ]);
}

/** The types that a body may have, given that of a call's result. Many clients return it as `data`. */
export function bodyTypesOf(result: TypeNode | undefined): TypeNode[] {
  const dataOf = (type: TypeNode): TypeNode =>
    (hasMembers(type) ? type.members.properties.get('data')?.type : undefined) ?? type;
  const isData = (type: TypeNode): boolean =>
    !isOpen(type) && !['void', 'undefined'].some((name) => isKeyword(type, name)) && type.form.kind !== 'library';
  const results = alternativesOf(result).filter((each) => each !== undefined);
  return [...new Set([...results.map(dataOf), ...results])].filter(isData);
}

export function serialized(value: unknown): Answer['body'] {
  if (value instanceof Uint8Array) return value;
  return JSON.stringify(value, (_, each) => (typeof each === 'bigint' ? String(each) : each)) ?? '';
}
