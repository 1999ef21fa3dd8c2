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
import { typeListsIn } from './type-lists.js';

const TYPE_NAME = /^([$\p{ID_Continue}.]+)(<.*>)?$/u;

/** The probe for a type such as `Repository<User>`. */
function probeFor(view: View, host: Syntax, text: string): Probe | undefined {
  const isApplied = TYPE_NAME.exec(text)?.[2] !== undefined && isTypeText(view.program.api, text);
  return isApplied ? view.series.probes.add(view, text, host) : undefined;
}

/** Adds the probes that a tag will need, without reading any. */
export function addProbes(view: View, host: Syntax, { argument }: Tag): void {
  if (argument.includes('<')) for (const text of typeListsIn(argument)?.types ?? [argument]) probeFor(view, host, text);
}

function typeNamed(view: View, host: Syntax, name: string): ElementReader | undefined {
  const [first = '', ...rest] = name.split('.');
  const meaning = SymbolFlags.Type | SymbolFlags.Namespace | SymbolFlags.Alias;
  const start = view.targetOf(view.checker.resolveName(first, meaning, host));
  const symbol = rest.reduce((owner, each) => exportsOf(view, owner).get(each), start);
  return view.elementOf(symbol, TYPE_KINDS);
}

function elementNamed(view: View, host: Syntax, text: string, label: string, place: Place): ElementReader {
  const [, name = text, typeArguments] = TYPE_NAME.exec(text) ?? [];
  const element = typeNamed(view, host, name);
  if (!element) throw new BadUse(`${label} names ${name}, which is not a type in scope.`, place, name);
  if (typeArguments === undefined) return element;
  const applied = probeFor(view, host, text);
  if (!applied) throw new BadUse(`What follows ${label} must be a type, but it is ${show(text, 60)}.`, place);
  const [missing] = view.series.missingInProbe(applied);
  if (missing === undefined) return element.variant({ applied });
  if (typeNamed(view, host, missing))
    throw new BadUse(`${label} gives ${missing} the wrong number of type arguments.`, place);
  throw new BadUse(`${label} names ${missing}, which is not a type in scope.`, place, missing);
}

/** What follows a tag: nothing, JSON, a type's name with its type arguments, or JSON with lists of such names. */
export function tagValues(view: View, host: Syntax, tag: Tag, annotation: Annotation, place: Place): unknown[] {
  const { argument } = tag;
  const label = `@${annotation.annotationName}`;
  if (argument === '') return [];
  const named = (text: string): ElementReader => elementNamed(view, host, text, label, place);
  try {
    return [JSON.parse(argument)];
  } catch (error) {
    const takesValue = annotation.required.includes('value') || 'value' in annotation.defaults;
    if (takesValue && TYPE_NAME.test(argument)) return [named(argument)];
    const lists = takesValue || argument.startsWith('{') ? typeListsIn(argument) : undefined;
    if (lists) return [lists.read(named)];
    throw new BadUse(
      `What follows ${label} must be JSON, but it is ${show(argument, 60)}: ${(error as Error).message}`,
      place,
    );
  }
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
