import { isIdentifierName, quote } from './names.js';

export interface Import {
  readonly specifier: string;
  readonly exported: string;
  readonly local: string;
  isValue: boolean;
}

function declarationsFor(specifier: string, imports: readonly Import[]): string[] {
  const line = (members: readonly Import[], clause: string): string =>
    `import ${members.some(({ isValue }) => isValue) ? '' : 'type '}${clause} from ${quote(specifier)};`;
  const whole = imports.filter(({ exported }) => exported === '*' || exported === 'default');
  const named = imports.filter((each) => !whole.includes(each)).sort((a, b) => (a.exported < b.exported ? -1 : 1));
  const isMixed = named.some(({ isValue }) => isValue);
  const names = named.map(({ exported, local, isValue }) => {
    const name = exported === local ? local : `${isIdentifierName(exported) ? exported : quote(exported)} as ${local}`;
    return isMixed && !isValue ? `type ${name}` : name;
  });
  return [
    ...whole.map((each) => line([each], each.exported === '*' ? `* as ${each.local}` : each.local)),
    ...(named.length > 0 ? [line(named, `{ ${names.join(', ')} }`)] : []),
  ];
}

/** A shebang, directives, and comments that are set off by a blank line: imports go below them. */
const HEADER =
  /^(?:#!.*\n+)?(?:\/\/(?:\/ *<| *@ts-nocheck).*\n+|\/\* *eslint-disable[^*]*\*\/\n+|(?:\/\/.*\n|\/\*(?:[^*]|\*(?!\/))*\*\/\n)+\n+)*/;

/** Puts import declarations into a file's text: packages first, then files, each in alphabetical order. */
export function withImports(text: string, imports: readonly Import[]): string {
  if (imports.length === 0) return text;
  const sorted = [...new Set(imports.map(({ specifier }) => specifier))].sort();
  const specifiers = [...sorted.filter((each) => each[0] !== '.'), ...sorted.filter((each) => each[0] === '.')];
  const lines = specifiers.flatMap((specifier) =>
    declarationsFor(
      specifier,
      imports.filter((each) => each.specifier === specifier),
    ),
  );
  const header = HEADER.exec(text)?.[0] ?? '';
  return `${header}${lines.join('\n')}\n\n${text.slice(header.length)}`;
}
