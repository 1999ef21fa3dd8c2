// Comments that keep TypeScript from reporting errors.
import { type Node, SyntaxKind } from 'typescript/ast';
import { isCode } from '../../base/sources/paths.js';
import type { Session } from '../process/session.js';
import { findNode } from './walk.js';

export type Suppression = 'nocheck' | 'ignore' | 'expect-error';

const DIRECTIVE = /@ts-(nocheck|ignore|expect-error)/gi;

/** The tokens in which text can look like a comment. */
const TEXTS = new Set([
  SyntaxKind.StringLiteral,
  SyntaxKind.RegularExpressionLiteral,
  SyntaxKind.NoSubstitutionTemplateLiteral,
  SyntaxKind.TemplateHead,
  SyntaxKind.TemplateMiddle,
  SyntaxKind.TemplateTail,
  SyntaxKind.JsxText,
]);

function isInText(tree: Node, offset: number): boolean {
  const spansOffset = (node: Node): boolean => node.pos <= offset && offset < node.end;
  const token = findNode(tree, (node) => spansOffset(node) && TEXTS.has(node.kind), spansOffset);
  // A token's span includes the comments in front of it.
  return token !== undefined && (token.kind === SyntaxKind.JsxText || offset >= token.getStart());
}

export interface FoundSuppression {
  readonly kind: Suppression;
  readonly offset: number;
  /** From 1. */
  readonly line: number;
}

export function suppressionsIn(session: Session, path: string, text: string): FoundSuppression[] {
  const matches = isCode(path) ? [...text.matchAll(DIRECTIVE)] : [];
  if (matches.length === 0) return [];
  const tree = session.parse(path, text);
  return matches
    .filter(({ index }) => !isInText(tree, index))
    .map(({ index, 1: kind = '' }) => ({
      kind: kind.toLowerCase() as Suppression,
      offset: index,
      line: tree.getLineAndCharacterOfPosition(index).line + 1,
    }));
}

/** Those of the files that have suppressions of these kinds, without them. All positions stay as they are. */
export function withoutSuppressions(
  session: Session,
  files: ReadonlyMap<string, string>,
  kinds: readonly Suppression[],
): Map<string, string> {
  const changed = new Map<string, string>();
  for (const [path, text] of files) {
    const found = suppressionsIn(session, path, text).filter(({ kind }) => kinds.includes(kind));
    const offsets = new Set(found.map(({ offset }) => offset));
    if (offsets.size === 0) continue;
    changed.set(
      path,
      text.replace(DIRECTIVE, (whole, _, offset) => (offsets.has(offset) ? `_${whole.slice(1)}` : whole)),
    );
  }
  return changed;
}
