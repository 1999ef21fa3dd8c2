import type { Edition } from '../cases/case.js';
import type { Check } from '../spec.js';
import { BINARY } from './binary.js';
import type { CheckDefinition } from './check.js';
import { COMPILE } from './compile.js';
import { CONSUMERS } from './consumers.js';
import { type Finding, LACKS_PACKAGE } from './finding.js';
import { GENERATE } from './generate.js';
import { LOAD } from './load.js';
import { REQUEST } from './request.js';
import { RESPONSE } from './response.js';
import { ROUND_TRIP } from './round-trip.js';
import { TEXT } from './text.js';
import { TYPE } from './type.js';
import { VALIDATOR } from './validator.js';

/** A record, so that the compiler asks for a definition of each name in the public type. */
const BY_NAME: Readonly<Record<Check, CheckDefinition>> = {
  generate: GENERATE,
  compile: COMPILE,
  consumers: CONSUMERS,
  load: LOAD,
  text: TEXT,
  type: TYPE,
  validator: VALIDATOR,
  roundTrip: ROUND_TRIP,
  request: REQUEST,
  response: RESPONSE,
  binary: BINARY,
};

/** In the order in which each step runs them, and reports list them. */
export const CHECKS: readonly CheckDefinition[] = Object.values(BY_NAME);

/** The checks of one edition. */
export function checksIn(edition: Edition): CheckDefinition[] {
  return CHECKS.filter((check) => (check.edition ?? 1) <= edition);
}

/** Undefined for a finding that is an adapter's fault. */
export function checkOf({ check }: Finding): CheckDefinition | undefined {
  return check === 'adapter' ? undefined : BY_NAME[check];
}

/** After such a finding, no further check can run on its document. */
export function isFinal(finding: Finding): boolean {
  return finding.signature === LACKS_PACKAGE || checkOf(finding)?.isFinal === true;
}
