// The check `generate`. Its findings are made while a document is generated, so it has no step of its own.
import { describeThrown, isErrorObject } from '../../base/diagnostics/crash.js';
import { type Diagnostic, isRejection } from '../../base/diagnostics/diagnostic.js';
import { isRecord } from '../../base/diagnostics/misuse.js';
import { renderAt, userFrames } from '../../base/diagnostics/render.js';
import { clipLines } from '../../base/diagnostics/wording.js';
import type { Document } from '../run/document.js';
import { type CheckDefinition, RAN } from './check.js';
import { type Finding, signatureOf } from './finding.js';

const MOST_SUSPECTS = 3;

/** Some generators throw an error that says nothing itself, and holds the real one. */
function wrappedBy(thrown: unknown, depth = 0): string[] {
  if (depth > 3 || typeof thrown !== 'object' || thrown === null) return [];
  return [(thrown as Error).cause, ...Object.values(thrown)].flatMap((inner) =>
    isErrorObject(inner) ? [`Caused by ${describeThrown(inner)}`] : isRecord(inner) ? wrappedBy(inner, depth + 2) : [],
  );
}

export function findingOfError(error: Diagnostic, { tracer, texts }: Document): Finding {
  const message = clipLines([error.message.trim(), ...wrappedBy(error.cause).slice(0, 2)].join('\n'), 12);
  const where = error.file === undefined ? userFrames(error.cause).slice(0, 2) : [renderAt(error, texts)];
  const named = tracer.namedIn(error.message);
  return {
    check: 'generate',
    message: [message, ...(isRejection(error) && error.file === undefined ? [] : where)].join('\n'),
    signature: signatureOf(message),
    // A message that names many cases is quoting the document, and says nothing of which is at fault.
    suspects: error.file === undefined ? (named.length <= MOST_SUSPECTS ? named : []) : tracer.behind(error),
    clue: error.message,
    isRefusal: isRejection(error),
  };
}

/** For a failure that is no diagnostic of the generator's. */
export function findingOfFailure(message: string, signature: string = signatureOf(message)): Finding {
  return { check: 'generate', message, signature };
}

export const GENERATE: CheckDefinition = {
  name: 'generate',
  isAlwaysOn: true,
  isFinal: true,
  advice: 'If it needs another file name or a config, pass `sources`.',
  start: () => ({ note: () => RAN }),
};
