// Documents whose schemas, or the parts of whose operations, lie in other files.
import type { CaseTemplate } from '../../cases/case.js';
import type { JsonObject } from '../../shapes/shape.js';
import { jsonFiles, schemasInFiles } from '../json-schema/files.js';
import { LABEL } from '../json-schema/spelling.js';
import { NO_CONTENT } from './operation.js';

/** Each part refers to a schema in a third file, by a path that is right only from its own folder. */
const content = { 'application/json': { schema: { $ref: '../models/§Item.json' } } };
const RESPONSE = { description: 'Done', content };
const PART = { $ref: './parts/shared.json#/§Part' };

const posting = (more: JsonObject): JsonObject => ({ post: { operationId: '¶', responses: NO_CONTENT, ...more } });

/** The path item, and what `PART` leads to. */
const PARTS: Readonly<Record<string, readonly [JsonObject, JsonObject]>> = {
  parameter: [posting({ parameters: [PART] }), { name: 'filter', in: 'query', ...content['application/json'] }],
  body: [posting({ requestBody: PART }), { content }],
  response: [posting({ responses: { 200: PART } }), RESPONSE],
  'path-item': [PART, posting({ responses: { 200: RESPONSE } })],
};

export function openApiInFiles(): CaseTemplate[] {
  const parts = Object.entries(PARTS).map(
    ([id, [item, part]]): CaseTemplate => ({
      id: `files/operation/${id}`,
      role: 'none',
      snippet: { paths: { '/¶': item } },
      furtherFiles: jsonFiles({ 'parts/shared.json': { '§Part': part }, 'models/§Item.json': LABEL }),
    }),
  );
  return [...schemasInFiles('api.json#/components/schemas/§', ['json', 'yaml']), ...parts];
}
