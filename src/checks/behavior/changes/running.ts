// The changes to the code that runs, which decide what must be tried.
import type { Details } from '../../../fixture/pipeline/result.js';
import { type Changes, isChanged, type KnowledgeOf, runtimeChanges, type SideName } from './changes.js';
import { knowledgeOf } from './knowledge.js';
import { prunedGraphs } from './pruning.js';

type Compilations = Readonly<Record<SideName, Details>>;

/** A compiler leaves these out of an ES module. */
const ONLY_COMMONJS = /\bimport\s+[\w$]+\s*=|\bexport\s*=/;

function isCompiledToCommonJs({ graph, workspace }: Details): boolean {
  const isCommonJs = (file: string): boolean => /\.tsx?$/.test(file) && graph.record(file).format === 'cjs';
  return graph.files().some(isCommonJs) && ![...workspace.files.values()].some((text) => ONLY_COMMONJS.test(text));
}

function changesAsModules(sides: Compilations, sources: Changes, knowledge: KnowledgeOf): Changes {
  const asModule = ({ settings, ...rest }: Details): Details => ({
    ...rest,
    settings: { ...settings, compilerOptions: { ...settings.compilerOptions, module: 'esnext' } },
  });
  const reference = asModule(sides.reference);
  const actual = asModule(sides.actual);
  const graphs = prunedGraphs({ reference, actual }, sources);
  return runtimeChanges({ ...reference, graph: graphs.reference }, { ...actual, graph: graphs.actual }, knowledge);
}

function isUnchanged({ diffs, isUnbounded }: Changes): boolean {
  const isTouched = [...diffs.values()].some(
    ({ pairs, moved, rebound }) => pairs.some(isChanged) || moved.length + rebound.length > 0,
  );
  return !isUnbounded && !isTouched;
}

/**
 * In CommonJS, imports and exports are statements with helpers of their own, so any other spelling of them changes the
 * code. If nothing has changed in the same files as ES modules, that is the answer.
 */
export async function changesThatRun(sides: Compilations, sources: Changes, mayLoad: boolean): Promise<Changes> {
  const { reference, actual } = sides;
  const knowledge = await knowledgeOf(
    sources,
    mayLoad ? { reference: reference.graph, actual: actual.graph } : undefined,
  );
  const changes = runtimeChanges(reference, actual, knowledge);
  if (isUnchanged(changes) || ![reference, actual].every(isCompiledToCommonJs)) return changes;
  const asModules = changesAsModules(sides, sources, knowledge);
  return isUnchanged(asModules) ? asModules : changes;
}
