import { misuse, wrongArgument } from '../../base/diagnostics/misuse.js';
import type { Output } from '../../base/sources/output.js';
import type { Uses } from '../annotations/uses.js';
import { ElementReader } from '../elements/element.js';
import type { View } from '../elements/view.js';

/** What a processor's messager, filer and look-ups work on. */
export interface ProcessorContext {
  /** Such as `The processor "builder"`. */
  readonly label: string;
  readonly output: Output;
  readonly uses: Uses;
  /** The current round's view, or undefined once processing is over. */
  view(): View | undefined;
}

export function checkElement(what: string, value: unknown): ElementReader {
  if (!(value instanceof ElementReader)) throw wrongArgument(what, 'an element', value);
  return value;
}

export function currentView(context: ProcessorContext, method: string): View {
  const view = context.view();
  if (!view) throw misuse(`${context.label} called ${method} after processing had ended (is an \`await\` missing?).`);
  return view;
}
