import { TEXT } from '../../../base/diagnostics/misuse.js';
import type { FormatDefinition } from '../format.js';
import { wireFormatOf } from './binary/index.js';
import { PROTOBUF_TEXT, protobufTemplates } from './cases.js';
import { declarationTemplates } from './declarations.js';
import { editionTemplates } from './editions.js';
import { protobufInFiles } from './files.js';
import { looksLikeItsJson, PROTOBUF_RULES } from './rules.js';
import { wireTemplates } from './wire.js';
import { protobufWriter } from './writer.js';

export const PROTOBUF: FormatDefinition = {
  input: 'schema.proto',
  holdsManySubjects: true,
  hasRequests: false,
  wireFormatOf,
  usersCase: { schema: TEXT },
  writer: protobufWriter,
  text: PROTOBUF_TEXT,
  templates: { 1: protobufTemplates, 2: () => [...editionTemplates(), ...wireTemplates(), ...declarationTemplates()] },
  inSeveralFiles: protobufInFiles,
  rulesFor: () => PROTOBUF_RULES,
  looksLikeJson: ({ subject, snippet }) => subject !== undefined && !snippet && looksLikeItsJson(subject),
};
