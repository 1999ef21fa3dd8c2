// What a snapshot guards, and neither the types of the exports nor a run of the code would show.
import { posix } from 'node:path';
import { clip } from '../../base/diagnostics/wording.js';
import { isDeclaration, isRelativeSpecifier } from '../../base/sources/paths.js';
import type { ParsedModule } from '../behavior/changes/module.js';
import type { DeclarationPair, ModuleDiff } from '../behavior/changes/module-diff.js';
import { ancestry, childOf, nodesIn, type Tree } from '../behavior/changes/tree.js';
import { type Finding, unverified } from '../behavior/findings.js';
import { fileMarksOf, type Mark, marksOf } from './comments.js';

/** The marks of the first list that the second does not have as often. */
function without(marks: readonly Mark[], others: readonly Mark[]): Mark[] {
  const left = others.map((each) => JSON.stringify(each));
  return marks.filter((each) => {
    const index = left.indexOf(JSON.stringify(each));
    return index < 0 || left.splice(index, 1).length === 0;
  });
}

function compareMarks(name: string, before: readonly Mark[], after: readonly Mark[]): Finding[] {
  const lost = without(before, after);
  const gained = without(after, before);
  return Array.from(new Set([...lost, ...gained].map(({ place }) => place)), (place) => {
    const textOf = (marks: readonly Mark[]): string =>
      clip(marks.flatMap((each) => (each.place === place ? each.text : [])).join(' '), 300) || 'none';
    return {
      name: name + place,
      problem: 'has other directives or JSDoc tags:',
      reference: textOf(lost),
      actual: textOf(gained),
    };
  });
}

const MODIFIERS = /isConst=|isAbstract=|accessibility=(private|protected)/g;
const modifiersOf = ({ label }: Tree): string => label.match(MODIFIERS)?.join() ?? '';

/** Why a changed node is beyond what a comparison can judge, if it is. */
function whyHidden(node: Tree, isShallow: boolean): string | undefined {
  const around = ancestry(node);
  if ([...around, ...(isShallow ? [] : nodesIn(node))].some(({ type }) => type === 'Decorator')) return 'a decorator';
  if (around.some(({ type }) => type === 'TsExternalModuleReference')) return 'an import';
  if (node.type === 'StringLiteral' && node.parent?.type === 'TsImportType') return 'an import';
  const isAugmentation = (each: Tree): boolean =>
    each.type === 'TsModuleDeclaration' &&
    (each.label.includes('global=') || childOf(each, 'id')?.type === 'StringLiteral');
  if (around.some(isAugmentation)) return 'a `declare global` or `declare module`';
  const outside = around.some(({ type }) => type === 'FunctionBody') ? [] : around;
  return outside.some(({ label }) => label.includes('accessibility=protected')) ? 'a protected member' : undefined;
}

function compareDeclarations({ before, after, changes }: DeclarationPair, path: string): Finding[] {
  const name = (after ?? before)?.names[0] ?? path;
  const findings =
    before && after && before.fullText !== after.fullText ? compareMarks(name, marksOf(before), marksOf(after)) : [];
  for (const change of changes) {
    const { before: old, after: now, isShallow = false } = change;
    const isTelling = /^(TsEnumDeclaration|Class\w+|Constructor)$/.test(old?.type ?? '');
    if (old && now && isTelling && modifiersOf(old) !== modifiersOf(now))
      return [...findings, { name, problem: 'has gained or lost `const`, `abstract`, `private` or `protected`.' }];
    const what = [old, now].map((node) => node && whyHidden(node, isShallow)).find(Boolean);
    if (what) return [...findings, unverified(name, `has a change in ${what}, whose effect cannot be seen.`)];
  }
  return findings;
}

/** How a module is imported, in so far as that can decide whether users' tools find it and what they get. */
function importsOf({ imports, exports, requests }: ParsedModule): Map<string, Set<string>> {
  const forms = new Map<string, Set<string>>();
  for (const { source, name } of [...imports.values(), ...exports.values()]) {
    const form = name === '*' || name === 'default' ? name : 'names';
    if (source !== undefined) forms.set(source, (forms.get(source) ?? new Set()).add(form));
  }
  for (const source of requests) if (!forms.has(source)) forms.set(source, new Set(['effect']));
  return forms;
}

const stemOf = (source: string): string => posix.normalize(source).replace(/(\/index)?(\.[cm]?[jt]sx?)?\/?$/, '');

/** An import that is no longer needed may go, and one of another generated file may come. */
function whyImportsDiffer(before: ParsedModule, after: ParsedModule): string | undefined {
  const old = importsOf(before);
  const now = importsOf(after);
  for (const [source, forms] of now) {
    const oldForms = old.get(source);
    if (oldForms) {
      // What a default import gives depends on the user's tools. Named imports and a namespace do not.
      const isOtherForm = [...forms].some(
        (form) => !oldForms.has(form) && (form === 'default' || (form === '*' && oldForms.has('default'))),
      );
      if (isOtherForm) return `imports '${source}' in another way`;
      continue;
    }
    const spelling = [...old.keys()].find((each) => stemOf(each) === stemOf(source));
    if (spelling !== undefined) return `imports '${source}' in place of '${spelling}'`;
    if (!isRelativeSpecifier(source) || forms.has('effect')) return `now imports '${source}'`;
  }
  const [dropped] = [...old].find(([source, forms]) => forms.has('effect') && !now.has(source)) ?? [];
  return dropped && `no longer imports '${dropped}'`;
}

export function guardedChanges({ before, after, pairs }: ModuleDiff, isSameCode: boolean): Finding[] {
  const { path } = after;
  const imports = isSameCode ? undefined : whyImportsDiffer(before, after);
  const isGlobal = !isSameCode && isDeclaration(path) && after.exports.size + after.imports.size === 0;
  return [
    ...compareMarks(path, fileMarksOf(before), fileMarksOf(after)),
    ...pairs.flatMap((pair) => compareDeclarations(pair, path)),
    ...(imports ? [unverified(path, `${imports}, which may work for some users and not for others.`)] : []),
    ...(isGlobal ? [unverified(path, 'has changed global declarations, which are not compared.')] : []),
  ].map((each) => ({ ...each, file: path }));
}
