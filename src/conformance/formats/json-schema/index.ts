import { RECORD } from '../../../base/diagnostics/misuse.js';
import type { FormatDefinition } from '../format.js';
import { crossedTemplates, schemaTemplates, schemaText } from './cases.js';
import { schemasInFiles } from './files.js';
import { JSON_SCHEMA_RULES } from './rules.js';
import { type Dialect, jsonSchemaWriter } from './writer.js';

function jsonSchema(dialect: Dialect, $schema: string): FormatDefinition {
  const text = schemaText(dialect);
  return {
    input: 'schema.json',
    holdsManySubjects: false,
    hasRequests: false,
    usersCase: { schema: RECORD },
    writer: jsonSchemaWriter(dialect, $schema),
    text,
    templates: { 1: () => schemaTemplates(text), 2: () => crossedTemplates(dialect) },
    inSeveralFiles: () => schemasInFiles('schema.json', ['json']),
    rulesFor: () => JSON_SCHEMA_RULES,
  };
}

export const JSON_SCHEMA_7: FormatDefinition = jsonSchema('json-schema-7', 'http://json-schema.org/draft-07/schema#');
export const JSON_SCHEMA_2020: FormatDefinition = jsonSchema(
  'json-schema-2020',
  'https://json-schema.org/draft/2020-12/schema',
);
