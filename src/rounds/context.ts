import type { Uses } from '../annotations/uses.js';
import { misuse, wrongArgument } from '../diagnostics/misuse.js';
import { ElementReader } from '../model/element.js';
import type { View } from '../model/view.js';
import type { Output } from '../sources/output.js';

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
