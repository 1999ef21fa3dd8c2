// The names that a generator's own output uses: its helpers, its imports, and its variables.

import { isCode } from '../../base/sources/paths.js';
import type { SyntaxNode } from '../../typescript/programs/swc.js';
import { walkEstree } from '../../typescript/programs/walk-estree.js';
import type { OwnNames } from '../cases/case.js';
import { SUBJECT_NAME } from '../output/case-tracer.js';
import { treeOf } from '../output/syntax.js';
import type { Document } from './document.js';

/** Each is a case that may need a run of its own. */
const MOST = { declared: 25, derived: 8, inner: 30 };

const nameOf = (node: unknown): string[] => {
  const { type, value } = (node ?? {}) as SyntaxNode;
  return type === 'Identifier' ? [value as string] : [];
};

function declaredBy(statement: SyntaxNode): string[] {
  const { declaration, declarations = [], specifiers = [], id, identifier } = statement;
  if (declaration) return declaredBy(declaration as SyntaxNode);
  const parts = [...(declarations as SyntaxNode[]), ...(specifiers as SyntaxNode[])];
  return [id, identifier, ...parts.map((part) => part.id ?? part.local)].flatMap(nameOf);
}

/** Parameters, variables and members, and the globals that are read. */
function namesInside(statement: SyntaxNode): { inner: string[]; types: string[] } {
  const inner: string[] = [];
  const types: string[] = [];
  walkEstree(statement, ({ pat, id, key, params, typeName, object }) => {
    inner.push(...[pat, id, key, ...(Array.isArray(params) ? params : [])].flatMap(nameOf));
    types.push(...[typeName, object].flatMap(nameOf).filter((name) => /^[A-Z]/.test(name)));
  });
  return { inner, types };
}

/** `members` are those of the subject's type, with what it inherits. */
export function ownNamesIn(documents: readonly Document[], members: readonly string[]): OwnNames {
  const found = { declared: [] as string[], derived: [] as string[], inner: [...members] };
  const hasSubject = (name: string): boolean => name.search(SUBJECT_NAME) >= 0;
  const used: string[] = [];
  for (const [path, code] of documents.flatMap(({ files }) => [...files])) {
    // A separate file that mentions no subject is a runtime, whose names cannot collide with a schema's.
    if (!isCode(path) || !(hasSubject(code) || documents.every(({ files }) => files.size === 1))) continue;
    for (const statement of (treeOf(path, code)?.body ?? []) as SyntaxNode[]) {
      const declared = declaredBy(statement);
      found.declared.push(...declared.filter((name) => !hasSubject(name)));
      const derived = declared.filter((name) => hasSubject(name) && name.includes('Item'));
      found.derived.push(...derived.map((name) => name.replace(SUBJECT_NAME, '§').replace(/§_?Item/, '§')));
      const { inner, types } = namesInside(statement);
      if (declared.some(hasSubject)) found.inner.push(...inner);
      used.push(...types);
    }
  }
  const pick = (names: readonly string[], most: number): string[] =>
    [...new Set(names)].filter((name) => !hasSubject(name) && name !== '§').slice(0, most);
  return {
    declared: pick([...found.declared, ...used], MOST.declared),
    derived: pick(found.derived, MOST.derived),
    inner: pick(found.inner, MOST.inner),
  };
}
