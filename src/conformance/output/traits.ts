// What two compiler errors have in common if one line of a generator has written both.
import type { Case } from '../cases/case.js';
import { withoutSubject } from './case-tracer.js';

const QUOTED_TYPE = /([Tt]ype )'.*?'(?=[ .,]|$)/g;
const TOKEN = /[\p{L}\d_$§]+|\S/gu;
const TOKENS_BEFORE = 3;

/** A line without what its case has put into it. */
function shapeOf(line: string): string {
  return line
    .replace(/(["'])(?:\\.|(?!\1).)*\1/g, '""')
    .replace(/[\w$]*§[\w$]*/g, '§')
    .replace(/\b(string|number|boolean|\d+)\b(\[\])*/g, '§')
    .trim();
}

/** `column` is that of the error, from 1. */
export function traitsOfError(
  code: number | undefined,
  message: string,
  line: string,
  column: number,
  owner: Case | undefined,
  isSyntax: boolean,
): string[] {
  const before =
    shapeOf(withoutSubject(line.slice(0, column - 1), owner))
      .match(TOKEN)
      ?.slice(-TOKENS_BEFORE) ?? [];
  const shape = shapeOf(withoutSubject(line, owner));
  const start = shape.match(TOKEN)?.slice(0, TOKENS_BEFORE);
  if (isSyntax) return [`${code} from ${start}`, ...(before.length > 1 ? [`${code} after ${before}`] : [])];
  // The types that it quotes are the case's. A name that it quotes is the generator's, and tells faults apart.
  const said = withoutSubject(message, owner);
  const withoutTypes = said.replace(QUOTED_TYPE, '$1_');
  if (withoutTypes === said) return [];
  const withWantedType = said.replace(new RegExp(QUOTED_TYPE.source), '$1_');
  return [`${code} ${withoutTypes} in ${shape}`, `${code} ${withWantedType} after ${before}`];
}
