/**
 * What the name `TextDecoder` means in the bundle of TypeScript's client. The client decodes each name and string on
 * its own, and the standard decoder would take a U+FEFF at its start for a byte-order mark.
 */
export class MarkKeepingDecoder extends globalThis.TextDecoder {
  constructor() {
    super('utf-8', { ignoreBOM: true });
  }
}
