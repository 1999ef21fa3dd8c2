// The comments that tools read: directives, and the tags of JSDoc. All other comments are free to change.
import { accessText } from '../../base/writer/text.js';
import type { Declaration, ParsedModule } from '../behavior/changes/module.js';
import { ancestry, childOf, isFunction, keyOf, nodesIn, type Tree } from '../behavior/changes/tree.js';

/** What a tool reads, and the member of the declaration that it stands before, such as `.name`. */
export interface Mark {
  readonly text: string;
  readonly place: string;
}

const COMMENT = /\/\/.*|\/\*[\s\S]*?\*\//g;
const HAS_TEXT = /^(StringLiteral|TemplateElement|RegExpLiteral|JSXText|Key)$/;
const DIRECTIVE =
  /^(@ts-|@internal\b|<reference|<amd-|@jsx|@flow|[#@]__[A-Z_]+__|@vite-ignore|webpack[A-Z]|(es|ox|ts)lint[-: ]|(prettier|biome|dprint)-ignore|deno-\w+-ignore|(istanbul|c8|v8) ignore|# source(Mapping)?URL)/;
/** Those that hold for the rest of their file, whichever statement comes next. */
const FOR_THE_FILE =
  /^(@ts-(no)?check|<|@jsx|@flow|# source|(es|ox|ts)lint[-:](dis|en)able(?!-)|eslint |biome-ignore-(all|start|end)|\S+-ignore-file|istanbul ignore file)/;

/** The directives or tags in a comment, without its layout. */
function marksIn(comment: string): string[] {
  const body = comment
    .replace(/^\/[/*]+|\*+\/$/g, '')
    .replace(/^\s*\*+/gm, ' ')
    .replace(/\s+/g, ' ')
    .trim();
  // What follows a directive to explain it is a plain comment.
  if (DIRECTIVE.test(body) && !/^@\w.* @\w/.test(body))
    return [
      /^@ts-[a-z-]+/.exec(body)?.[0] ?? body.replace(/ --.*|(?<=^biome-ignore[^:]*): .*/, '').replaceAll("'", '"'),
    ];
  if (!comment.startsWith('/**')) return [];
  // The name of a scoped package is no tag.
  const tags = ` ${body}`.split(/ (?=@[a-z])(?!@[\w.-]+\/\w)/i).slice(1);
  // A parameter is a local, and may be renamed.
  return tags.map((tag) => tag.replace(/^(@param (?:\{.*?\} )?\[?)[\w$]+/, '$1…'));
}

function commentsBetween(text: string, start: number, end: number): { text: string; end: number }[] {
  return Array.from(text.slice(start, end).matchAll(COMMENT), (match) => ({
    text: match[0],
    end: start + match.index + match[0].length,
  }));
}

/** A JSDoc comment at the top, with a blank line after it, is about the file. */
function isHeading({ module, fullStart }: Declaration, commentEnd: number): boolean {
  return fullStart === 0 && /^[ \t]*\n[ \t]*\n/.test(module.text.slice(commentEnd, commentEnd + 100));
}

/** What tells a node from those beside it: its key, or which overload, parameter or member of a union it is. */
function stepTo(node: Tree): string {
  const siblings = node.parent?.children.filter(({ role }) => role === node.role) ?? [];
  const key = keyOf(node);
  if (key !== undefined) {
    const overload = siblings.filter((each) => keyOf(each) === key).indexOf(node);
    return accessText(key) + (overload > 0 ? `(overload ${overload + 1})` : '');
  }
  if (node.role === 'params') return `(parameter ${siblings.indexOf(node) + 1})`;
  const member = node.role === 'types' ? (childOf(node, 'literal') ?? childOf(node, 'typeName')) : undefined;
  return member?.value === undefined ? '' : `(${member.value})`;
}

function placeOf(node: Tree | undefined): string {
  const around = node ? ancestry(node.type === 'TsUnionType' ? (node.children[0] as Tree) : node) : [];
  // Inside a function, code may move.
  const outside = around.slice(
    around.findLastIndex((each) => each.role === 'body' && each.parent && isFunction(each.parent)) + 1,
  );
  return outside.map(stepTo).reverse().join('');
}

export function marksOf(declaration: Declaration): Mark[] {
  const { module, fullStart, start, end } = declaration;
  const nodes = nodesIn(declaration.tree).sort((a, b) => a.start - b.start);
  const leading = commentsBetween(module.text, fullStart, start).filter((each) => !isHeading(declaration, each.end));
  const marks = leading
    .flatMap(({ text }) => marksIn(text).filter((each) => !FOR_THE_FILE.test(each)))
    .map((text) => ({ text, place: '' }));
  let position = start;
  let next = 0;
  for (const literal of [...nodes.filter(({ type }) => HAS_TEXT.test(type)), { start: end, end }]) {
    for (const comment of commentsBetween(module.text, position, literal.start)) {
      while (next < nodes.length && (nodes[next] as Tree).start < comment.end) next++;
      for (const text of marksIn(comment.text)) marks.push({ text, place: placeOf(nodes[next]) });
    }
    position = Math.max(position, literal.end);
  }
  return marks;
}

const NEXT_EXPORT = /^[ \t]*\n?[ \t]*(?:export\s+(?:type\s*)?\{\s*)?(?:type\s+)?(?:[\w$]+\s+as\s+)?([\w$]+)\s*[,}]/;

/** A tag in or right before a list of exports is about the next name there. */
function withNextExport(mark: string, following: string): string {
  const name = mark.startsWith('@') && !DIRECTIVE.test(mark) ? NEXT_EXPORT.exec(following)?.[1] : undefined;
  return name === undefined ? mark : `${mark} (on ${name})`;
}

/** The marks that belong to no one declaration, with a `#!` line and directives such as "use client". */
export function fileMarksOf({ text, gaps, declarations }: ParsedModule): Mark[] {
  const head = /^(#!.*)?(\s+|\/\/.*|\/\*[\s\S]*?\*\/)*/.exec(text.slice(0, 100_000))?.[0].length ?? 0;
  const marks = (/^#!.*/.exec(text) ?? []).slice();
  const add = (comment: { text: string; end: number }, isWanted: (mark: string) => boolean): void => {
    // TypeScript reads these only before the first statement.
    const isIdle = (mark: string): boolean => /^(@ts-(no)?check|<)/.test(mark) && comment.end > head;
    for (const mark of marksIn(comment.text))
      if (isWanted(mark) && !isIdle(mark)) marks.push(withNextExport(mark, text.slice(comment.end, comment.end + 300)));
  };
  for (const { start, end } of gaps) for (const comment of commentsBetween(text, start, end)) add(comment, () => true);
  let prologueEnd = 0;
  for (const each of declarations) {
    for (const comment of commentsBetween(text, each.fullStart, each.start))
      add(comment, (mark) => FOR_THE_FILE.test(mark) || isHeading(each, comment.end));
    const directive = each.fullStart === prologueEnd ? /^(['"])([^'"]*)\1;?$/.exec(each.text)?.[2] : undefined;
    if (directive === undefined) continue;
    marks.push(`"${directive}"`);
    prologueEnd = each.end;
  }
  return [...new Set(marks)].map((each) => ({ text: each, place: '' }));
}
