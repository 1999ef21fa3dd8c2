import { asRejection, type Place, type Severity } from '../../base/diagnostics/diagnostic.js';
import { check, misuse, TEXT, wrongArgument } from '../../base/diagnostics/misuse.js';
import { placeOfArgument, placeOfMark } from '../annotations/places.js';
import { isAnnotation } from '../elements/annotation.js';
import type { Position } from '../elements/model.js';
import { checkElement, currentView, type ProcessorContext } from './context.js';
import type { Messager } from './processor.js';

function placeOf(
  context: ProcessorContext,
  method: string,
  at: unknown,
  annotation: unknown,
  argument: unknown,
): Place {
  if (annotation === undefined) {
    const position = (at as { position?: Position } | null | undefined)?.position;
    if (at === undefined || typeof position?.line === 'number') return position ?? {};
    throw wrongArgument(`${method}'s second argument`, 'an element, a decorator, its argument or a tag', at);
  }
  const element = checkElement(`${method}'s second argument`, at);
  const use = isAnnotation(annotation)
    ? context.uses.on(element, annotation)[0]
    : context.uses.withArguments(annotation as object);
  if (!use && isAnnotation(annotation))
    throw misuse(`${method} was given @${annotation.annotationName}, which ${element.qualifiedName} does not have.`);
  if (!use)
    throw wrongArgument(`${method}'s third argument`, 'an annotation, or the arguments of a use of one', annotation);
  if (argument === undefined) return placeOfMark(element.view, use.mark);
  check(`${method}'s fourth argument`, argument, TEXT);
  return placeOfArgument(element.view, use.mark, use.annotation, argument as string);
}

export function createMessager(context: ProcessorContext): Messager {
  const reporter =
    (severity: Severity): Messager['error'] =>
    (message, at, annotation, argument) => {
      const method = `messager.${severity}`;
      currentView(context, method);
      check(`${method}'s message`, message, TEXT);
      const place = placeOf(context, method, at, annotation, argument);
      context.output.diagnostics.push(asRejection({ severity, origin: 'generator', message, ...place }));
    };
  return Object.freeze({ error: reporter('error'), warning: reporter('warning'), note: reporter('note') });
}
