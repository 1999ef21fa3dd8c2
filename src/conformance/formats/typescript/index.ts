import { TEXT } from '../../../base/diagnostics/misuse.js';
import type { FormatDefinition } from '../format.js';
import { TYPESCRIPT_TEXT, typeScriptTemplates } from './cases.js';
import { compositionTemplates } from './compositions.js';
import { constraintTemplates } from './constraints.js';
import { typeScriptInFiles } from './files.js';
import { keyTemplates } from './keys.js';
import { operatorTemplates } from './operators.js';
import { TYPESCRIPT_RULES } from './rules.js';
import { typeScriptWriter } from './writer.js';

export const TYPESCRIPT: FormatDefinition = {
  input: 'schema.ts',
  holdsManySubjects: true,
  hasRequests: false,
  usersCase: { schema: TEXT },
  writer: typeScriptWriter,
  text: TYPESCRIPT_TEXT,
  templates: {
    1: typeScriptTemplates,
    2: () => [...constraintTemplates(), ...keyTemplates(), ...operatorTemplates(), ...compositionTemplates()],
  },
  inSeveralFiles: typeScriptInFiles,
  rulesFor: () => TYPESCRIPT_RULES,
};
