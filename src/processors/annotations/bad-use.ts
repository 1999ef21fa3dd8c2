import type { Diagnostic, Place } from '../../base/diagnostics/diagnostic.js';

/** Why a use of an annotation cannot be read. */
export class BadUse extends Error {
  readonly place: Place;
  /** A name that nothing declares, if that is the reason. */
  readonly missing: string | undefined;

  constructor(message: string, place: Place, missing?: string) {
    super(message);
    this.place = place;
    this.missing = missing;
  }

  get diagnostic(): Diagnostic {
    return { severity: 'error', origin: 'generator', message: this.message, ...this.place };
  }
}
