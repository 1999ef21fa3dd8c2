import { describeThrown } from '../../base/diagnostics/crash.js';
import { isText } from '../../base/diagnostics/misuse.js';
import { clip, list, nearestFirst, show } from '../../base/diagnostics/wording.js';
import { compiledName } from '../../base/sources/paths.js';
import { type TypeExpression, withTypeExpressions } from '../../typescript/types/expressions.js';
import { type Fit, fitOf, IMPLIED, prefetchForFit } from '../../typescript/types/fit.js';
import { prefetch, type TypeNode } from '../../typescript/types/structure.js';
import { Adapters, type Candidate } from '../adapters/adapters.js';
import { partCandidates, typeCandidates } from '../adapters/detect.js';
import { type Case, isPart, kindOf, type Role, type Value } from '../cases/case.js';
import type { CombinedOutput } from '../output/combined-output.js';
import { describeBreach, excerptOf, jsonText, lines, plainestFirst } from '../output/evidence.js';
import { exportsOf } from '../output/exports.js';
import type { Plan } from '../plan.js';
import type { Document } from '../run/document.js';
import type { ConformanceSpec } from '../spec.js';
import type { CheckDefinition, Trial } from './check.js';
import { addFindings, type Finding, type Findings } from './finding.js';
import { lacksMask } from './masks.js';

export type TypeAdapter = Exclude<ConformanceSpec['type'], false | undefined>;

/** A case, and where to find its type: through an adapter, or as what an exported validator infers. */
interface TypeTask {
  readonly document: Document;
  readonly each: Case;
  readonly source: TypeAdapter | { readonly validator: string };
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

function judge({ document, each, source }: TypeTask, type: TypeNode, expression: string): Finding[] {
  const isInferred = typeof source !== 'function';
  const subject = isInferred ? "The validator's inferred type" : clip(expression, 100);
  const finding = (signature: string, heading: string, detail?: string): Finding[] => {
    const names = isInferred ? [source.validator] : (expression.match(/[\w$]+/g) ?? []);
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
    const { document, each, source } = task;
    const exports = exported.get(document) ?? [];
    const folder = output.folderOf(document);
    if (typeof source !== 'function') {
      const file = exports.find(({ name }) => name === source.validator)?.files[0];
      const module = `import(${JSON.stringify(`./${compiledName(output.tidy(file ?? ''))}`)})`;
      if (file)
        probes.set(task, { expression: `(typeof ${module})[${JSON.stringify(source.validator)}]`, exports, folder });
      continue;
    }
    try {
      const expression = source(each.name, kindOf(each.role));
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
    const validators = [...probes].flatMap(([{ source }, probe]) => {
      const type = probed.get(probe);
      return typeof source !== 'function' && typeof type === 'object' ? type : [];
    });
    prefetch(validators, 'validates');
    for (const [task, probe] of probes) {
      const type = probed.get(probe) as TypeNode | string;
      if (typeof task.source !== 'function') {
        // A validator that is itself `any` infers that too.
        const inferred =
          typeof type === 'string' ? undefined : (type.validates?.output ?? (type.form.kind === 'keyword' && type));
        if (inferred) types.set(task, inferred);
      } else if (typeof type !== 'string') types.set(task, type);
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

function checkPlainest({ output, document, plain }: Trial, source: TypeTask['source']): Finding[] {
  return [...checkTypes(output, [{ document, each: plain, source }]).values()].flat();
}

function detectTypes({ output, document, plain }: Trial, { definition }: Plan): Candidate<TypeAdapter>[] {
  const exports = exportsOf(output, [document]).get(document) ?? [];
  const generated = exports.filter(({ files }) => document.files.has(files[0] ?? '')).map(({ name }) => name);
  if (isPart(plain.role)) {
    // There are many, so they are all tried in one program.
    const guesses = partCandidates(generated, plain, plain.role);
    const tasks = guesses.map(({ adapter }): TypeTask => ({ document, each: plain, source: adapter }));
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

    function tasksOf(output: CombinedOutput, document: Document, each: Case): TypeTask[] {
      if (!each.values.some(({ appliesToTypes }) => appliesToTypes)) return [];
      // A validator that has failed infers a wrong type, which is no second fault.
      const validator = inferring.has(each.role) && output.passedValidatorsOf(document).get(each);
      const sources = [adapters.for(each.role), validator ? { validator } : undefined];
      if (sources.some(Boolean)) judged.add(each);
      const needsMasks = plan.edition > 1 && !each.isUsers && kindOf(each.role) === 'operation';
      const fragments = needsMasks ? plan.definition?.fragmentsSpreadIn?.(each.snippet) : undefined;
      return sources.flatMap((source) =>
        source
          ? { document, each, source, isDetected: !spec.type, ...(typeof source === 'function' && { fragments }) }
          : [],
      );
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
        // If even the plainest one infers `any`, as in JavaScript, the validators are not meant to have types.
        if (validator === undefined || checkPlainest(trial, { validator }).length > 0) return;
        inferring.add(plain.role);
        // It would be said again for each part.
        if (isPart(plain.role) && adapters.for(plain.role)) return;
        adapters.addLabel(plain.role, '`any` in what the validator infers');
      },
      checkAfterCases(output, documents) {
        const tasks = documents.flatMap((document) =>
          document.cases.flatMap((each) => tasksOf(output, document, each)),
        );
        const found: Findings = new Map();
        for (const [{ document, each, source }, findings] of checkTypes(output, tasks)) {
          const isUnnamed = isPart(each.role) && findings.some(({ check }) => check === 'adapter');
          if (!isUnnamed) addFindings(found, [[document, findings]]);
          else if (typeof source === 'function') judged.delete(each);
        }
        return found;
      },
      judges: (each) => judged.has(each),
      scopes: () => [...adapters.roles, ...Array.from(inferring, (role) => `${role}/inferred`)],
      note: () => adapters.note("no export is plainly the subject's type; pass `type`"),
    };
  },
};
