// What has changed between two compilations, in their sources and in the JavaScript that runs.
import { basename } from 'node:path';
import { isDeepStrictEqual } from 'node:util';
import { isCode, isDeclaration, isInPackage, isRelativeSpecifier } from '../../../base/sources/paths.js';
import { type Details, runnableFiles } from '../../../fixture/pipeline/result.js';
import { parseDeclarations, parseJavaScript, parseTypeScript, SwcError } from '../../../typescript/programs/swc.js';
import { Dependencies, namesOf, namesWrittenBy } from './dependencies.js';
import { type Declaration, ParsedModule } from './module.js';
import { type DeclarationPair, diffModules, type ModuleDiff } from './module-diff.js';
import type { Knowledge } from './simplify/names.js';
import { Simplification } from './simplify/simplify.js';
import { ancestry, childOf, isFunction, type Tree } from './tree.js';

export type SideName = 'actual' | 'reference';
export const SIDES: readonly SideName[] = ['reference', 'actual'];

export interface Changes {
  /** By path. A file that one side lacks is empty there. */
  readonly diffs: ReadonlyMap<string, ModuleDiff>;
  readonly dependencies: Dependencies;
  /** The changed declarations that seem to write to a top-level variable. */
  readonly writers: readonly string[];
  /** Whether the changes could reach anything. */
  readonly isUnbounded: boolean;
  /** Whether a top-level name can reach anything that has changed. */
  affects(name: string): boolean;
}

export function declarationsOf({ before, after }: DeclarationPair): Declaration[] {
  return [before, after].filter((each) => each !== undefined);
}

export const isChanged = ({ changes, isIdle }: DeclarationPair): boolean => changes.length > 0 && !isIdle;

/** Both versions of each declaration that has changed. */
export function changedIn(diffs: Iterable<ModuleDiff>): Declaration[] {
  return [...diffs].flatMap(({ pairs }) => pairs.filter(isChanged).flatMap(declarationsOf));
}

/** Whether a node is in the body of a function whose result has a written type, so that no type outside depends on it. */
function isBehindSignature(node: Tree | undefined): boolean {
  const hasResultType = ({ role, parent }: Tree): boolean =>
    role === 'body' && parent !== undefined && isFunction(parent) && childOf(parent, 'returnType') !== undefined;
  return !node || ancestry(node).some(hasResultType);
}

/** False if all that has changed in the sources is behind such signatures. */
export function mayChangeTypes({ diffs, isUnbounded }: Changes): boolean {
  const isHarmless = ({ pairs, moved, rebound, hasSameImports }: ModuleDiff): boolean =>
    hasSameImports &&
    moved.length + rebound.length === 0 &&
    pairs.every(({ changes }) => changes.every(({ before, after }) => [before, after].every(isBehindSignature)));
  return isUnbounded || ![...diffs.values()].every(isHarmless);
}

export function parseSource(path: string, text: string): ParsedModule {
  if (isDeclaration(path)) return new ParsedModule(path, text, parseDeclarations(text));
  return new ParsedModule(path, text, parseTypeScript(text, /\.[cm]?js$/.test(path) ? 'a.tsx' : path));
}

const READS_FILES = /['"](node:)?(fs|module)['"/]|\b(import|require)\s*\(\s*[^'"\s]/;

/** Whether all that is not the fixture's own code is the same: its data, its packages, and what is put in their place. */
function hasSameSurroundings(reference: Details, actual: Details): boolean {
  const code = [reference, actual].flatMap(({ workspace }) =>
    [...workspace.files].flatMap(([path, text]) => (isCode(path) ? text : [])),
  );
  const isRead = (path: string): boolean =>
    isInPackage(path) ||
    path.endsWith('package.json') ||
    code.some((text) => READS_FILES.test(text) || text.includes(basename(path)));
  const dataOf = ({ workspace }: Details): Map<string, string> =>
    new Map([...workspace.files].filter(([path]) => (!isCode(path) || isInPackage(path)) && isRead(path)));
  const isProvidedAlike = (name: string): boolean => reference.settings.provide[name] === actual.settings.provide[name];
  return (
    isDeepStrictEqual(dataOf(reference), dataOf(actual)) &&
    Object.keys({ ...reference.settings.provide, ...actual.settings.provide }).every(isProvidedAlike) &&
    (['root', 'tsconfig', 'compilerOptions', 'alias', 'typescript', 'transpiler'] as const).every((name) =>
      isDeepStrictEqual(reference.settings[name], actual.settings[name]),
    )
  );
}

/** The imports whose presence and order can matter to any code: the fixture's modules, and what is imported for its effect. */
function loadOrderOf({ requests, imports, exports }: ParsedModule): string[] {
  const named = new Set([...imports.values(), ...exports.values()].map(({ source }) => source));
  return [...new Set(requests)].filter((source) => isRelativeSpecifier(source) || !named.has(source));
}

/** The names that a change starts from, or undefined if it could reach anything. */
function changedNames(diff: ModuleDiff): string[] | undefined {
  const { moved, rebound, before, after } = diff;
  const changed = changedIn([diff]);
  // A statement such as `declare global` or `lib.configure(…)` reaches code that does not mention it.
  if (changed.some((each) => each.names.length === 0) || rebound.some((name) => name.startsWith('* ')))
    return undefined;
  if (!isDeepStrictEqual(loadOrderOf(before), loadOrderOf(after))) return undefined;
  const reordered = moved.filter(({ isInert }) => !isInert);
  return [...[...changed, ...reordered].flatMap(namesOf), ...changed.flatMap(namesWrittenBy), ...rebound];
}

