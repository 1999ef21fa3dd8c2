import { SymbolFlags } from 'typescript/sync';
import type { Place } from '../../base/diagnostics/diagnostic.js';
import { list, nearestFirst, show } from '../../base/diagnostics/wording.js';
import type { Probe } from '../../typescript/types/probes.js';
import type { Annotation } from '../elements/annotation.js';
import type { Tag } from '../elements/doc-comments.js';
import type { ElementReader } from '../elements/element.js';
import { TYPE_KINDS } from '../elements/lookup.js';
import { isTypeText } from '../elements/probes.js';
import { exportsOf } from '../elements/symbols.js';
import type { Syntax } from '../elements/syntax.js';
import type { View } from '../elements/view.js';
import { BadUse } from './bad-use.js';

const TYPE_NAME = /^([$\p{ID_Continue}.]+)(<.*>)?$/u;

/** The probe for a tag such as `@Provides Repository<User>`. */
export function probeFor(view: View, host: Syntax, { argument }: Tag): Probe | undefined {
  const isApplied = TYPE_NAME.exec(argument)?.[2] !== undefined && isTypeText(view.program.api, argument);
  return isApplied ? view.series.probes.add(view, argument, host) : undefined;
}

function typeNamed(view: View, host: Syntax, name: string): ElementReader | undefined {
  const [first = '', ...rest] = name.split('.');
  const meaning = SymbolFlags.Type | SymbolFlags.Namespace | SymbolFlags.Alias;
  const start = view.targetOf(view.checker.resolveName(first, meaning, host));
  const symbol = rest.reduce((owner, each) => exportsOf(view, owner).get(each), start);
  return view.elementOf(symbol, TYPE_KINDS);
}

/** What follows a tag: nothing, JSON, or a type's name with its type arguments. */
export function tagValues(view: View, host: Syntax, tag: Tag, annotation: Annotation, place: Place): unknown[] {
  const { argument } = tag;
  const label = `@${annotation.annotationName}`;
  if (argument === '') return [];
  const [, name = '', typeArguments] = TYPE_NAME.exec(argument) ?? [];
  try {
    return [JSON.parse(argument)];
  } catch (error) {
    const takesValue = annotation.required.includes('value') || 'value' in annotation.defaults;
    if (!takesValue || !name) {
      throw new BadUse(
        `What follows ${label} must be JSON, but it is ${show(argument, 60)}: ${(error as Error).message}`,
        place,
      );
    }
  }
  const element = typeNamed(view, host, name);
  if (!element) throw new BadUse(`${label} names ${name}, which is not a type in scope.`, place, name);
  if (typeArguments === undefined) return [element];
  const applied = probeFor(view, host, tag);
  if (!applied) throw new BadUse(`What follows ${label} must be a type, but it is ${show(argument, 60)}.`, place);
  const [missing] = view.series.missingInProbe(applied);
  if (missing === undefined) return [element.variant({ applied })];
  if (typeNamed(view, host, missing))
    throw new BadUse(`${label} gives ${missing} the wrong number of type arguments.`, place);
  throw new BadUse(`${label} names ${missing}, which is not a type in scope.`, place, missing);
}

/** TypeScript checks the arguments of a decorator, but not those in a comment. */
export function checkTag(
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
