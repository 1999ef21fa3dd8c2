// What the sources and the packages tell of a module, and its JavaScript does not.
import { isRelativeSpecifier } from '../../../base/sources/paths.js';
import type { ModuleGraph } from '../../../fixture/loader/graph.js';
import { type Changes, declarationsOf, isChanged, type KnowledgeOf, SIDES, type SideName } from './changes.js';
import type { ParsedModule } from './module.js';
import type { ModuleDiff } from './module-diff.js';
import { aliasIn } from './simplify/names.js';
import { childOf, keyOf } from './tree.js';

const GETTER_NAMES = /(?<=\bget #?)[\w$]+(?= ?\(\))/g;

type Exports = Readonly<Record<string, unknown>>;

/** The names that no class of a module gives to anything but a private member. */
export function privateMethodsOf({ declarations }: ParsedModule): Set<string> {
  const classes = declarations.filter(({ node }) => node.type === 'ClassDeclaration');
  if (!classes.some(({ words }) => words.has('private'))) return new Set();
  const members = classes.flatMap(({ tree }) => tree.children);
  const namesOf = (isPrivate: boolean): string[] =>
    members.flatMap((each) => (each.label.includes('accessibility=private') === isPrivate && keyOf(each)) || []);
  const others = new Set(namesOf(false));
  return new Set(namesOf(true).filter((name) => !others.has(name)));
}

/** The packages from which the two versions import other names, or of whose parts only one keeps any in a constant. */
function respelledPackages({ before, after, pairs }: ModuleDiff): string[] {
  const formsIn = ({ imports }: ParsedModule, source: string): string =>
    [...imports.values()]
      .flatMap((each) => (each.source === source ? each.name : []))
      .sort()
      .join();
  const packages = new Set(
    before.requests.filter((each) => !isRelativeSpecifier(each) && after.requests.includes(each)),
  );
  const aliased = pairs
    .filter(isChanged)
    .flatMap(declarationsOf)
    .map((each) => each.module.imports.get(String(childOf(aliasIn(each), 'object')?.value))?.source);
  return [...packages].filter(
    (source) => aliased.includes(source) || formsIn(before, source) !== formsIn(after, source),
  );
}

async function exportsOf(graph: ModuleGraph, path: string, source: string): Promise<Exports | undefined> {
  const target = graph.resolve(source, graph.workspace.absolute(path), 'import');
  if (target.kind !== 'package') return undefined;
  await graph.load([target]);
  const outcome = graph.mock(target) ?? graph.loaded(target);
  return outcome && 'namespace' in outcome ? (outcome.namespace as Exports) : undefined;
}

/** `sources` are the changes to the code as it is written. Without `graphs`, no package is loaded. */
export async function knowledgeOf(
  sources: Changes,
  graphs: Readonly<Record<SideName, ModuleGraph>> | undefined,
): Promise<KnowledgeOf> {
  const packages = new Map<string, Exports | undefined>();
  for (const [path, diff] of sources.diffs) {
    for (const source of respelledPackages(diff))
      for (const side of graphs ? SIDES : [])
        packages.set(`${side} ${path} ${source}`, graphs && (await exportsOf(graphs[side], path, source)));
  }
  const modules = [...sources.diffs.values()].flatMap(({ before, after }) => [before, after]);
  const mayBeAssigned = modules.some(({ declarations }) =>
    declarations.some(({ node }) => node.kind === 'let' || node.kind === 'var'),
  );
  const getters = new Set(modules.flatMap(({ text }) => text.match(GETTER_NAMES) ?? []));
  return (side, path) => {
    const module = sources.diffs.get(path)?.[side === 'actual' ? 'after' : 'before'];
    let privateMethods: Set<string> | undefined;
    return {
      mayBeAssigned,
      getters,
      get privateMethods() {
        // TypeScript lets another file call one as `a['b']()`.
        const isQuoted = (name: string): boolean =>
          modules.some(({ text }) => [`['${name}']`, `["${name}"]`].some((each) => text.includes(each)));
        privateMethods ??= new Set([...(module ? privateMethodsOf(module) : [])].filter((name) => !isQuoted(name)));
        return privateMethods;
      },
      usesThis(source, name) {
        const value: unknown = packages.get(`${side} ${path} ${source}`)?.[name];
        return typeof value === 'function' && /\bthis\b/.test(Function.prototype.toString.call(value));
      },
      isAlias(source, name, member) {
        // What a default import gives depends on the format that code is compiled to, so it may only be given up.
        const imports = [...(sources.diffs.get(path)?.after.imports.values() ?? [])];
        if (name === 'default' && imports.some((each) => each.source === source && each.name === name)) return false;
        const all = Object(packages.get(`${side} ${path} ${source}`));
        return member in all && name in all && all[member] !== undefined && all[name]?.[member] === all[member];
      },
    };
  };
}
