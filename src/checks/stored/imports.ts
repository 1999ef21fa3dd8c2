// Which changes to the imports of stored output are only of spelling, and which could matter to its users.
import { posix } from 'node:path';
import { isRelativeSpecifier } from '../../base/sources/paths.js';
import type { ParsedModule } from '../behavior/changes/module.js';
import type { ModuleDiff } from '../behavior/changes/module-diff.js';
import type { Tree } from '../behavior/changes/tree.js';
import type { Change } from '../behavior/changes/tree-diff.js';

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
export function whyImportsDiffer(before: ParsedModule, after: ParsedModule): string | undefined {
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
    const wasInTypes =
      !after.requests.includes(source) && before.text.replaceAll('"', "'").includes(`import('${source}')`);
    if ((!isRelativeSpecifier(source) && !wasInTypes) || forms.has('effect')) return `now imports '${source}'`;
  }
  const [dropped] = [...old].find(([source, forms]) => forms.has('effect') && !now.has(source)) ?? [];
  if (dropped) return `no longer imports '${dropped}'`;
  const forEffect = ({ requests }: ParsedModule): string =>
    requests.filter((source) => old.get(source)?.has('effect') && now.get(source)?.has('effect')).join();
  return forEffect(before) === forEffect(after) ? undefined : 'imports modules for their effects in another order';
}

/** For `a` of `import { a }`, and for `all.a` of `import * as all`, the export and its module. */
function importedAt(node: Tree | undefined, module: ParsedModule): string | undefined {
  const [name, member] = /^(MemberExpression|TsQualifiedName)$/.test(node?.type ?? '')
    ? (node as Tree).children
    : [node];
  const imported = module.topLevel.has(name?.variable ?? '') ? module.imports.get(String(name?.value)) : undefined;
  if (!imported) return undefined;
  if (!member) return `${imported.name} of ${imported.source}`;
  return imported.name === '*' && member.type === 'Identifier' ? `${member.value} of ${imported.source}` : undefined;
}

/** Whether both versions name the same export of another module, one of them through its namespace. */
export function respellsImport({ before, after }: Change, diff: ModuleDiff): boolean {
  const old = importedAt(before, diff.before);
  return old !== undefined && old === importedAt(after, diff.after);
}
