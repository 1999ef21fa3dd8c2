import { SyntaxKind as K } from 'typescript/ast';
import type { CompilerView } from './compiler-view.js';
import { type DocComment, docCommentsAt, docText, tagTexts } from './doc-comments.js';
import type { DocTag } from './model.js';
import { headOf, type Syntax } from './syntax.js';

function commentsOf(node: Syntax): DocComment[] {
  const { text } = node.getSourceFile();
  if (node.kind !== K.SourceFile) return docCommentsAt(text, headOf(node).pos);
  // The first comment is the module's only if the first statement has another, or is no declaration.
  const [first, second] = docCommentsAt(text, 0);
  const statement = node.statements?.[0];
  return first && (second || !statement || statement.kind === K.ImportDeclaration) ? [first] : [];
}

/** The text of the first of these declarations that has a comment. */
export function docOf(nodes: readonly Syntax[]): string | undefined {
  const comment = nodes.map((node) => commentsOf(node).at(-1)).find(Boolean);
  return comment && docText(comment);
}

export function tagsOf(view: CompilerView, nodes: readonly Syntax[]): DocTag[] {
  return nodes.flatMap((node) =>
    commentsOf(node)
      .flatMap(tagTexts)
      .map(({ name, text, offset }) => Object.freeze({ name, text, position: view.place(node, offset) })),
  );
}
