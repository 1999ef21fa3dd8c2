import { misuse } from '../../base/diagnostics/misuse.js';
import { accessText } from '../../base/writer/text.js';
import { type CallSignature, hasMembers, isKeyword, prefetch, type TypeNode } from './structure.js';

export interface Root {
  /** The start of the paths that lead from it. */
  readonly name: string;
  readonly type: TypeNode;
}

/** A way from a type to one of its parts, and what it adds to a path. */
type Edge = readonly [step: string, to: TypeNode];

interface Visit {
  readonly node: TypeNode;
  readonly outer: Visit | undefined;
}

/** A library's type such as `Deep<T> = { next: Deep<T[]> }` never ends. */
const MOST_NESTED_TYPES = 50_000;
/** A type such as `any[]` is one type wherever it is written. It is reported under this many paths, besides excepted ones. */
const MOST_PATHS_TO_A_TYPE = 20;

function edgesOfCall(prefix: string, { isLibrary, parameters, result, predicate }: CallSignature): Edge[] {
  if (isLibrary) return [];
  return [
    ...parameters.map(({ name, type }): Edge => [`${prefix}(${name})`, type]),
    // What a constructor returns is an instance, whose members are named after the class.
    [prefix === '' ? '()' : '', predicate?.type ?? result],
  ];
}

function edgesOfObject(node: TypeNode): Edge[] {
  const { form, validates } = node;
  const inferred: Edge[] = validates ? [['', validates.output]] : [];
  if (form.kind === 'library') {
    const given = form.arguments.filter(({ isDefaultAny }) => !isDefaultAny);
    return validates ? inferred : given.map(({ name, type }) => [form.name === 'Promise' ? '' : `<${name}>`, type]);
  }
  const { properties, indexes, calls, constructs } = node.members;
  const members = [
    ...Array.from(properties, ([name, member]) => [accessText(name), member] as const),
    ...Array.from(indexes, ([key, member]) => [`[${key}]`, member] as const),
  ];
  return [
    ...inferred,
    ...members.flatMap(([step, member]): Edge[] =>
      member.isLibrarySignature() || (validates && step === accessText('~standard')) ? [] : [[step, member.type]],
    ),
    ...calls.flatMap((call) => edgesOfCall('', call)),
    ...constructs.flatMap((call) => edgesOfCall('.constructor', call)),
  ];
}

function edgesOf(node: TypeNode): Edge[] {
  const { form } = node;
  const inPlace = (types: readonly TypeNode[]): Edge[] => types.map((type) => ['', type]);
  if (form.kind === 'union' || form.kind === 'intersection') return inPlace(form.parts);
  if (form.kind === 'array') return [['[]', form.element]];
  if (form.kind === 'tuple') return form.items.map(({ type }, index) => [`[${index}]`, type]);
  if (form.kind === 'operator') return inPlace(form.results);
  if (form.kind === 'parameter') return inPlace(form.default ? [form.default] : []);
  return hasMembers(node) ? edgesOfObject(node) : [];
}

function nestingsOf({ node, outer }: Visit): number {
  const key = node.form.generic?.key;
  let nestings = 0;
  for (let each = key && outer; each; each = each.outer) {
    const { generic } = each.node.form;
    // `Box<Box<T>>` gets smaller on the way in, and ends by itself.
    if (generic?.arguments.includes(node)) break;
    if (generic?.key === key) nestings++;
  }
  return nestings;
}

/** Every type that can be reached from the roots, with its edges. */
function explore(roots: readonly Root[]): Map<TypeNode, Edge[]> {
  const graph = new Map<TypeNode, Edge[]>();
  let level = roots.map(({ type }): Visit => ({ node: type, outer: undefined }));
  let nested = 0;
  while (level.length > 0) {
    const unseen = new Map(level.filter(({ node }) => !graph.has(node)).map((visit) => [visit.node, visit]));
    prefetch([...unseen.keys()], 'form');
    for (const visit of unseen.values()) {
      const { generic } = visit.node.form;
      if (!generic || nestingsOf(visit) < 2) continue;
      if (++nested > MOST_NESTED_TYPES)
        throw misuse(`The type ${visit.node.text} cannot be searched: it keeps growing.`);
      // Its declaration has been searched twice, so only its arguments can bring anything new.
      if (!generic.isLibrary)
        graph.set(
          visit.node,
          generic.arguments.map((type) => ['', type]),
        );
    }
    const open = [...unseen.keys()].filter((node) => !graph.has(node));
    prefetch(
      open.filter(({ form }) => form.kind === 'object'),
      'members',
    );
    for (const node of open) graph.set(node, edgesOf(node));
    level = [...unseen.values()].flatMap((outer) => graph.get(outer.node)?.map(([, node]) => ({ node, outer })) ?? []);
  }
  return graph;
}

/** The types from which an `any` can be reached. */
function leadingToAny(graph: ReadonlyMap<TypeNode, readonly Edge[]>): Set<TypeNode> {
  const holders = new Map<TypeNode, TypeNode[]>(Array.from(graph.keys(), (node) => [node, []]));
  for (const [node, edges] of graph) for (const [, part] of edges) holders.get(part)?.push(node);
  const found = new Set([...graph.keys()].filter((node) => isKeyword(node, 'any')));
  for (const node of found) for (const holder of holders.get(node) ?? []) found.add(holder);
  return found;
}

export interface AnySearch {
  /** The shortest first. */
  readonly paths: readonly string[];
  /** The exceptions that have hidden an `any`. */
  readonly excepted: ReadonlySet<string>;
}

/**
 * The paths from some types to an `any`. What lies in another root is reported under that root's name alone. An
 * exception covers its path and all below it.
 */
export function findAny(roots: readonly Root[], except: readonly string[] = []): AnySearch {
  const graph = explore(roots);
  const wanted = leadingToAny(graph);
  const named = new Set(
    roots
      .flatMap(({ type }) => [type, ...(graph.get(type)?.length && hasMembers(type) ? [type.validates?.output] : [])])
      .filter((type) => type && hasMembers(type) && type.form.kind !== 'library'),
  );
  const paths = new Set<string>();
  const excepted = new Set<string>();
  const visits = new Map<TypeNode, number>();
  const queue = roots.map(({ name, type }): Visit & { path: string; start: string } => ({
    node: type,
    outer: undefined,
    path: name,
    start: name,
  }));
  for (const visit of queue) {
    const { node, path, start } = visit;
    if (!wanted.has(node) || (path !== start && named.has(node)) || isOwnAncestor(visit)) continue;
    const seen = visits.get(node) ?? 0;
    if (except.includes(path)) excepted.add(path);
    else if (isKeyword(node, 'any')) paths.add(path);
    else if (seen < (isWrittenOnce(node) ? 1 : MOST_PATHS_TO_A_TYPE + except.length)) {
      visits.set(node, seen + 1);
      for (const [step, part] of graph.get(node) ?? [])
        queue.push({ node: part, outer: visit, path: path + step, start });
    }
  }
  return { paths: [...paths], excepted };
}

/** An `any` in such a type is one mistake, however many paths lead to it. */
function isWrittenOnce({ form }: TypeNode): boolean {
  return form.kind === 'object' && !form.generic;
}

function isOwnAncestor({ node, outer }: Visit): boolean {
  for (let each = outer; each; each = each.outer) if (each.node === node) return true;
  return false;
}
