import type { Place } from '../../base/diagnostics/diagnostic.js';
import { show } from '../../base/diagnostics/wording.js';
import type { Annotation } from '../elements/annotation.js';
import type { View } from '../elements/view.js';
import { BadUse } from './bad-use.js';
import { argumentNodes, byConvention, foreignArguments, refusalOf } from './decorator-arguments.js';
import type { Mark } from './marks.js';
import { placeOfMark } from './places.js';
import { Evaluator, NotStatic } from './static-value.js';
import { checkTag, tagValues } from './tag-arguments.js';
import { guarded, merged, type PartlyRead, REST } from './unreadable.js';

function namedValues(view: View, mark: Mark, annotation: Annotation, place: Place): PartlyRead | undefined {
  if (mark.tag) return byConvention(tagValues(view, mark.host, mark.tag, annotation, place));
  try {
    if (annotation.from !== undefined) return foreignArguments(view, mark.decorator, annotation);
    const evaluator = new Evaluator(view, false);
    return byConvention(argumentNodes(mark.decorator).map((node) => evaluator.value(node)));
  } catch (error) {
    throw error instanceof NotStatic ? refusalOf(`@${annotation.annotationName}`, error) : error;
  }
}

/** The arguments that a use of an annotation gives, without the defaults. */
export function givenArguments(view: View, mark: Mark, annotation: Annotation): PartlyRead {
  const label = `@${annotation.annotationName}`;
  const place = placeOfMark(view, mark);
  const all = namedValues(view, mark, annotation, place);
  if (!all) throw new BadUse(`${label} takes an object of arguments, a value, or a value and an object.`, place);
  const given: PartlyRead = Object.fromEntries(Object.entries(all).filter(([, value]) => value !== undefined));
  if (all[REST]) return { ...given, [REST]: all[REST] };
  if (mark.tag && annotation.from === undefined) checkTag(given, annotation, place);
  const missing = annotation.required.find((key) => !Object.hasOwn(given, key));
  if (missing !== undefined) throw new BadUse(`${label} needs the argument ${show(missing)}.`, place);
  return given;
}

/** The arguments as a processor gets them. */
export function withDefaults(given: PartlyRead, { annotationName, defaults, from }: Annotation): object {
  if (from === undefined) return Object.freeze({ ...defaults, ...given });
  const all = guarded(merged({ ...defaults }, given), (part) =>
    refusalOf(`@${annotationName}`, part as NotStatic),
  ) as object;
  return given[REST] ? all : Object.freeze(all);
}
