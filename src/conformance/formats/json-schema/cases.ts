import type { CaseTemplate } from '../../cases/case.js';
import { aloneAndInField, commonTemplates, PLAIN } from '../../cases/common.js';
import { alone } from '../../cases/positions.js';
import type { TextCases } from '../../cases/text.js';
import { commonPlaces, PLAIN_OBJECTS, SOME_STRINGS, type TextPlace } from '../../cases/text-places.js';
import { holding, noted, string } from '../../shapes/shape.js';
import { discriminators } from './crossing/discriminators.js';
import { combinedMembers } from './crossing/members.js';
import { keywordPairs, nestedConditions } from './crossing/pairs.js';
import { twins } from './crossing/twins.js';
import { KEYWORD_LEAVES } from './keywords.js';
import { rareKeywords } from './rare-keywords.js';
import type { Dialect } from './writer.js';

/** Keywords of JSON Schema, which a careless walk over a schema takes for its own. */
const KEYWORDS = ['properties', 'required', 'items', 'description', 'allOf', 'additionalProperties', '$id', 'nullable'];

const EXAMPLE: TextPlace = {
  texts: SOME_STRINGS,
  template: (text) => ({ subject: holding(noted(string(), { keywords: { title: text, examples: [text] } })) }),
};

export function schemaText(dialect: Dialect): TextCases {
  const common = commonPlaces(PLAIN_OBJECTS);
  const field = { ...common.field, texts: [...common.field.texts, ...KEYWORDS] };
  const hasExamples = dialect !== 'openapi-3.0';
  return { syntax: PLAIN_OBJECTS, places: { ...common, field, ...(hasExamples && { example: EXAMPLE }) } };
}

export function schemaTemplates(text: TextCases): CaseTemplate[] {
  return [PLAIN, ...commonTemplates(text), ...aloneAndInField(KEYWORD_LEAVES)];
}

/** What edition 2 adds. */
export function crossedTemplates(dialect: Dialect): CaseTemplate[] {
  return [
    ...keywordPairs(dialect),
    ...nestedConditions(dialect),
    ...combinedMembers(),
    ...discriminators(),
    ...twins(),
    ...alone(rareKeywords(dialect)),
  ];
}
