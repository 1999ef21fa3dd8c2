import { SyntaxKind as K } from 'typescript/ast';
import type { Symbol as CompilerSymbol } from 'typescript/sync';
import { walk } from '../../typescript/programs/walk.js';
import { docCommentsAt, type Tag, tagsIn } from '../elements/doc-comments.js';
import { type Syntax, variablesOf } from '../elements/syntax.js';
import type { View } from '../elements/view.js';
import { withoutShown } from './examples.js';

/** A decorator or JSDoc tag in the code, before it is known whether it is an annotation. */
export type Mark = { readonly host: Syntax } & (
  | {
      readonly decorator: Syntax;
      readonly callee: Syntax;
      symbol?: CompilerSymbol | undefined;
      readonly tag?: undefined;
    }
  | { readonly tag: Tag; readonly isAtTop: boolean; readonly decorator?: undefined }
);

export function withoutParentheses(node: Syntax): Syntax {
  return node.kind === K.ParenthesizedExpression && node.expression ? withoutParentheses(node.expression) : node;
}

function marksOf(file: Syntax): Mark[] {
  const text = file.text ?? '';
  const marks: Mark[] = [];
  const commented = new Set<number>();
  walk(file, (node) => {
    if (node === file) return true;
    const at = text.indexOf('@', node.pos);
    if (at < 0 || at >= node.end) return false;
    if (node.kind === K.Decorator && node.expression) {
      const expression = withoutParentheses(node.expression);
      const callee =
        expression.kind === K.CallExpression ? withoutParentheses(expression.expression as Syntax) : expression;
      marks.push({ host: node.parent, decorator: node, callee });
    } else if (!commented.has(node.pos)) {
      // A node starts where its first child does, and the comment belongs to the outermost.
      commented.add(node.pos);
      const hosts = node.kind === K.VariableStatement ? variablesOf(node) : [node];
      for (const [index, comment] of docCommentsAt(text, node.pos).entries()) {
        const isAtTop = node.pos === 0 && index === 0;
        const tags = withoutShown(comment, tagsIn(comment));
        marks.push(...tags.flatMap((tag) => hosts.map((host) => ({ host, tag, isAtTop }))));
      }
    }
    return true;
  });
  return marks;
}

function cacheOf(view: View): Map<string, Mark[]> {
  return view.memo.get('marks', () => new Map());
}

/** The marks in some files. All their decorators are resolved together. */
export function marksIn(view: View, files: readonly string[]): Mark[] {
  const cache = cacheOf(view);
  const unread = files.filter((file) => !cache.has(file));
  for (const file of unread) cache.set(file, []);
  // An `@` after a quote, as in a scoped package's name, is neither a decorator nor a tag.
  const candidates = unread.filter((file) => /(?<!['"\w])@/.test(view.workspace.read(file) ?? '@'));
  const found = view.sourceFiles(candidates).flatMap((file) => {
    const marks = marksOf(file);
    cache.set(file.getSourceFile().fileName, marks);
    return marks;
  });
  const decorators = found.filter((mark) => mark.decorator !== undefined);
  if (decorators.length > 0) {
    const symbols = view.targetsOf(
      view.checker.getSymbolAtLocation(decorators.map(({ callee }) => callee.argumentExpression ?? callee)),
    );
    for (const [index, mark] of decorators.entries()) mark.symbol = symbols[index];
  }
  return files.flatMap((file) => cache.get(file) ?? []);
}
