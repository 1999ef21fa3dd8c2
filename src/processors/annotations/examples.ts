// An `@example` may show a decorator, which looks like a tag. A real tag may also follow an example, with nothing but
// its own shape to end that.
import type { DocComment, Tag } from '../elements/doc-comments.js';

const ENDS_EXAMPLE =
  /^(param|returns?|throws|template|typeParam|remarks|see|since|deprecated|default|defaultValue|author|category)$/;

const KEYWORDS =
  'export|default|declare|abstract|class|interface|enum|function|const|let|var|type|public|protected|private|static|override|readonly|async|accessor|get|set';
/** The start of a class or a member. `Note: some words` is prose. */
const DECLARATION = new RegExp(
  String.raw`^(?:(?:${KEYWORDS})\s|[#$\p{ID_Continue}]+[?!]?(?:\s*[=;]|\(|<.*>\(|\s*:(?!(?: +\p{L}+){3})))`,
  'u',
);

/** The tags of a comment, without the decorators that its examples show. */
export function withoutShown({ start, body }: DocComment, tags: readonly Tag[]): readonly Tag[] {
  const isInExample = (index: number): boolean =>
    tags.slice(0, index).findLast(({ name }) => name === 'example' || ENDS_EXAMPLE.test(name))?.name === 'example';
  const isShown = (tag: Tag, index: number): boolean => {
    if (!isInExample(index) || tag.name === 'example' || ENDS_EXAMPLE.test(tag.name)) return false;
    const at = tag.offset - start;
    const isInLineComment = /\/\/[^\n]*$/.test(body.slice(0, at));
    const after = body.slice(at + tag.name.length + 1).replace(/^(?:[\s\0]|\/\/.*)*/, '');
    if (isInLineComment || after.startsWith('(') || DECLARATION.test(after)) return true;
    // Of several decorators in a row, only the last stands in front of the declaration.
    const next = tags[index + 1];
    return after.startsWith('@') && next !== undefined && isShown(next, index + 1);
  };
  return tags.filter((tag, index) => !isShown(tag, index));
}
