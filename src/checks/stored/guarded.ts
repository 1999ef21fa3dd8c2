// What a snapshot guards, and neither the types of the exports nor a run of the code would show.
import { clip } from '../../base/diagnostics/wording.js';
import { isDeclaration } from '../../base/sources/paths.js';
import type { Declaration } from '../behavior/changes/module.js';
import type { DeclarationPair, ModuleDiff } from '../behavior/changes/module-diff.js';
import type { Tree } from '../behavior/changes/tree.js';
import type { Change } from '../behavior/changes/tree-diff.js';
import { type Finding, unverified } from '../behavior/findings.js';
import { fileMarksOf, type Mark, marksOf } from './comments.js';
import { hiddenChangeIn } from './hidden.js';
import { whyImportsDiffer } from './imports.js';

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

const TURNS_OFF_FOR_FILE = /^((es|ox|ts)lint[-:]disable(?![-:])|biome-ignore-all|\S+-ignore-file)/;

/**
 * A linter that is turned off for a file finds no fault that it did not find before, so such a banner may come, and may
 * take the place of one for some rules.
 */
function withoutIdleBanners(before: readonly Mark[], after: readonly Mark[]): [readonly Mark[], readonly Mark[]] {
  if ([...before, ...after].some(({ text }) => /lint[-:]enable/.test(text))) return [before, after];
  const isCovered = ({ text }: Mark): boolean =>
    TURNS_OFF_FOR_FILE.test(text) && after.some((each) => each.text === text || each.text === text.split(' ')[0]);
  return [before.filter((each) => !isCovered(each)), after.filter(({ text }) => !TURNS_OFF_FOR_FILE.test(text))];
}

const MODIFIERS = /isConst=|isAbstract=|accessibility=(private|protected)/g;
const modifiersOf = ({ label }: Tree): string => label.match(MODIFIERS)?.join() ?? '';

function changesModifiers({ before, after }: Change): boolean {
  if (!before || !after || !/^(TsEnumDeclaration|Class\w+|Constructor)$/.test(before.type)) return false;
  return modifiersOf(before) !== modifiersOf(after);
}

/** Of a variable that is only declared, the keyword is all that says whether it can change. */
function keywordOf({ node, module }: Declaration): unknown {
  return node.type === 'VariableDeclaration' && (node.declare || isDeclaration(module.path)) ? node.kind : undefined;
}

function compareDeclarations(pair: DeclarationPair, diff: ModuleDiff): Finding[] {
  const { before, after, changes } = pair;
  const name = (after ?? before)?.names[0] ?? diff.after.path;
  const findings =
    before && after && before.fullText !== after.fullText ? compareMarks(name, marksOf(before), marksOf(after)) : [];
  if (changes.some(changesModifiers))
    return [...findings, { name, problem: 'has gained or lost `const`, `abstract`, `private` or `protected`.' }];
  const [old, now] = [before, after].map((each) => each && keywordOf(each));
  if (old && now && old !== now)
    return [...findings, { name, problem: `is declared with \`${now}\` in place of \`${old}\`.` }];
  const what = hiddenChangeIn(pair, diff);
  return what ? [...findings, unverified(name, `has a change in ${what}, whose effect cannot be seen.`)] : findings;
}

export function guardedChanges(diff: ModuleDiff, isSameCode: boolean): Finding[] {
  const { before, after, pairs } = diff;
  const { path } = after;
  const imports = isSameCode ? undefined : whyImportsDiffer(before, after);
  return [
    ...compareMarks(path, ...withoutIdleBanners(fileMarksOf(before), fileMarksOf(after))),
    ...pairs.flatMap((pair) => compareDeclarations(pair, diff)),
    ...(imports ? [unverified(path, `${imports}, which may work for some users and not for others.`)] : []),
  ].map((each) => ({ ...each, file: path }));
}
