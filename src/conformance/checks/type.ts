import { describeThrown } from '../../base/diagnostics/crash.js';
import { isText } from '../../base/diagnostics/misuse.js';
import { clip, list, nearestFirst, show } from '../../base/diagnostics/wording.js';
import { type TypeExpression, withTypeExpressions } from '../../typescript/types/expressions.js';
import { type Fit, fitOf, IMPLIED, prefetchForFit } from '../../typescript/types/fit.js';
import type { TypeNode } from '../../typescript/types/structure.js';
import { Adapters, type Candidate } from '../adapters/adapters.js';
import { partCandidates, typeCandidates } from '../adapters/detect.js';
import { type Case, isPart, kindOf, type Role, type Value } from '../cases/case.js';
import type { CombinedOutput } from '../output/combined-output.js';
import { describeBreach, excerptOf, jsonText, lines, plainestFirst } from '../output/evidence.js';
import { exportsOf } from '../output/exports.js';
import { type ExportedValidator, withInferredTypes } from '../output/inferred-types.js';
import type { Plan } from '../plan.js';
import type { Document } from '../run/document.js';
import type { ConformanceSpec } from '../spec.js';
import type { CheckDefinition, Trial } from './check.js';
import { addFindings, type Finding, type Findings } from './finding.js';
import { lacksMask } from './masks.js';

export type TypeAdapter = Exclude<ConformanceSpec['type'], false | undefined>;

interface Subject {
  readonly document: Document;
  readonly each: Case;
}

/** A case whose type is what an exported validator infers. */
interface InferredTask extends Subject, ExportedValidator {}

/** A case whose type is found through an adapter. */
interface TypeTask extends Subject {
  readonly adapter: TypeAdapter;
  /** Whether the adapter is none of the user's. */
  readonly isDetected?: boolean;
  /** The fragments that must be readable from it, if they are masked. */
  readonly fragments?: readonly string[] | undefined;
}

/** The path of an `any` that covers the wrong part of a value, and so is why the type admits it. */
function anyFor({ anyAt }: Fit, { path }: Value): string | undefined {
  return anyAt.find(
    (each) => path === undefined || path === each || path.startsWith(`${each}.`) || path.startsWith(`${each}[`),
  );
}

/** `expression` is the type's, or else the name of the validator that infers it. */
function judge(task: TypeTask | InferredTask, type: TypeNode, expression: string): Finding[] {
  const { document, each } = task;
  const isInferred = 'validator' in task;
  const subject = isInferred ? "The validator's inferred type" : clip(expression, 100);
  const finding = (signature: string, heading: string, detail?: string): Finding[] => {
    const names = isInferred ? [expression] : (expression.match(/[\w$]+/g) ?? []);
    const message = lines(heading, detail, excerptOf(document, each, names, isInferred ? 'value' : 'type'));
    return [{ check: 'type', message, signature, isVague: true, owner: each }];
  };
  const values = plainestFirst(each.values.filter(({ appliesToTypes }) => appliesToTypes));
  // A validator may turn what it accepts into anything, so only an `any` is held against the type that it infers.
  for (const { json } of isInferred ? [] : values.filter(({ isAccepted }) => isAccepted)) {
    const { answer, path, type: there } = fitOf(type, json);
    if (answer !== 'no') continue;
    const detail = there ? `${path ? `At ${path} it` : 'It'} has ${clip(there.text, 150)}` : `It requires ${path}`;
    return finding('refuses', `${subject} refuses ${jsonText(json)}, which the schema accepts`, detail);
  }
  for (const value of values.filter(({ isAccepted }) => !isAccepted)) {
    const fit = fitOf(type, value.json);
    if (fit.answer !== 'yes' || (value.rule === 'required' && value.path?.endsWith(IMPLIED))) continue;
    const admits = `admits ${jsonText(value.json)}, ${describeBreach(value)}`;
    const path = anyFor(fit, value);
    if (path !== undefined)
      return finding(`any ${isInferred}`, `${subject} is \`any\`${path && ` at ${path}`}`, `So it ${admits}`);
    if (!isInferred) return finding('admits', `${subject} ${admits}`);
  }
  return [];
}

