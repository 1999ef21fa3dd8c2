// A tag's JSON may have the names of types as the items of a list: `[Db, Store<User>]`, `{"modules": [A, B]}`.

const TOKEN = /"(?:[^"\\]|\\.)*"|[$_\p{ID_Start}][$\p{ID_Continue}.]*|-?\d[\d.eE+-]*|=>|\S/gu;
const NAME = /^(?!(?:true|false|null)$)[$_\p{ID_Start}]/u;
/** What stands in JSON for a type, in front of its number. A comment cannot hold it as text. */
const PLACEHOLDER = '\0type ';

export interface TypeLists {
  readonly types: readonly string[];
  /** The value, with each type's text replaced. */
  read(meaningOf: (type: string) => unknown): unknown;
}

/** Undefined unless the text is JSON but for names in its lists. */
export function typeListsIn(text: string): TypeLists | undefined {
  const tokens = [...text.matchAll(TOKEN)];
  const textAt = (index: number): string => tokens[index]?.[0] ?? '';
  const types: string[] = [];
  const open: string[] = [];
  const json: string[] = [];
  for (let index = 0; index < tokens.length; index++) {
    const token = textAt(index);
    if (token === '[' || token === '{') open.push(token);
    if (token === ']' || token === '}') open.pop();
    if (open.at(-1) !== '[' || !NAME.test(token)) {
      json.push(token);
      continue;
    }
    const start = tokens[index]?.index;
    for (let depth = 0; index + 1 < tokens.length && (depth > 0 || textAt(index + 1) === '<'); ) {
      index++;
      depth += Number(textAt(index) === '<') - Number(textAt(index) === '>');
    }
    json.push(JSON.stringify(PLACEHOLDER + types.length));
    types.push(text.slice(start, (tokens[index]?.index ?? 0) + textAt(index).length).replace(/\s*\n\s*/g, ' '));
  }
  const read = (meaningOf: (type: string) => unknown): unknown =>
    JSON.parse(json.join(' '), (_, value) =>
      typeof value === 'string' && value.startsWith(PLACEHOLDER)
        ? meaningOf(types[Number(value.slice(PLACEHOLDER.length))] ?? '')
        : value,
    );
  try {
    read(String);
    return { types, read };
  } catch {
    return undefined;
  }
}
