import { TEXT } from '../../../base/diagnostics/misuse.js';
import type { FormatDefinition } from '../format.js';
import { PROTOBUF_TEXT, protobufTemplates } from './cases.js';
import { looksLikeItsJson, PROTOBUF_RULES } from './rules.js';
import { protobufWriter } from './writer.js';

export const PROTOBUF: FormatDefinition = {
  input: 'schema.proto',
  holdsManySubjects: true,
  hasRequests: false,
  usersCase: { schema: TEXT },
  writer: protobufWriter,
  text: PROTOBUF_TEXT,
  templates: { 1: protobufTemplates, 2: () => [] },
  rulesFor: () => PROTOBUF_RULES,
  looksLikeJson: ({ subject, snippet }) => subject !== undefined && !snippet && looksLikeItsJson(subject),
};