/** An expression for the type of each of a task's fragments that is exported. */
function fragmentProbes({ fragments = [] }: TypeTask, probe: TypeExpression): TypeExpression[] {
  const names = fragments.map((fragment) => `${fragment}Fragment`.toLowerCase());
  return probe.exports
    .filter(({ name }) => names.includes(name.toLowerCase()))
    .map(({ name }) => ({ ...probe, expression: name }));
}

function unmasked({ document, each }: TypeTask, result: string, fragment: string): Finding {
  const heading = `${result} lacks the mask of ${fragment}, so that fragment cannot be read from it`;
  const message = lines(heading, excerptOf(document, each, [result], 'type'));
  return { check: 'type', message, signature: 'mask', owner: each };
}

function unreached({ each }: TypeTask, heading: string, exports: TypeExpression['exports']): Finding {
  const names = nearestFirst(each.name, new Set(exports.map(({ name }) => name)));
  const message = lines(heading, `The exports are: ${list(names, 8)}.`);
  return { check: 'adapter', message, signature: 'type', unjudged: 'type', owner: each };
}

function describeMiss({ isDetected }: TypeTask, expression: string, error: string): string {
  if (!isDetected) return `The type adapter gave ${expression}, which does not compile: ${error}`;
  return `The output has no type ${expression}, where the plainest case had its type. If it is elsewhere, pass \`type\``;
}

/** The findings of each task. */
function checkTypes(output: CombinedOutput, tasks: readonly TypeTask[]): Map<TypeTask, Finding[]> {
  const found = new Map<TypeTask, Finding[]>();
  if (tasks.length === 0) return found;
  const exported = exportsOf(output, [...new Set(tasks.map(({ document }) => document))]);
  const probes = new Map<TypeTask, TypeExpression>();
  for (const task of tasks) {
    const { document, each, adapter } = task;
    const exports = exported.get(document) ?? [];
    const folder = output.folderOf(document);
    try {
      const expression = adapter(each.name, kindOf(each.role));
      if (isText(expression)) probes.set(task, { expression, exports, folder });
      else
        found.set(task, [
          unreached(task, `The type adapter returned ${show(expression)}, not a type expression`, exports),
        ]);
    } catch (thrown) {
      found.set(task, [unreached(task, `The type adapter threw ${describeThrown(thrown)}`, exports)]);
    }
  }
  if (probes.size === 0) return found;
  const fragments = new Map(Array.from(probes, ([task, probe]) => [task, fragmentProbes(task, probe)]));
  const all = [...probes.values(), ...[...fragments.values()].flat()];
  return withTypeExpressions(output.compilers.native, output.workspace, all, (probed) => {
    const types = new Map<TypeTask, TypeNode>();
    for (const [task, probe] of probes) {
      const type = probed.get(probe) as TypeNode | string;
      if (typeof type !== 'string') types.set(task, type);
      else found.set(task, [unreached(task, describeMiss(task, probe.expression, output.tidy(type)), probe.exports)]);
    }
    prefetchForFit([...types.values()]);
    for (const [task, type] of types) {
      const expression = probes.get(task)?.expression ?? '';
      const lost = fragments.get(task)?.find((probe) => {
        const fragment = probed.get(probe);
        return typeof fragment === 'object' && lacksMask(type, fragment);
      });
      found.set(task, lost ? [unmasked(task, expression, lost.expression)] : judge(task, type, expression));
    }
    return found;
  });
}

/** The findings of each task whose validator infers a type. */
function checkInferred(output: CombinedOutput, tasks: readonly InferredTask[]): Map<InferredTask, Finding[]> {
  if (tasks.length === 0) return new Map();
  return withInferredTypes(output, tasks, (types) => {
    prefetchForFit([...types.values()]);
    return new Map(Array.from(types, ([task, type]) => [task, judge(task, type, task.validator)]));
  });
}

function checkPlainest({ output, document, plain }: Trial, adapter: TypeAdapter): Finding[] {
  return [...checkTypes(output, [{ document, each: plain, adapter }]).values()].flat();
}

