import { asRejection, type Diagnostic } from '../diagnostics/diagnostic.js';

/** How a generator on disk has failed. `ending` follows its label in the message. */
export class RunFailure {
  readonly #ending: string;
  readonly #kind: 'refusal' | 'crash';

  constructor(ending: string, kind: 'refusal' | 'crash') {
    this.#ending = ending;
    this.#kind = kind;
  }

  diagnosticFor(label: string): Diagnostic {
    const message = `${label} ${this.#ending}`;
    return this.#kind === 'refusal'
      ? asRejection({ severity: 'error', origin: 'generator', message })
      : { severity: 'error', origin: 'crash', message };
  }
}
