// In a large output most functions have nothing to do with a change. Without their bodies it is much quicker to
// compile, and the packages that only they need are not loaded.
import type { ModuleGraph } from '../../../fixture/loader/graph.js';
import { Edits } from '../../../fixture/loader/rewriting/edits.js';
import type { Details } from '../../../fixture/pipeline/result.js';
import { viewsOf } from '../../../fixture/pipeline/views.js';
import { compilersFor } from '../../../typescript/programs/compilers.js';
import type { SyntaxNode } from '../../../typescript/programs/swc.js';
import type { Changes, SideName } from './changes.js';
import { namesOf } from './dependencies.js';
import type { ParsedModule } from './module.js';

/** The names of functions that may write what a changed one reads, and so are run although they have not changed. */
export const WRITER: RegExp = /[Ee]ncode|[Ww]rite|^to[A-Z]|To[A-Z]|[Ss]erial|[Mm]arshal|[Ss]tringify/;

/** All that can run: what has changed or uses a change, what a module does as it loads, and all that those reach. */
function namesInUse({ diffs, dependencies, affects }: Changes): Set<string> {
  const modules = [...diffs.values()].flatMap(({ before, after }) => [before, after]);
  const roots = modules.flatMap(({ declarations }) =>
    declarations.flatMap((each) => {
      const isRun = !each.isType && !each.isInert;
      const own = namesOf(each).filter((name) => isRun || affects(name) || WRITER.test(name));
      return isRun ? [...own, ...each.words] : own;
    }),
  );
  // An export may now stand for another function, though neither has changed.
  return dependencies.reachedFrom([...roots, ...[...diffs.values()].flatMap(({ rebound }) => rebound)]);
}

/** Takes out a function's body, with its parameters and its result's type if those are in parentheses. */
function emptyFunction({ type, params, body }: SyntaxNode, { text, offsetOf }: ParsedModule, edits: Edits): void {
  const span = (body as SyntaxNode | undefined)?.span;
  if (!span) return;
  const first = (params as SyntaxNode[])[0]?.span;
  const start = first && offsetOf(first.start);
  const justBefore = start === undefined ? '' : text.slice(Math.max(start - 20, 0), start);
  if (start !== undefined && justBefore.trimEnd().endsWith('('))
    edits.replace(start, offsetOf(span.end), type === 'ArrowFunctionExpression' ? ') => {}' : ') {}');
  else edits.replace(offsetOf(span.start), offsetOf(span.end), '{}');
}

function withoutUnusedBodies(module: ParsedModule, used: ReadonlySet<string>): string {
  const { declarations, text, offsetOf } = module;
  const edits = new Edits();
  for (const { node, names, isInert } of declarations) {
    // What an interface holds has no bearing on any JavaScript.
    const members = node.type === 'TsInterfaceDeclaration' ? (node.body as SyntaxNode).span : undefined;
    if (members) edits.replace(offsetOf(members.start), offsetOf(members.end), '{}');
    if (!isInert || names.some((name) => used.has(name))) continue;
    const definitions = (node.declarations as { init: SyntaxNode }[] | undefined)?.map(({ init }) => init) ?? [node];
    for (const definition of definitions) emptyFunction(definition, module, edits);
  }
  return edits.apply(text);
}

/** A compilation's modules, in which only the functions in `used` can be called. */
function prunedGraph(details: Details, modules: readonly ParsedModule[], used: ReadonlySet<string>): ModuleGraph {
  const { workspace, files, settings } = details;
  const own = modules.filter(({ path }) => workspace.files.has(path));
  const stripped = new Map(own.map((module) => [module.path, withoutUnusedBodies(module, used)]));
  const { native } = compilersFor(settings, workspace.dir);
  return viewsOf({ written: workspace, files, stripped }, settings, native).graph;
}

export function prunedGraphs(
  sides: Readonly<Record<SideName, Details>>,
  changes: Changes,
): Record<SideName, ModuleGraph> {
  const used = namesInUse(changes);
  const modulesOf = (version: 'before' | 'after'): ParsedModule[] =>
    Array.from(changes.diffs.values(), (diff) => diff[version]);
  return {
    reference: prunedGraph(sides.reference, modulesOf('before'), used),
    actual: prunedGraph(sides.actual, modulesOf('after'), used),
  };
}
