// A function may be there for what it writes into an export, such as a registry or the settings.
import { type Changes, changedIn, declarationsOf } from './changes.js';
import { namesOf, namesWrittenBy, writesTo } from './dependencies.js';
import type { Declaration } from './module.js';

/** As in `const { headers } = defaults;`, with the new names and the old. */
const ALIAS = /\b(?:const|let|var)\s+(\{[^}]*\}|[\w$]+)[^=;]*=\s*([\w$]+)[\w$.?!]*\s*[;\n]/g;

function namesWrittenThroughAliases({ text }: Declaration): string[] {
  return Array.from(text.matchAll(ALIAS)).flatMap(({ 0: whole, 1: aliases = '', 2: name = '', index }) => {
    const rest = text.slice(index + whole.length);
    return aliases.match(/[\w$]+/g)?.some((alias) => writesTo(alias, rest)) ? name : [];
  });
}

/** Whether the methods of an object or a class seem to change it. */
function writesToItself({ text, names }: Declaration): boolean {
  const body = text.slice(text.indexOf('{'));
  return ['this', ...names].some((name) => writesTo(name, body));
}

/** The top-level names that the changed code, or what that calls, seems to write to. */
export function namesWrittenNear({ diffs, dependencies }: Changes): Set<string> {
  const reached = dependencies.reachedFrom(changedIn(diffs.values()).flatMap(namesOf));
  const near = [...diffs.values()]
    .flatMap(({ pairs }) => pairs.flatMap(declarationsOf))
    .filter(({ names, isType }) => !isType && names.some((name) => reached.has(name)));
  return new Set([
    ...near.flatMap(namesWrittenBy),
    ...near.flatMap(namesWrittenThroughAliases),
    ...near.filter(writesToItself).flatMap(namesOf),
  ]);
}
