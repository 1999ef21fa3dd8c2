// Files that import others.
import type { CaseTemplate } from '../../cases/case.js';
import { coveringPairs, keysOf } from '../../cases/covering.js';
import { BOOLEAN, enumOf, holding, list, map, object, optional, type Shape, string } from '../../shapes/shape.js';

const ITEM = object({ label: string() });
const MESSAGE = 'message §Item {\n  string label = 1;\n}';

function file(name: string, imports: readonly string[], body: string): string {
  const lines = ['syntax = "proto3";', name && `package ${name};`, ...imports.map((each) => `import ${each};`)];
  return `${lines.filter(Boolean).join('\n')}\n\n${body}`;
}

function template(
  id: string,
  imports: readonly string[],
  body: string,
  subject: Shape,
  others: Record<string, string>,
): CaseTemplate {
  const source = file(
    'conformance',
    imports.map((path) => `"${path}"`),
    body,
  );
  const furtherFiles = Object.fromEntries(Object.entries(others).map(([path, text]) => [path, `${text}\n`]));
  return { id: `files/${id}`, subject, snippet: { source }, furtherFiles };
}

/** The type's name in its package, its declaration, and its shape. */
const TYPES = {
  message: ['§Item', MESSAGE, ITEM],
  enum: ['§Color', 'enum §Color {\n  ¤_NONE = 0;\n  ¤_RED = 1;\n}', enumOf('¤_NONE', '¤_RED')],
  nested: ['§Outer.Inner', 'message §Outer {\n  message Inner {\n    string label = 1;\n  }\n}', ITEM],
} as const;

const PLACES = {
  field: ['%', (shape: Shape): Shape => shape],
  optional: ['optional %', optional],
  list: ['repeated %', list],
  map: ['map<string, %>', map],
} as const;

const PACKAGES = { same: 'conformance', other: 'shared.v1', none: '' };
const PATHS = { beside: 'types.proto', below: 'shared/v1/more-types.proto' };

export function protobufInFiles(): CaseTemplate[] {
  const choices = { kind: keysOf(TYPES), place: keysOf(PLACES), home: keysOf(PACKAGES), folder: keysOf(PATHS) };
  const crossed = coveringPairs(choices).map(({ kind, place, home, folder }) => {
    const [name, declaration, shape] = TYPES[kind];
    const [label, wrap] = PLACES[place];
    const type = home === 'other' ? `${PACKAGES.other}.${name}` : name;
    const body = `message § {\n  ${label.replace('%', type)} value = 1;\n}`;
    const others = { [PATHS[folder]]: file(PACKAGES[home], [], declaration) };
    return template(`${folder}/${home}-package/${place}/${kind}`, [PATHS[folder]], body, holding(wrap(shape)), others);
  });
  const flagged = 'message §Item {\n  bool flag = 1;\n}';
  const two = (first: string, second: string): string =>
    `message § {\n  ${first} first = 1;\n  ${second} second = 2;\n}`;
  const both = object({ first: ITEM, second: object({ flag: BOOLEAN }) });
  const holder = (name: string, type: string): string => `message ${name} {\n  ${type} value = 1;\n}`;
  return [
    ...crossed,
    template('same-name/in-two-files', ['a/types.proto', 'b/types.proto'], two('a.§Item', 'b.§Item'), both, {
      'a/types.proto': file('a', [], MESSAGE),
      'b/types.proto': file('b', [], flagged),
    }),
    template('same-name/as-own', ['b.proto'], `${MESSAGE}\n\n${two('§Item', 'b.§Item')}`, both, {
      'b.proto': file('b', [], flagged),
    }),
    template('chain/public', ['a.proto'], holder('§', 'b.§Item'), holding(ITEM), {
      'a.proto': file('a', ['public "b.proto"'], ''),
      'b.proto': file('b', [], MESSAGE),
    }),
    template('chain/across-folders', ['a/outer.proto'], holder('§', 'a.§Outer'), holding(holding(ITEM)), {
      'a/outer.proto': file('a', ['"b/inner.proto"'], holder('§Outer', 'b.§Item')),
      'b/inner.proto': file('b', [], MESSAGE),
    }),
    template(
      'service/imported-types',
      ['a.proto'],
      `${holder('§', 'string')}\n\nservice §Service {\n  rpc Read(a.§Item) returns (a.§Item);\n}`,
      holding(string()),
      {
        'a.proto': file('a', [], MESSAGE),
      },
    ),
  ];
}
