import { check, isText, type Rule, TEXT } from '../../base/diagnostics/misuse.js';
import { ElementReader } from '../elements/element.js';
import { findElement, findType, type Scope } from '../elements/lookup.js';
import type { View } from '../elements/view.js';
import { currentView, type ProcessorContext } from './context.js';
import type { ProcessingEnvironment } from './processor.js';

type Lookups = Pick<ProcessingEnvironment, 'findElement' | 'findType'>;

const SCOPE: Rule = [
  "an element, a file's path or a package's name",
  (from) => from === undefined || isText(from) || from instanceof ElementReader,
];

export function createLookups(context: ProcessorContext): Lookups {
  const checked =
    (method: string, find: (view: View, text: string, from: Scope) => unknown) =>
    (text: string, from?: unknown): unknown => {
      const view = currentView(context, method);
      check(`${method}'s first argument`, text, TEXT);
      check(`${method}'s second argument`, from, SCOPE);
      return find(view, text, from as Scope);
    };
  return { findElement: checked('findElement', findElement), findType: checked('findType', findType) } as Lookups;
}
