import { type CompileOptions, compile, type Sources } from 'vitest-environment-generated';
import { defineProcessor, type Element, type Round } from 'vitest-environment-generated/processor';

export const firstRound = (process: (round: Round) => unknown, name = 'probe') =>
  defineProcessor({
    name,
    annotations: '*',
    process(round) {
      if (round.number === 1) process(round);
    },
  });

/** What a processor reads in its first round. `find` looks an element up by its qualified name. */
export async function observe<T>(
  sources: Sources,
  look: (find: (name: string) => Element, round: Round) => T,
  options?: CompileOptions,
) {
  const seen: T[] = [];
  const below = (element: Element): Element[] => [element, ...element.members.flatMap(below)];
  const processor = firstRound((round) => {
    const all = round.rootElements.flatMap(below);
    seen.push(look((name) => all.find(({ qualifiedName }) => qualifiedName === name), round));
  });
  const { errors } = await compile(processor, sources, options);
  if (seen.length === 0) throw errors[0]?.cause ?? new Error(errors[0]?.message);
  return seen[0];
}
