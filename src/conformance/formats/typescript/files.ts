// Modules that import their types from others.
import type { CaseTemplate } from '../../cases/case.js';
import { coveringPairs, keysOf } from '../../cases/covering.js';
import {
  anyOf,
  BOOLEAN,
  holding,
  list,
  map,
  named,
  nullable,
  number,
  object,
  optional,
  ref,
  type Shape,
  SUBJECT,
  string,
  tuple,
} from '../../shapes/shape.js';

const ITEM = object({ label: string() });
const declaring = (name: string, member = 'label: string'): string => `export interface ${name} {\n  ${member};\n}\n`;
const holder = (type: string): string => `export interface § {\n  value: ${type};\n}`;

/** The import, with `%` for the path, and the name that it gives the type. */
const IMPORTS = {
  named: ["import type { §Item } from '%';", '§Item'],
  'inline-type': ["import { type §Item } from '%';", '§Item'],
  renamed: ["import type { §Item as §Local } from '%';", '§Local'],
  namespace: ["import type * as §Types from '%';", '§Types.§Item'],
} as const;

const USES = {
  field: (name: string): [string, Shape] => [holder(name), holding(ITEM)],
  'list-in-union': (name: string): [string, Shape] => [
    holder(`${name}[] | boolean`),
    holding(anyOf(list(ITEM), BOOLEAN)),
  ],
  slot: (name: string): [string, Shape] => [holder(`[string, ${name}]`), holding(tuple([string(), ITEM]))],
  indexed: (name: string): [string, Shape] => [holder(`${name}['label']`), holding(string())],
  values: (name: string): [string, Shape] => [holder(`{ [key: string]: ${name} }`), holding(map(ITEM))],
  pick: (name: string): [string, Shape] => [holder(`Pick<${name}, 'label'>`), holding(ITEM)],
  intersection: (name: string): [string, Shape] => [
    holder(`(${name} & { flag: boolean }) | null`),
    holding(nullable(object({ label: string(), flag: BOOLEAN }))),
  ],
  extends: (name: string): [string, Shape] => [
    `export interface § extends ${name} {\n  flag: boolean;\n}`,
    object({ label: string(), flag: BOOLEAN }),
  ],
};

const PATHS = { beside: 'item', below: 'models/item' };

function template(
  id: string,
  lines: readonly string[],
  subject: Shape,
  furtherFiles: Record<string, string>,
): CaseTemplate {
  return { id: `files/${id}`, subject, snippet: { source: lines.join('\n\n') }, furtherFiles };
}

export function typeScriptInFiles(): CaseTemplate[] {
  const crossed = coveringPairs({ style: keysOf(IMPORTS), use: keysOf(USES), folder: keysOf(PATHS) }).map(
    ({ style, use, folder }) => {
      const [statement, name] = IMPORTS[style];
      const [source, subject] = USES[use](name);
      const files = { [`${PATHS[folder]}.ts`]: declaring('§Item') };
      return template(
        `${folder}/${style}/${use}`,
        [statement.replace('%', `./${PATHS[folder]}.js`), source],
        subject,
        files,
      );
    },
  );
  const importing = (names: string, path: string): string => `import type { ${names} } from '${path}';`;
  return [
    ...crossed,
    template('chain/barrel', [importing('§Item', './models/index.js'), holder('§Item')], holding(ITEM), {
      'models/index.ts': "export * from './item.js';\n",
      'models/item.ts': declaring('§Item'),
    }),
    template(
      'cycle/to-subject',
      [importing('§Next', './next.js'), holder('§Next')],
      holding(named('§Next', holding(optional(ref(SUBJECT))))),
      {
        'next.ts': `${importing('§', './schema.js')}\n\n${declaring('§Next', 'value?: §')}`,
      },
    ),
    template(
      'same-name/in-two-files',
      [importing('§Item', './a.js'), importing('§Item as §Other', './b.js'), holder('[§Item, §Other]')],
      holding(tuple([ITEM, object({ count: number() })])),
      { 'a.ts': declaring('§Item'), 'b.ts': declaring('§Item', 'count: number') },
    ),
  ];
}
