import { TEXT } from '../../../base/diagnostics/misuse.js';
import type { FormatDefinition } from '../format.js';
import { GRAPHQL_TEXT, graphQlTemplates } from './cases.js';
import { graphQlInFiles } from './files.js';
import { nestingTemplates } from './nesting.js';
import { fragmentsSpreadIn, operationTemplates } from './operations.js';
import { INPUT_RULES, isInput, RESULT_RULES } from './rules.js';
import { graphQlWriter } from './writer.js';

export const GRAPHQL: FormatDefinition = {
  input: 'schema.graphql, and for some cases operations.graphql',
  holdsManySubjects: true,
  hasRequests: false,
  fragmentsSpreadIn,
  usersCase: { schema: TEXT, operations: TEXT },
  writer: graphQlWriter,
  text: GRAPHQL_TEXT,
  templates: { 1: graphQlTemplates, 2: () => [...operationTemplates(), ...nestingTemplates()] },
  inSeveralFiles: graphQlInFiles,
  rulesFor: (template) => (isInput(template) ? INPUT_RULES : RESULT_RULES),
};
