// The wire format of one message, from the text of its files.
import { Buffer } from 'node:buffer';
import type { Files } from '../../../../base/sources/sources.js';
import { keysOf } from '../../../cases/covering.js';
import type { Json } from '../../../spec.js';
import type { WireFormat } from '../../format.js';
import { Message, meaningOf, messageOf } from './message.js';
import { read } from './read.js';
import { typesIn } from './schema.js';
import { WELL_KNOWN_PROTO } from './well-known.js';
import { STYLES, write } from './write.js';

export function wireFormatOf(files: Files, name: string): WireFormat | undefined {
  const texts = Object.entries(files).flatMap(([path, text]) => (path.endsWith('.proto') ? String(text) : []));
  const types = typesIn([...texts, WELL_KNOWN_PROTO]);
  const isTopLevel = (full: string): boolean => !types.has(full.slice(0, full.lastIndexOf('.')));
  const type = [...types.values()].find((each) => each.name.endsWith(`.${name}`) && isTopLevel(each.name));
  if (!type || !('fields' in type)) return undefined;

  const messageFor = (json: Json): Message | undefined => {
    try {
      return messageOf(types, type, json);
    } catch {
      return undefined;
    }
  };
  return {
    encodingsOf(values) {
      const messages = values.map((json) => ({ json, message: messageFor(json) }));
      return keysOf(STYLES).flatMap((style) =>
        messages.flatMap(({ json, message }) => {
          if (!message) return [];
          const bytes = write(message, style);
          return style !== 'usual' && bytes.equals(write(message, 'usual')) ? [] : { json, bytes, how: STYLES[style] };
        }),
      );
    },
    meaningOfJson(json) {
      const message = messageFor(json);
      return message && meaningOf(message);
    },
    meaningOfBytes: (bytes) => meaningOf(read(new Message(types, type), Buffer.from(bytes))),
  };
}
