// Generators put many functions into one object, such as `Pet.encode` and `Pet.toJSON`, and most cannot reach the others.
// Like the dependencies of whole declarations, this goes by words.
import { type Changes, declarationsOf, isChanged } from './changes.js';
import { namesOf } from './dependencies.js';
import { type Declaration, wordsIn } from './module.js';
import { childOf, isFunction, isWithin, keyOf, nodesIn, type Tree } from './tree.js';

/** By the type of a node on the way from a declaration to its object, the role of the next. */
const WAY_TO_OBJECT: Readonly<Record<string, string>> = {
  VariableDeclaration: 'declarations',
  VariableDeclarator: 'init',
  ExpressionStatement: 'expression',
  AssignmentExpression: 'right',
  TsConstAssertion: 'expression',
  TsSatisfiesExpression: 'expression',
};

/** The properties of an object that are functions, if a declaration makes nothing but that object. */
function methodsOf({ tree }: Declaration): Tree[] {
  let node = tree.children.length === 1 ? tree : undefined;
  while (node && node.type !== 'ObjectExpression') node = childOf(node, WAY_TO_OBJECT[node.type] ?? '');
  const isMethod = (each: Tree): boolean =>
    each.type === 'MethodProperty' || (each.type === 'KeyValueProperty' && isFunction(each.children[1] as Tree));
  return node?.children.filter((each) => keyOf(each) !== undefined && isMethod(each)) ?? [];
}

/** The name of the method that a node is in. */
export function methodAround(declaration: Declaration, node: Tree): string | undefined {
  const method = methodsOf(declaration).find((each) => each !== node && isWithin(node, each) && node.role !== 'key');
  return method && keyOf(method);
}

/** Some code that runs if one of its declaration's names is mentioned, and its key too if it has one. */
interface Part {
  readonly key?: string | undefined;
  readonly words: Iterable<string>;
}

/** Among the words of a part that may call any method of an object, as in `writers[kind]()`. */
const ANY_METHOD = '*';

type HasMethods = (name: string) => boolean;

/** Whether a node is an object with methods, or `this`, and is used for more than to name one of its members. */
function isUsedWhole({ type, role, value, variable, parent }: Tree, hasMethods: HasMethods): boolean {
  const isObject = type === 'ThisExpression' || (variable !== undefined && hasMethods(String(value)));
  const namesMember = role === 'object' && childOf(parent, 'property')?.type !== 'Computed';
  return isObject && !namesMember && role !== 'id' && !parent?.type.startsWith('TsType');
}

function partsOf(declaration: Declaration, hasMethods: HasMethods): Part[] {
  const methods = methodsOf(declaration);
  return (methods[0]?.parent?.children ?? [declaration.tree]).map((each) => ({
    key: methods.includes(each) ? keyOf(each) : undefined,
    words: [
      ...wordsIn(declaration.module.text.slice(each.start, each.end)),
      ...(nodesIn(each).some((node) => isUsedWhole(node, hasMethods)) ? [ANY_METHOD] : []),
    ],
  }));
}

export class Members {
  /** By top-level name. A declaration is taken apart only when it is asked for. */
  readonly #sources = new Map<string, (Declaration | Part)[]>();
  readonly #parts = new Map<Declaration, Part[]>();

  /** `sources` are the changes to the code as it is written. */
  constructor(sources: Changes) {
    const add = (name: string, source: Declaration | Part): void => {
      this.#sources.set(name, [...(this.#sources.get(name) ?? []), source]);
    };
    for (const module of new Set([...sources.diffs.values()].flatMap(({ before, after }) => [before, after]))) {
      for (const each of module.declarations) for (const name of each.isType ? [] : namesOf(each)) add(name, each);
      for (const [alias, { name }] of [...module.imports, ...module.exports])
        if (alias !== name) add(alias, { words: [name] });
    }
  }

  readonly #hasMethods: HasMethods = (name) =>
    this.#sources.get(name)?.some((each) => 'module' in each && methodsOf(each).length > 0) === true;

  #partsAt(name: string): Part[] {
    return (this.#sources.get(name) ?? []).flatMap((each) => {
      if (!('module' in each)) return each;
      if (!this.#parts.has(each)) this.#parts.set(each, partsOf(each, this.#hasMethods));
      return this.#parts.get(each) as Part[];
    });
  }

  /**
   * All that one method of an export mentions, also through others. The methods that it can call are among that.
   * Undefined if it may call any.
   */
  mentionedBy(names: readonly string[], key: string): Set<string> | undefined {
    const words = new Set([...names, key]);
    const waiting = new Map<string, Part[]>();
    for (const word of words) {
      for (const part of [...this.#partsAt(word), ...(waiting.get(word) ?? [])]) {
        if (part.key === undefined || words.has(part.key)) for (const each of part.words) words.add(each);
        else waiting.set(part.key, [...(waiting.get(part.key) ?? []), part]);
      }
    }
    return words.has(ANY_METHOD) ? undefined : words;
  }
}

/** Whether all that has changed among some names is in other methods than those that are mentioned. */
export function changesOnlyOthers(
  changes: Changes,
  reached: ReadonlySet<string>,
  mentioned: ReadonlySet<string>,
): boolean {
  const diffs = [...changes.diffs.values()];
  if (changes.isUnbounded || diffs.some(({ moved, rebound }) => moved.length + rebound.length > 0)) return false;
  const isElsewhere = (declaration: Declaration | undefined, node: Tree | undefined): boolean => {
    const method = declaration && node && methodAround(declaration, node);
    return !node || (method !== undefined && !mentioned.has(method));
  };
  return diffs
    .flatMap(({ pairs }) => pairs.filter(isChanged))
    .filter((pair) => declarationsOf(pair).some((each) => namesOf(each).some((name) => reached.has(name))))
    .every(({ before, after, changes: all }) =>
      all.every((change) => isElsewhere(before, change.before) && isElsewhere(after, change.after)),
    );
}
