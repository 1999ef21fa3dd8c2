import type { Diagnostic } from '../../base/diagnostics/diagnostic.js';
import { hasParts } from '../../base/writer/parts.js';
import type { Annotation } from '../elements/annotation.js';
import type { ElementReader } from '../elements/element.js';
import { isParameterProperty, kindOf, memberNodes, type Syntax } from '../elements/syntax.js';
import type { View } from '../elements/view.js';
import { givenArguments, withDefaults } from './arguments.js';
import { BadUse } from './bad-use.js';
import { isMadeFrom, isUseOf } from './identity.js';
import { type Mark, marksIn } from './marks.js';
import { placeOfMark } from './places.js';
import { addProbes } from './tag-arguments.js';
import type { TagUse } from './tag-types.js';

/** An annotation on an element. One that names something missing has no arguments yet. */
export type Use = { readonly element: ElementReader; readonly annotation: Annotation; readonly mark: Mark } & (
  | { readonly arguments: object; readonly problem?: undefined }
  | { readonly problem: BadUse; readonly arguments?: undefined }
);

function targetOf(view: View, mark: Mark, { targets, annotationName }: Annotation): ElementReader {
  const { host } = mark;
  const kinds = [...(isParameterProperty(host) ? (['field'] as const) : []), kindOf(host) ?? []].flat();
  const kind = kinds.find((each) => targets?.includes(each) ?? true);
  if (kind) return view.element(host, kind);
  if (mark.tag && mark.isAtTop && (targets?.includes('module') ?? true))
    return view.element(host.getSourceFile() as Syntax);
  const subject = kinds.length > 0 ? `the ${kinds.at(-1)} ${view.element(host).qualifiedName}` : 'this';
  const allowed = targets ? `Its targets are: ${targets.join(', ')}.` : 'It is no declaration.';
  throw new BadUse(`@${annotationName} cannot mark ${subject}. ${allowed}`, placeOfMark(view, mark));
}

/** Where the types are that processors usually read of a marked element. */
function typedNodes({ kind, node }: ElementReader): Syntax[] {
  if (kind === 'field') return [node];
  if (kind !== 'class' && kind !== 'interface') return [];
  return [node, ...memberNodes(node).filter((member) => kindOf(member) === 'field')];
}

function hasElements(value: unknown): boolean {
  return hasParts(value) || (typeof value === 'object' && value !== null && Object.values(value).some(hasElements));
}

/** Finds and reads the uses of annotations, for one compilation. Each wrong use is reported once. */
export class Uses {
  /** Tags whose arguments have yet to be checked against their types. */
  readonly uncheckedTags: TagUse[] = [];
  readonly #report: (diagnostic: Diagnostic) => void;
  readonly #seen = new Set<string>();
  readonly #byArguments = new WeakMap<object, Use>();

  constructor(report: (diagnostic: Diagnostic) => void) {
    this.#report = report;
  }

  /** The marks in some files that are this annotation. */
  marks(view: View, files: readonly string[], annotation: Annotation): Mark[] {
    return marksIn(view, files).filter((mark) =>
      mark.tag
        ? mark.tag.name === annotation.annotationName
        : mark.symbol !== undefined && isUseOf(view, mark.symbol, annotation, mark.host.getSourceFile().fileName),
    );
  }

  in(view: View, files: readonly string[], annotation: Annotation): Use[] {
    marksIn(view, files);
    const cache = view.memo.get('uses', () => new Map<Annotation, Map<string, Use[]>>());
    const byFile = cache.get(annotation) ?? new Map<string, Use[]>();
    cache.set(annotation, byFile);
    const unread = files.filter((file) => !byFile.has(file));
    // Added together, so that one program serves them all.
    for (const { host, tag } of marksIn(view, unread))
      if (tag?.name === annotation.annotationName) addProbes(view, host, tag);
    return files.flatMap((file) => {
      const known = byFile.get(file);
      if (known) return known;
      const uses = this.#read(view, file, annotation);
      byFile.set(file, uses);
      for (const { element } of uses) view.expected.push(...typedNodes(element));
      return uses;
    });
  }

  /** The uses on one element, in the order written. A parameter property's parameter has those of its field. */
  on(element: ElementReader, annotation: Annotation): Use[] {
    const { view, markedNodes, kind } = element;
    const files = new Set(markedNodes.map((node) => node.getSourceFile().fileName));
    const isOwn = ({ element: marked, mark }: Use): boolean =>
      marked.kind === 'module'
        ? kind === 'module'
        : markedNodes.includes(mark.host) && (marked.kind === kind || kind === 'parameter');
    return this.in(view, [...files], annotation).filter(isOwn);
  }

  /** The use whose arguments a processor was given as this object. */
  withArguments(given: object): Use | undefined {
    return this.#byArguments.get(given);
  }

  reject({ diagnostic }: BadUse): void {
    if (this.#isNew(diagnostic)) this.#report(diagnostic);
  }

  #isNew(...identity: readonly unknown[]): boolean {
    const key = JSON.stringify(identity);
    return !this.#seen.has(key) && Boolean(this.#seen.add(key));
  }

  /**
   * Reports a decorator that is made by calling one of our annotations, as in `const Wide = Column({ size: 9 })`. Ours
   * do nothing when they run, so it would silently have no effect. Someone else's do run, and may be wrapped.
   */
  #rejectIndirect(view: View, file: string, annotation: Annotation): void {
    const { annotationName: name, from } = annotation;
    for (const mark of from === undefined ? marksIn(view, [file]) : []) {
      if (mark.tag || !mark.symbol || isUseOf(view, mark.symbol, annotation, file)) continue;
      if (!isMadeFrom(view, mark.symbol, annotation, file)) continue;
      const message = `@${mark.callee.getText()} is made from @${name}, and processors do not run code. Write @${name} itself.`;
      this.reject(new BadUse(message, placeOfMark(view, mark)));
    }
  }

  #read(view: View, file: string, annotation: Annotation): Use[] {
    this.#rejectIndirect(view, file, annotation);
    const uses: Use[] = [];
    // Whether someone else's decorator may be repeated is theirs to say.
    const isRepeatable = annotation.repeatable || annotation.from !== undefined;
    const marked = new Set<Syntax>();
    for (const mark of this.marks(view, [file], annotation)) {
      let element: ElementReader | undefined;
      try {
        element = targetOf(view, mark, annotation);
        const place = placeOfMark(view, mark);
        // Overloads and the parts of a merged declaration have annotations of their own. A getter and setter share.
        const declaration = element.kind === 'accessor' || element.kind === 'module' ? element.node : mark.host;
        if (marked.has(declaration) && !isRepeatable)
          throw new BadUse(`@${annotation.annotationName} is on ${element.qualifiedName} twice.`, place);
        marked.add(declaration);
        const given = givenArguments(view, mark, annotation);
        const json = mark.tag ? Object.entries(given).filter(([, value]) => !hasElements(value)) : [];
        if (json.length > 0 && this.#isNew(place))
          this.uncheckedTags.push({ annotation, given: Object.fromEntries(json), place });
        const use = { element, annotation, mark, arguments: withDefaults(given, annotation) };
        this.#byArguments.set(use.arguments, use);
        uses.push(use);
      } catch (problem) {
        if (!(problem instanceof BadUse)) throw problem;
        if (element && problem.missing !== undefined) uses.push({ element, annotation, mark, problem });
        else this.reject(problem);
      }
    }
    return uses;
  }
}
