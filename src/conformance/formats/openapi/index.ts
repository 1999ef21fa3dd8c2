import { RECORD } from '../../../base/diagnostics/misuse.js';
import type { Role } from '../../cases/case.js';
import type { ValueRules } from '../../shapes/value-rules.js';
import type { FormatDefinition } from '../format.js';
import { crossedTemplates, schemaTemplates } from '../json-schema/cases.js';
import { JSON_SCHEMA_RULES } from '../json-schema/rules.js';
import type { Dialect } from '../json-schema/writer.js';
import { crossedCalls } from './crossing/calls.js';
import { responses } from './crossing/responses.js';
import { schemasInOperations } from './crossing/schemas.js';
import { surroundings } from './crossing/surroundings.js';
import { declaredOperation } from './declared.js';
import { openApiInFiles } from './files.js';
import { operations } from './operations.js';
import { PLAIN_REQUEST, requests } from './requests.js';
import { openApiText } from './text.js';
import { openApiWriter } from './writer.js';

const SENT: ValueRules = { ...JSON_SCHEMA_RULES, isBeforeDefaults: true };
/** Parameters are text, which has no way to say null, and spells a list of one like its item. */
const AS_TEXT: ValueRules = {
  ...SENT,
  nullMeansUnset: true,
  numbersMayBeText: true,
  booleansMayBeText: true,
  itemMayStandForList: true,
};

const RULES: Partial<Record<Role, ValueRules>> = { body: SENT, query: AS_TEXT, path: AS_TEXT, header: AS_TEXT };

function openApi(dialect: Dialect, version: string): FormatDefinition {
  const text = openApiText(dialect);
  return {
    input: 'api.json',
    holdsManySubjects: true,
    hasRequests: true,
    declaredOperation,
    // 3.0.4 has them encoded in its Appendix D. Only 3.1.2 took that back.
    allowsEncodedHeaders: dialect === 'openapi-3.0',
    usersCase: { schema: RECORD },
    writer: openApiWriter(dialect, version),
    text,
    templates: {
      1: () => [...schemaTemplates(text), PLAIN_REQUEST, ...requests(dialect), ...operations(dialect)],
      2: () => [
        ...crossedTemplates(dialect),
        ...crossedCalls(dialect),
        ...responses(dialect),
        ...surroundings(dialect),
        ...schemasInOperations(dialect),
      ],
    },
    inSeveralFiles: openApiInFiles,
    rulesFor: ({ role = 'schema' }) => RULES[role] ?? JSON_SCHEMA_RULES,
  };
}

export const OPENAPI_3_0: FormatDefinition = openApi('openapi-3.0', '3.0.3');
export const OPENAPI_3_1: FormatDefinition = openApi('openapi-3.1', '3.1.0');