export type KnowledgeOf = (side: SideName, path: string) => Knowledge;

type Texts = ReadonlyMap<string, string>;

interface Reading {
  readonly reference: Texts;
  readonly actual: Texts;
  readonly isAllOtherSame: boolean;
  /** Diffs that have been made already. */
  readonly known?: ReadonlyMap<string, ModuleDiff> | undefined;
  /** Given if the trees are to be simplified. */
  readonly knowledge?: KnowledgeOf;
  parse(path: string, text: string, side: SideName): ParsedModule;
}

/** Each path with itself. If each side has one file of its own, in the same folder and language, those go together. */
function pairedPaths(reference: Texts, actual: Texts): (readonly [string, string])[] {
  const all = [...new Set([...reference.keys(), ...actual.keys()])];
  const [old = '', ...moreOld] = all.filter((path) => !actual.has(path));
  const [now = '', ...moreNew] = all.filter((path) => !reference.has(path));
  const withoutName = (path: string): string => path.replace(/(?<=^|\/)[^/.]*(?=[^/]*$)/, '');
  // A file that others may import is not the same under another name.
  const isNamed = (path: string): boolean =>
    [...reference.values(), ...actual.values()].some((text) => text.includes(`/${basename(path).split('.')[0]}`));
  const isRenamed =
    old !== '' &&
    now !== '' &&
    moreOld.length + moreNew.length === 0 &&
    withoutName(old) === withoutName(now) &&
    ![old, now].some(isNamed);
  return all.flatMap((path) =>
    isRenamed && path === old ? [] : [[isRenamed && path === now ? old : path, path] as const],
  );
}

function changesBetween({ reference, actual, isAllOtherSame, known, knowledge, parse }: Reading): Changes {
  const diffs = new Map<string, ModuleDiff>();
  let isUnbounded = !isAllOtherSame;
  for (const [oldPath, path] of pairedPaths(reference, actual)) {
    const oldText = reference.get(oldPath) ?? '';
    const newText = actual.get(path) ?? '';
    try {
      const made = known?.get(path);
      const before = made?.before ?? parse(oldPath, oldText, 'reference');
      const after = made?.after ?? (newText === oldText && oldPath === path ? before : parse(path, newText, 'actual'));
      const simplified = knowledge && {
        before: new Simplification(before, knowledge('reference', path)),
        after: new Simplification(after, knowledge('actual', path)),
      };
      diffs.set(path, made ?? diffModules(before, after, simplified));
    } catch (error) {
      // swc refuses a few things that TypeScript accepts. Without a tree, anything may have changed.
      if (!(error instanceof SwcError)) throw error;
      isUnbounded = true;
    }
  }
  const starts = Array.from(diffs.values(), changedNames);
  const dependencies = new Dependencies(new Set([...diffs.values()].flatMap(({ before, after }) => [before, after])));
  const affected = dependencies.usersOf(starts.flatMap((names) => names ?? []));
  isUnbounded ||= starts.includes(undefined);
  const changed = changedIn(diffs.values());
  const writers = changed.filter((each) => namesWrittenBy(each).length > 0).flatMap(namesOf);
  return { diffs, dependencies, writers, isUnbounded, affects: (name) => isUnbounded || affected.has(name) };
}

/** The changes to the code among some files as it is written, types included. */
export function writtenChanges(
  reference: Texts,
  actual: Texts,
  known: Reading['known'],
  isAllOtherSame = true,
): Changes {
  const codeOf = (files: Texts): Texts => new Map([...files].filter(([path]) => isCode(path) && !isInPackage(path)));
  return changesBetween({
    reference: codeOf(reference),
    actual: codeOf(actual),
    isAllOtherSame,
    known,
    parse: parseSource,
  });
}

export function sourceChanges(reference: Details, actual: Details, known?: Reading['known']): Changes {
  return writtenChanges(
    reference.workspace.files,
    actual.workspace.files,
    known,
    hasSameSurroundings(reference, actual),
  );
}

/** The changes to the JavaScript that runs, in which a change of types alone leaves no trace. */
export function runtimeChanges(reference: Details, actual: Details, knowledge: KnowledgeOf): Changes {
  const sides = { reference, actual };
  let isAllOtherSame = hasSameSurroundings(reference, actual);
  const codeOf = ({ graph, workspace }: Details): Texts => {
    const texts = new Map<string, string>();
    for (const file of runnableFiles(workspace, workspace.files.keys())) {
      try {
        texts.set(workspace.relative(file), graph.record(file).code);
      } catch {
        // If the file is needed, loading it says what is wrong.
        isAllOtherSame = false;
      }
    }
    return texts;
  };
  const parse = (path: string, text: string, side: SideName): ParsedModule => {
    const { graph, workspace } = sides[side];
    const isModule = text === '' || graph.record(workspace.absolute(path)).format === 'esm';
    return new ParsedModule(path, text, parseJavaScript(text, isModule || 'commonjs'));
  };
  return changesBetween({
    reference: codeOf(reference),
    actual: codeOf(actual),
    parse,
    knowledge,
    isAllOtherSame,
  });
}
