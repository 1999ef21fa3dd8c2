// Schemas and operations in several files. GraphQL has no imports: a generator reads all the files as one.
import type { CaseTemplate } from '../../cases/case.js';
import {
  enumOf,
  holding,
  named,
  nullable,
  number,
  object,
  ref,
  type Shape,
  SUBJECT,
  string,
} from '../../shapes/shape.js';

const BOTH = object({ label: string(), count: number() });
const LABELLED = 'type § {\n  label: String!\n}';
const CAT = 'type §Cat {\n  label: String!\n  count: Float!\n}';

function schema(id: string, source: string, other: string, subject: Shape): CaseTemplate {
  const furtherFiles = { 'schema/more.graphql': `${other}\n` };
  return { id: `files/${id}`, subject, snippet: { source, query: '¶: §' }, furtherFiles };
}

function operation(id: string, selection: string, furtherFiles: Record<string, string>): CaseTemplate {
  const snippet = { source: CAT, query: '¶: §Cat!', operations: `query § {\n  value: ${selection}\n}` };
  return { id: `files/operation/${id}`, role: 'operation', subject: holding(BOTH), snippet, furtherFiles };
}

/** Further files of the schema lie in `schema/`, and those with fragments in `operations/`. */
export function graphQlInFiles(): CaseTemplate[] {
  const holder = (type: string): string => `type § {\n  value: ${type}!\n}`;
  return [
    schema('type', holder('§Cat'), CAT, holding(BOTH)),
    schema('extend-type', LABELLED, 'extend type § {\n  count: Float!\n}', BOTH),
    schema('extend-from-usual-file', 'extend type § {\n  count: Float!\n}', LABELLED, BOTH),
    schema(
      'extend-enum',
      `enum §Color {\n  RED\n}\n\n${holder('§Color')}`,
      'extend enum §Color {\n  GREEN\n}',
      holding(enumOf('RED', 'GREEN')),
    ),
    schema(
      'interface',
      'type § implements §Pet {\n  label: String!\n  count: Float!\n}',
      'interface §Pet {\n  label: String!\n}',
      BOTH,
    ),
    schema(
      'cycle',
      holder('§Next'),
      'type §Next {\n  value: §\n}',
      holding(named('§Next', holding(nullable(ref(SUBJECT))))),
    ),
    operation('extend-query', '¶More { label count }', {
      'schema/more.graphql': 'extend type Query {\n  ¶More: §Cat!\n}\n',
    }),
    operation('fragment', '¶ { label ...§Count }', {
      'operations/count.graphql': 'fragment §Count on §Cat { count }\n',
    }),
    operation('fragment-chain', '¶ { ...§Outer }', {
      'operations/a/parts.graphql': 'fragment §Outer on §Cat { label ...§Count }\n',
      'operations/b/parts.graphql': 'fragment §Count on §Cat { count }\n',
    }),
  ];
}
