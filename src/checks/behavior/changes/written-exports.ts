// A function may be there for what it writes into an export, such as a registry or the settings.
import { type Changes, declarationsOf, isChanged } from './changes.js';
import { namesOf, namesWrittenBy, writesToItself } from './dependencies.js';

/** The top-level names that the changed code, or what that calls, seems to write to. */
export function namesWrittenNear({ diffs, dependencies }: Changes): Set<string> {
  const pairs = [...diffs.values()].flatMap((diff) => diff.pairs);
  const reached = dependencies.reachedFrom(pairs.filter(isChanged).flatMap(declarationsOf).flatMap(namesOf));
  const near = pairs.flatMap(declarationsOf).filter(({ names }) => names.some((name) => reached.has(name)));
  return new Set([...near.flatMap(namesWrittenBy), ...near.filter(writesToItself).flatMap(namesOf)]);
}