function detectTypes({ output, document, plain }: Trial, { definition }: Plan): Candidate<TypeAdapter>[] {
  const exports = exportsOf(output, [document]).get(document) ?? [];
  const generated = exports.filter(({ files }) => document.files.has(files[0] ?? '')).map(({ name }) => name);
  if (isPart(plain.role)) {
    // There are many, so they are all tried in one program.
    const guesses = partCandidates(generated, plain, plain.role);
    const tasks = guesses.map(({ adapter }): TypeTask => ({ document, each: plain, adapter }));
    const found = checkTypes(output, tasks);
    return guesses.filter((_, index) => found.get(tasks[index] as TypeTask)?.length === 0);
  }
  const candidates = typeCandidates(generated, plain);
  // Where a type need not look like its JSON, one that does not is no fault.
  const mayDiffer = definition?.looksLikeJson !== undefined;
  return mayDiffer ? candidates.map((each) => ({ ...each, isSure: false })) : candidates;
}

export const TYPE: CheckDefinition = {
  name: 'type',
  adapter: 'detected',
  start(plan) {
    const { spec } = plan;
    const adapters = new Adapters('type', spec.type);
    /** The kinds of subject whose validators infer a type, which is searched for `any`. */
    const inferring = new Set<Role>();
    const judged = new WeakSet<Case>();

    function typeTaskOf({ document, each }: Subject): TypeTask | [] {
      const adapter = adapters.for(each.role);
      const needsMasks = plan.edition > 1 && !each.isUsers && kindOf(each.role) === 'operation';
      const fragments = adapter && needsMasks ? plan.definition?.fragmentsSpreadIn?.(each.snippet) : undefined;
      return adapter ? { document, each, adapter, isDetected: !spec.type, fragments } : [];
    }

    function inferredTaskOf(output: CombinedOutput, { document, each }: Subject): InferredTask | [] {
      // A validator that has failed infers a wrong type, which is no second fault.
      const validator = inferring.has(each.role) && output.passedValidatorsOf(document).get(each);
      return validator ? { document, each, validator } : [];
    }

    return {
      adapters,
      async adapt(trial) {
        const { role } = trial.plain;
        if (role === 'request') return undefined;
        return adapters.choose(
          role,
          (adapter) => checkPlainest(trial, adapter),
          () => detectTypes(trial, plan),
        );
      },
      afterAdapting(trial) {
        const { output, document, plain } = trial;
        const validator = output.passedValidatorsOf(document).get(plain);
        if (validator === undefined) return;
        // If even the plainest one infers `any`, as in JavaScript, the validators are not meant to have types.
        const [findings = []] = checkInferred(output, [{ document, each: plain, validator }]).values();
        if (findings.length > 0) return;
        inferring.add(plain.role);
        // It would be said again for each part.
        if (isPart(plain.role) && adapters.for(plain.role)) return;
        adapters.addLabel(plain.role, '`any` in what the validator infers');
      },
      checkAfterCases(output, documents) {
        const subjects = documents
          .flatMap((document) => document.cases.map((each): Subject => ({ document, each })))
          .filter(({ each }) => each.values.some(({ appliesToTypes }) => appliesToTypes));
        const typeTasks = subjects.flatMap(typeTaskOf);
        const inferredTasks = subjects.flatMap((subject) => inferredTaskOf(output, subject));
        for (const { each } of [...typeTasks, ...inferredTasks]) judged.add(each);
        const found: Findings = new Map();
        for (const [{ document, each }, findings] of checkTypes(output, typeTasks)) {
          const isUnnamed = isPart(each.role) && findings.some(({ check }) => check === 'adapter');
          if (isUnnamed) judged.delete(each);
          else addFindings(found, [[document, findings]]);
        }
        for (const [{ document }, findings] of checkInferred(output, inferredTasks))
          addFindings(found, [[document, findings]]);
        return found;
      },
      judges: (each) => judged.has(each),
      scopes: () => [...adapters.roles, ...Array.from(inferring, (role) => `${role}/inferred`)],
      note: () => adapters.note("no export is plainly the subject's type; pass `type`"),
    };
  },
};
