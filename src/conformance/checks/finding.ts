import { gist } from '../../base/diagnostics/wording.js';
import type { Case } from '../cases/case.js';
import type { Document } from '../run/document.js';
import type { Check, When } from '../spec.js';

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
  /** Findings of one check that share one of these have one cause, however else they differ. */
  readonly traits?: readonly string[];
  /** With a matrix, once all sets have run: the options that bring it. */
  readonly when?: When;
  /** For `adapter`: the check that could not judge the case. */
  readonly unjudged?: Check;
  /** The case that it surely belongs to. */
  readonly owner?: Case | undefined;
  /** Otherwise, the cases that it may belong to. */
  readonly suspects?: readonly Case[];
  /** Text that may mention the name that is at fault, such as the line with the error. */
  readonly clue?: string;
  /** Whether the generator has refused its input on purpose. */
  readonly isRefusal?: boolean;
}

export type Findings = Map<Document, Finding[]>;

export function addFindings(found: Findings, more: Iterable<readonly [Document, readonly Finding[]]>): void {
  for (const [document, findings] of more) found.set(document, [...(found.get(document) ?? []), ...findings]);
}

/** The signature for output that imports a package which the project has not installed. That is nobody's fault. */
export const LACKS_PACKAGE = 'lacks a package';

/** A subject's name, or a path. */
const PARTICULARS = /\S*case[_-]?[a-z]{9}\S*|\S*\/\S*/;
const SIGNATURE_LENGTH = 100;

/** The start of a message without what differs from case to case. */
export function signatureOf(message: string): string {
  const [first = '', second = ''] = message.split('\n').filter((line) => line.trim() !== '');
  const start = first.endsWith(':') ? first + second : first;
  return gist(start.replace(/^The \w+ "[^"]*"/, ''), SIGNATURE_LENGTH, PARTICULARS);
}
