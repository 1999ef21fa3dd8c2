/** The inside of a documentation comment. Each star of its margin is a NUL, so that offsets still hold. */
export interface DocComment {
  readonly start: number;
  readonly body: string;
}

export interface Tag {
  readonly name: string;
  /** Of the `@`, in the file. */
  readonly offset: number;
  /** The text of its argument, which may be empty. */
  readonly argument: string;
}

/** The documentation comments in the space before a declaration, which starts at `from`. */
export function docCommentsAt(text: string, from: number): DocComment[] {
  const trivia = /\s+|\/\/.*|^#!.*|\/\*[\s\S]*?\*\//y;
  const found: DocComment[] = [];
  trivia.lastIndex = from;
  for (let match = trivia.exec(text); match; match = trivia.exec(text)) {
    if (!/^\/\*\*[^/]/.test(match[0])) continue;
    const inner = match[0].slice(3, -2).replace(/(?<=[\r\n][ \t]*)\*/g, '\0');
    found.push({ start: match.index + 3, body: inner });
  }
  return found;
}

function withoutMargin(text: string): string {
  return text.replace(/\r\n?/g, '\n').replace(/^[ \t]*\0 ?/gm, '');
}

/** The end of the JSON object, array or string that starts at `start`, or the end of the text. */
function endOfJson(text: string, start: number): number {
  const token = /"(?:[^"\\\n]|\\.)*"|[{}[\]]/g;
  let depth = 0;
  token.lastIndex = start;
  for (let match = token.exec(text); match; match = token.exec(text)) {
    if (match[0] === '{' || match[0] === '[') depth++;
    if (match[0] === '}' || match[0] === ']') depth--;
    if (depth <= 0) return token.lastIndex;
  }
  return text.length;
}

/** The space before JSON that starts on a later line. Prose there may start with a link or a quotation. */
const JSON_BELOW =
  /[\r\n][\s\0]*(?=\{(?!@)|\[[\s\0]*(?:[[\]{"\d-]|true|false|null)|"(?:[^"\\\n]|\\.)*"[ \t]*(?:[\r\n]|$))/y;

const CODE = /```[\s\S]*?```|`[^`\n]*`/.source;
const ANNOTATION_NAME = /[$_\p{ID_Start}][$\p{ID_Continue}]*/u.source;

/**
 * The tags in a comment. A tag starts a line or follows another. After prose it counts only if JSON, another tag
 * or nothing follows it, so that a sentence can mention one. Code in backticks is skipped.
 */
export function tagsIn({ start, body }: DocComment, names = ANNOTATION_NAME): Tag[] {
  const tags: Tag[] = [];
  const next = new RegExp(String.raw`${CODE}|(?<=^|[\s\0])@(${names})(?![-/.,:;]|[$\p{ID_Continue}])[ \t]*`, 'gu');
  let previousEnd = 0;
  for (let match = next.exec(body); match; match = next.exec(body)) {
    const name = match[1];
    if (name === undefined) continue;
    JSON_BELOW.lastIndex = next.lastIndex;
    const from = JSON_BELOW.test(body) ? JSON_BELOW.lastIndex : next.lastIndex;
    const isJson = /[{["]/.test(body[from] ?? '');
    const rest = /^(?:(?!(?:^|\s)@).)*/.exec(body.slice(from))?.[0] ?? '';
    const leadsLine = /(^|[\r\n])[ \t\0]*$/.test(body.slice(previousEnd, match.index));
    if (!leadsLine && !isJson && rest.trim() !== '') continue;
    previousEnd = next.lastIndex = isJson ? endOfJson(body, from) : from + rest.length;
    tags.push({ name, offset: start + match.index, argument: withoutMargin(body.slice(from, previousEnd)).trim() });
  }
  return tags;
}

/** A comment's text before its first tag. */
export function docText(comment: DocComment): string | undefined {
  const end = (tagsIn(comment)[0]?.offset ?? Infinity) - comment.start;
  return withoutMargin(comment.body.slice(0, end)).trim() || undefined;
}

/** Every tag of a comment, those with hyphens too, with all the text up to the next. */
export function tagTexts(comment: DocComment): { name: string; offset: number; text: string }[] {
  const tags = tagsIn(comment, String.raw`${ANNOTATION_NAME}(?:-[$\p{ID_Continue}]+)*`);
  return tags.map(({ name, offset }, index) => {
    const from = offset + name.length + 1;
    const to = tags[index + 1]?.offset ?? Infinity;
    return { name, offset, text: withoutMargin(comment.body.slice(from - comment.start, to - comment.start)).trim() };
  });
}
