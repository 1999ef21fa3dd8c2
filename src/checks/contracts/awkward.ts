// biome-ignore-all lint/suspicious/noTemplateCurlyInString: these strings are meant to look like code

const names = [
  // Reserved everywhere, in strict mode or modules only, or for types only.
  ...['class', 'default', 'function', 'new', 'delete', 'import', 'enum', 'this', 'null', 'true'],
  ...['await', 'yield', 'let', 'static', 'interface', 'arguments', 'eval', 'undefined', 'string', 'any', 'type', 'get'],
  // Global values and types that generated code leans on, and that a declaration would hide.
  ...['Object', 'Array', 'Error', 'Date', 'Map', 'Promise', 'String', 'Number', 'Symbol', 'JSON'],
  ...['Record', 'Partial', 'Response', 'NaN', 'globalThis', 'exports', 'require'],
  // What every object or function has already.
  ...['__proto__', 'constructor', 'prototype', 'toString', 'hasOwnProperty', 'name', 'length', 'then'],
  // What generators like to call their own variables and type parameters.
  ...['value', 'T'],
  // Keys that are no identifiers.
  ...['1st', '0', 'kebab-case', 'two words', 'a.b', '@type', "it's", ''],
  // Identifiers that re-casing empties, that a replacement pattern expands, or that are not ASCII.
  ...['_', '$ref', 'größe', '名前'],
];

const strings = [
  // Nothing, and space that trimming loses.
  ...['', ' ', ' padded '],
  // The ends of each kind of string literal.
  ...["it's", 'say "hi"', 'back`tick', `'"\``, '${name}', '${'],
  // Backslashes that become an escape, a broken escape, or swallow the closing quote.
  ...['my\\table', 'C:\\users\\x', '\\d+', '\\0\\1', 'trailing\\', '\\\\', "\\'"],
  // The ends of comments, and what has a meaning inside one.
  ...['*/', '**/*.ts', '/* open', '// line', '@ts-expect-error', '@deprecated'],
  // The end of a regular expression literal, and what has a meaning inside one.
  ...['a/b', '/', '^https?://', '[/]', 'a.b*c?', '(open', '[open'],
  // Patterns of String.prototype.replace, template engines, printf and markup.
  ...['$&', '$1 $$', '{{name}}', '%s', '<a> & </script>'],
  // Everything that ends a line, and other control characters.
  ...['two\nlines', 'two\r\nlines', 'cr\r', 'a\u2028b', 'a\u2029b', 'tab\t', 'nul\0', '\u001b[0m'],
  // Beyond ASCII: two code units, half of that, a mark that normalising would merge, and invisible characters.
  ...['größe', '😀', '\ud83d', 'e\u0301', '\ufeffbom', 'no\u00a0break', '\u202eright to left'],
  // Text that reads as another type, or as a key that objects treat specially.
  ...['null', 'undefined', 'true', '007', '-1', '1e3', '__proto__', 'constructor'],
];

const collisions = [
  // The same once punctuation is replaced or dropped.
  ['order.paid', 'order-paid'],
  ['user_id', 'user-id', 'user id'],
  ['a/b', 'a:b'],
  ['a+', 'a-'],
  ['+', '-', '*'],
  ['$id', '@id', 'id'],
  // The same once re-cased, or on a file system that ignores case.
  ['userId', 'user_id'],
  ['user', 'User', 'USER'],
  ['userID', 'userId'],
  ['_id', 'id', 'id_'],
  // The same once one has been made safe or unique.
  ['class', 'class_', '_class'],
  ['1st', '_1st'],
  ['a-b', 'a_b', 'a_b2', 'a_b_1'],
  // The same once a prefix, suffix or plural has been added or taken away.
  ['item', 'items'],
  ['name', 'getName', 'setName'],
  ['User', 'UserInput', 'UserSchema'],
  // The same once reduced to ASCII, normalised, or read as numbers.
  ['é', 'è', 'e'],
  ['\u00e9', 'e\u0301'],
  ['名', '前'],
  ['1', '01', '1.0'],
];

/**
 * Input that is known to break generators, for `toSurvive`.
 *
 * @example
 * await expect(generator).toSurvive(awkward.names, { sources: (name) => schemaWithField(name) });
 */
export const awkward: {
  /** For whatever becomes an identifier or a key. */
  readonly names: readonly string[];
  /** For whatever becomes a string, a comment or a regular expression. */
  readonly strings: readonly string[];
  /** Groups of different names that become the same once they are sanitised or re-cased. */
  readonly collisions: readonly (readonly string[])[];
} = Object.freeze({
  names: Object.freeze(names),
  strings: Object.freeze(strings),
  collisions: Object.freeze(collisions.map((group) => Object.freeze(group))),
});
