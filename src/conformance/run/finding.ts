import type { Case } from '../model/case.js';
import type { Check } from '../spec.js';

/** One thing that is wrong with a document. */
export interface Finding {
  /** `adapter` is no fault of the generator's, and leaves the case unjudged. */
  readonly check: Check | 'adapter';
  /** One line, and then the details. */
  readonly message: string;
  /** The same for findings that look alike. */
  readonly signature: string;
  /** Whether findings that look alike can still have different causes. */
  readonly isVague?: boolean;
  /** The case that it surely belongs to. */
  readonly owner?: Case | undefined;
  /** Otherwise, the cases that it may belong to. */
  readonly suspects?: readonly Case[];
  /** Text that may hold the name which is at fault. */
  readonly clue?: string;
  /** Whether the generator has refused its input on purpose. */
  readonly isRefusal?: boolean;
}

/** The signature for output that imports a package which the project has not installed. That is nobody's fault. */
export const LACKS_PACKAGE = 'lacks a package';

/** After one of these, no further check can run. */
export function isFinal({ check, signature }: Finding): boolean {
  return signature === LACKS_PACKAGE || check === 'generate' || check === 'compile' || check === 'load';
}

/** A message's first line without its particulars. */
export function gist(message: string): string {
  const [first = '', second = ''] = message.split('\n').filter((line) => line.trim() !== '');
  return (first.endsWith(':') ? first + second : first)
    .replace(/^The \w+ "[^"]*"/, '')
    .replace(/(['"`]).*\1|\S*case[_-]?[a-z]{9}\S*|\S*\/\S*|\d+/gi, '_')
    .slice(0, 100);
}
