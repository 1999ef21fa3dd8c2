import { describeThrown } from '../../base/diagnostics/crash.js';
import { isText } from '../../base/diagnostics/misuse.js';
import { clip, list, nearestFirst, show } from '../../base/diagnostics/wording.js';
import { compiledName } from '../../base/sources/paths.js';
import { type Export, listExports } from '../../typescript/types/exports.js';
import { type TypeExpression, withTypeExpressions } from '../../typescript/types/expressions.js';
import { type Fit, fitOf, IMPLIED, prefetchForFit } from '../../typescript/types/fit.js';
import type { TypeNode } from '../../typescript/types/structure.js';
import type { Case, Value } from '../model/case.js';
import type { Document } from '../run/document.js';
import type { Finding } from '../run/finding.js';
import type { Site } from '../run/site.js';
import type { ConformanceSpec, SubjectKind } from '../spec.js';
import { excerptOf, jsonText, lines, plainestFirst } from './evidence.js';
import { describeBreach } from './validator.js';

export type TypeAdapter = Exclude<ConformanceSpec['type'], false | undefined>;

/** A case, and where to find its type: through an adapter, or as what an exported validator infers. */
export interface TypeTask {
  readonly document: Document;
  readonly each: Case;
  readonly source: TypeAdapter | { readonly validator: string };
}

/** For each document what it exports, the generated files' first. */
export function exportsOf(site: Site, documents: readonly Document[]): Map<Document, Export[]> {
  const { workspace, native, compilers } = site;
  const found = new Map(documents.map((document): [Document, Export[]] => [document, []]));
  const generated = site.gather(documents, 'files');
  const isGenerated = ({ files }: Export): number => Number(files.some((file) => generated.has(file)));
  const all = listExports(native, workspace.rootsAmong(site.gather(documents, 'all'), compilers.native.options));
  for (const each of all.sort((a, b) => isGenerated(b) - isGenerated(a)))
    found.get(site.documentAt({ file: each.files[0] }) as Document)?.push(each);
  return found;
}

/** Where an `any` takes the very part of a value that is wrong. */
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
  const values = plainestFirst(each.values.filter(({ bindsTypes }) => bindsTypes));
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

function unreached({ each }: TypeTask, how: string, exports: TypeExpression['exports']): Finding {
  const names = nearestFirst(each.name, new Set(exports.map(({ name }) => name)));
  const message = lines(`The type adapter ${how}`, `The exports are: ${list(names, 8)}.`);
  return { check: 'adapter', message, signature: 'type', owner: each };
}

/** The findings of each task. */
export function checkTypes(site: Site, tasks: readonly TypeTask[]): Map<TypeTask, Finding[]> {
  const found = new Map<TypeTask, Finding[]>();
  if (tasks.length === 0) return found;
  const exported = exportsOf(site, [...new Set(tasks.map(({ document }) => document))]);
  const probes = new Map<TypeTask, TypeExpression>();
  for (const task of tasks) {
    const { document, each, source } = task;
    const [exports, folder] = [exported.get(document) as Export[], site.folderOf(document)];
    if (typeof source !== 'function') {
      const file = exports.find(({ name }) => name === source.validator)?.files[0];
      const module = `import(${JSON.stringify(`./${compiledName(site.tidy(file ?? ''))}`)})`;
      if (file)
        probes.set(task, { expression: `(typeof ${module})[${JSON.stringify(source.validator)}]`, exports, folder });
      continue;
    }
    try {
      const expression = source(each.name, each.role as SubjectKind);
      if (isText(expression)) probes.set(task, { expression, exports, folder });
      else found.set(task, [unreached(task, `returned ${show(expression)}, not a type expression`, exports)]);
    } catch (thrown) {
      found.set(task, [unreached(task, `threw ${describeThrown(thrown)}`, exports)]);
    }
  }
  if (probes.size === 0) return found;
  return withTypeExpressions(site.compilers.native, site.workspace, [...probes.values()], (probed) => {
    const types = new Map<TypeTask, TypeNode>();
    for (const [task, probe] of probes) {
      const type = probed.get(probe) as TypeNode | string;
      if (typeof task.source !== 'function') {
        // A validator that is itself `any` infers that too.
        const inferred =
          typeof type === 'string' ? undefined : (type.validates?.output ?? (type.form.kind === 'keyword' && type));
        if (inferred) types.set(task, inferred);
      } else if (typeof type !== 'string') types.set(task, type);
      else
        found.set(task, [
          unreached(task, `gave ${probe.expression}, which does not compile: ${site.tidy(type)}`, probe.exports),
        ]);
    }
    prefetchForFit([...types.values()]);
    for (const [task, type] of types) found.set(task, judge(task, type, probes.get(task)?.expression ?? ''));
    return found;
  });
}
