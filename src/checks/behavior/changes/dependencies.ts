// Which names depend on which. It goes by words alone, in all files at once, so it may see a link where there is none,
// but misses none.
import { isRelativeSpecifier } from '../../../base/sources/paths.js';
import type { Declaration, ParsedModule } from './module.js';

/** Stands for every name, as what a whole imported module depends on. */
const EVERYTHING = '*';
const LOADS_A_MODULE = /\b(import|require)\s*\(/;
const MUTATION = String.raw`\s*(\+\+|--|[-+*|&?]*=(?![=>]))|\.(set|add|push|unshift|pop|shift|splice|delete|clear|use|register)\w*\(`;

/** A statement such as `Pet.schema = …` declares nothing, and belongs to all that it mentions. */
export function namesOf({ names, words, module }: Declaration): readonly string[] {
  if (names.length > 0) return names;
  if (words.has('exports')) return [...words, 'default'];
  const isOwn = (word: string): boolean => {
    const source = module.imports.get(word)?.source;
    return source === undefined ? module.declaredNames.has(word) : isRelativeSpecifier(source);
  };
  return [...words].filter(isOwn);
}

export function writesTo(name: string, text: string): boolean {
  const place = String.raw`(?<![\w$.])${name.replaceAll('$', '\\$')}(\.[\w$]+|\[[^\]]*\])*?`;
  return new RegExp(`${place}(${MUTATION})|(\\+\\+|--|delete |assign\\()${place}`).test(text);
}

/** The top-level variables that a declaration seems to change, whose readers then depend on it. */
export function namesWrittenBy({ module, words, text, names }: Declaration): string[] {
  const isTopLevel = (word: string): boolean => module.declaredNames.has(word) || module.imports.has(word);
  return [...words].filter((word) => isTopLevel(word) && !names.includes(word) && writesTo(word, text));
}

function closure(start: Iterable<string>, links: ReadonlyMap<string, readonly Iterable<string>[]>): Set<string> {
  const found = new Set(start);
  const followed = new Set<unknown>();
  for (const name of found) {
    for (const group of links.get(name) ?? []) {
      if (followed.has(group)) continue;
      followed.add(group);
      for (const next of group) found.add(next);
    }
  }
  return found;
}

export class Dependencies {
  readonly #uses = new Map<string, Iterable<string>[]>();
  readonly #usedBy = new Map<string, Iterable<string>[]>();

  constructor(modules: Iterable<ParsedModule>) {
    for (const module of modules) {
      for (const each of module.declarations) {
        this.#link(namesOf(each), each.words);
        if (LOADS_A_MODULE.test(each.text)) this.#link(namesOf(each), [EVERYTHING]);
      }
      for (const [local, { source = '', name }] of module.imports) {
        // What is read from a namespace is among the words. One that is handed on as a whole has everything.
        const alone = new RegExp(`(?<![\\w$.'"/])${local.replaceAll('$', '\\$')}(?![\\w$.])`, 'g');
        const isWhole =
          name === EVERYTHING && isRelativeSpecifier(source) && (module.text.match(alone)?.length ?? 0) > 1;
        if (name !== EVERYTHING || isWhole) this.#link([local], [name]);
      }
      for (const [exported, { name }] of module.exports) this.#link([exported], [name]);
    }
  }

  #link(users: readonly string[], used: Iterable<string>): void {
    const add = (links: Map<string, Iterable<string>[]>, name: string, group: Iterable<string>): void => {
      (links.get(name) ?? links.set(name, []).get(name))?.push(group);
    };
    for (const name of users) add(this.#uses, name, used);
    for (const name of used) add(this.#usedBy, name, users);
  }

  /** These names, and all that can reach one of them. */
  usersOf(names: readonly string[]): Set<string> {
    return closure(names.length === 0 ? [] : [...names, EVERYTHING], this.#usedBy);
  }

  /** All that can reach these names, with all that any of that can reach. */
  linkedTo(names: readonly string[]): Set<string> {
    return this.reachedFrom([...this.usersOf(names)].filter((name) => name !== EVERYTHING));
  }

  /** These names, and all that they can reach, the nearest first. */
  reachedFrom(names: Iterable<string>): Set<string> {
    const found = closure(names, this.#uses);
    return found.has(EVERYTHING) ? new Set([...found, ...this.#uses.keys()]) : found;
  }
}
