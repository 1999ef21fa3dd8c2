import { SyntaxKind as K } from 'typescript/ast';
import { SymbolFlags } from 'typescript/sync';
import type { Place } from '../diagnostics/diagnostic.js';
import { isRecord } from '../diagnostics/misuse.js';
import { list, nearestFirst, show } from '../diagnostics/wording.js';
import type { Annotation } from '../model/annotation.js';
import type { Tag } from '../model/doc-comments.js';
import { exportsOf } from '../model/symbols.js';
import type { Syntax } from '../model/syntax.js';
import type { View } from '../model/view.js';
import { type Mark, withoutParentheses } from './marks.js';
import { NotStatic, staticValue } from './static-value.js';

/** Why a use of an annotation cannot be read. */
export class BadUse extends Error {
  readonly place: Place;
  /** A name that nothing declares, if that is the reason. */
  readonly missing: string | undefined;

  constructor(message: string, place: Place, missing?: string) {
    super(message);
    this.place = place;
    this.missing = missing;
  }
}

export function placeOfMark(view: View, mark: Mark): Place {
  return mark.tag ? view.place(mark.host, mark.tag.offset) : view.place(mark.decorator);
}

function decoratorArguments(view: View, decorator: Syntax, label: string): unknown[] {
  const expression = withoutParentheses(decorator.expression as Syntax);
  try {
    return Array.from((expression.kind === K.CallExpression && expression.arguments) || [], (node) =>
      staticValue(view, node),
    );
  } catch (error) {
    if (!(error instanceof NotStatic)) throw error;
    const place = view.place(error.node);
    if (error.isMissing)
      throw new BadUse(`${label} names ${error.message}, which does not exist.`, place, error.message);
    const allowed = 'literals, constants, enum members, classes, and arrays and objects of those';
    throw new BadUse(
      `${label} cannot be given \`${error.message}\`: its arguments are read without running code, so they must be ${allowed}.`,
      place,
    );
  }
}

function tagArguments(view: View, host: Syntax, { argument }: Tag, annotation: Annotation, place: Place): unknown[] {
  const label = `@${annotation.annotationName}`;
  if (argument === '') return [];
  try {
    return [JSON.parse(argument)];
  } catch (error) {
    const takesValue = annotation.required.includes('value') || 'value' in annotation.defaults;
    if (!takesValue || !/^[$\p{ID_Continue}.]+$/u.test(argument)) {
      throw new BadUse(
        `What follows ${label} must be JSON, but it is ${show(argument, 60)}: ${(error as Error).message}`,
        place,
      );
    }
  }
  const [first = '', ...rest] = argument.split('.');
  const meaning = SymbolFlags.Type | SymbolFlags.Namespace | SymbolFlags.Alias;
  const start = view.targetOf(view.checker.resolveName(first, meaning, host));
  const symbol = rest.reduce((owner, name) => exportsOf(view, owner).get(name), start);
  const element = view.elementOf(symbol, ['class', 'interface', 'typeAlias', 'enum']);
  if (!element) throw new BadUse(`${label} names ${argument}, which is not a type in scope.`, place, argument);
  return [element];
}

/** TypeScript checks the arguments of a decorator, but not those in a comment. */
function checkTag(
  given: Record<string, unknown>,
  { annotationName, defaults, required }: Annotation,
  place: Place,
): void {
  const known = [...Object.keys(defaults), ...required];
  for (const [key, value] of Object.entries(given)) {
    if (!known.includes(key)) {
      throw new BadUse(
        `@${annotationName} has no argument ${show(key)}. It takes: ${list(nearestFirst(key, known))}.`,
        place,
      );
    }
    const example: unknown = (defaults as Record<string, unknown>)[key];
    if (example !== undefined && example !== null && value !== null && typeof example !== typeof value) {
      throw new BadUse(
        `The argument ${show(key)} of @${annotationName} must be of type ${typeof example}, but it is ${show(value)}.`,
        place,
      );
    }
  }
}

/** The arguments that a use of an annotation gives, without the defaults. */
export function givenArguments(view: View, mark: Mark, annotation: Annotation): Record<string, unknown> {
  const label = `@${annotation.annotationName}`;
  const place = placeOfMark(view, mark);
  const values = mark.tag
    ? tagArguments(view, mark.host, mark.tag, annotation, place)
    : decoratorArguments(view, mark.decorator, label);
  const [first, second = {}] = values;
  if (values.length > 2 || !isRecord(second)) {
    throw new BadUse(`${label} takes an object of arguments, a value, or a value and an object.`, place);
  }
  const all = values.length === 1 && isRecord(first) ? first : { value: first, ...second };
  const given = Object.fromEntries(Object.entries(all).filter(([, value]) => value !== undefined));
  if (mark.tag && annotation.from === undefined) checkTag(given, annotation, place);
  const missing = annotation.required.find((key) => !Object.hasOwn(given, key));
  if (missing !== undefined) throw new BadUse(`${label} needs the argument ${show(missing)}.`, place);
  return given;
}
