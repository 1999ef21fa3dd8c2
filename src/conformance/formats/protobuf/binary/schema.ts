// Reads as much of .proto files as the wire format depends on. The files are taken to be valid.
import { Buffer } from 'node:buffer';
import { jsonNameOf } from '../writer.js';

export interface Field {
  readonly name: string;
  readonly jsonName: string;
  readonly number: number;
  /** As it is written, and the full name of the message in which to start looking for it. */
  readonly type: string;
  readonly scope: string;
  readonly isRepeated: boolean;
  readonly isMap: boolean;
  /** These three say what the file asks for, which may not apply to the field's type. */
  readonly isPacked: boolean;
  readonly isDelimited: boolean;
  readonly hasPresence: boolean;
  readonly oneof: string | undefined;
}

export interface MessageType {
  readonly name: string;
  readonly fields: Field[];
}

export interface EnumType {
  readonly name: string;
  readonly values: Map<string, number>;
}

/** By full name, which starts with a dot. */
export type Types = Map<string, MessageType | EnumType>;

const TOKENS = /\/\/[^\n]*|\/\*.*?\*\/|"(?:[^"\\]|\\.)*"|'(?:[^'\\]|\\.)*'|-?[\w.]+|\S/gs;
const LABELS = ['optional', 'required', 'repeated'];
const ESCAPES: Readonly<Record<string, string>> = { n: '\n', r: '\r', t: '\t' };

/** What proto2 and proto3 mean, in the words of editions. */
const FEATURES: Readonly<Record<string, readonly [string, string][]>> = {
  proto2: [['features.repeated_field_encoding', 'EXPANDED']],
  proto3: [['features.field_presence', 'IMPLICIT']],
};

/** An escape stands for one byte, so the text is taken apart into bytes first. */
function unquoted(token: string): string {
  const bytes = Buffer.from(token.slice(1, -1))
    .toString('latin1')
    .replace(/\\(?:([0-7]{1,3})|x([\da-f]{1,2})|(.))/gis, (_, octal?: string, hex?: string, other = '') => {
      if (!octal && !hex) return ESCAPES[other] ?? other;
      return String.fromCharCode(Number.parseInt(octal ?? hex ?? '', octal ? 8 : 16));
    });
  return Buffer.from(bytes, 'latin1').toString();
}

function numberOf(token = ''): number {
  return token.startsWith('-') ? -numberOf(token.slice(1)) : Number(token.replace(/^0(?=\d)/, '0o'));
}

/** The tokens up to a semicolon or a block, and the statements in that block. */
interface Statement {
  readonly words: string[];
  readonly body: Statement[];
}

function statementsOf(tokens: Iterator<string>): Statement[] {
  const statements: Statement[] = [];
  let words: string[] = [];
  let brackets = 0;
  for (let { value, done } = tokens.next(); !done; { value, done } = tokens.next()) {
    brackets += Number(value === '[') - Number(value === ']');
    if (brackets > 0 || !['{', '}', ';'].includes(value)) words.push(value);
    else if (value === '}') break;
    else {
      statements.push({ words, body: value === '{' ? statementsOf(tokens) : [] });
      words = [];
    }
  }
  return statements;
}

/** Each `name = value` among some words. */
function assignmentsIn(words: readonly string[]): [string, string][] {
  return words.flatMap((word, at): [string, string][] =>
    word === '=' ? [[words[at - 1] ?? '', words[at + 1] ?? '']] : [],
  );
}

class FileReader {
  readonly #types: Types;
  readonly #features: readonly [string, string][];

  constructor(types: Types, statements: readonly Statement[]) {
    const starting = (word: string): string[][] =>
      statements.map(({ words }) => words).filter(([first]) => first === word);
    const syntax = starting('edition').length > 0 ? 'edition' : unquoted(starting('syntax')[0]?.[2] ?? '"proto2"');
    this.#types = types;
    this.#features = [...(FEATURES[syntax] ?? []), ...starting('option').flatMap(assignmentsIn)];
    const name = starting('package')[0]?.[1];
    this.#declare(name === undefined ? '' : `.${name}`, statements);
  }

  #declare(scope: string, statements: readonly Statement[]): void {
    for (const { words, body } of statements) {
      const name = `${scope}.${words[1]}`;
      if (words.length !== 2) continue;
      if (words[0] === 'message') this.#message(name, body);
      if (words[0] !== 'enum') continue;
      const members = body.map((each) => each.words).filter((each) => each[1] === '=');
      this.#types.set(name, { name, values: new Map(members.map(([key = '', , value]) => [key, numberOf(value)])) });
    }
  }

  #message(name: string, body: readonly Statement[]): void {
    const fields: Field[] = [];
    this.#types.set(name, { name, fields });
    this.#declare(name, body);
    for (const statement of body) {
      const oneof = statement.words[0] === 'oneof' ? statement.words[1] : undefined;
      for (const each of oneof ? statement.body : [statement])
        if (each.words.includes('=') && !['option', 'extensions'].includes(each.words[0] ?? ''))
          fields.push(this.#field(name, each, oneof));
    }
  }

  #field(scope: string, { words, body }: Statement, oneof?: string): Field {
    const equals = words.indexOf('=');
    const [written = '', declared = ''] = words.slice(equals - 2, equals);
    const label = LABELS.find((each) => each === words[0]);
    const options = new Map([...this.#features, ...assignmentsIn(words.slice(equals + 1))]);
    const isGroup = written === 'group';
    const isMap = written === '>';
    const name = isGroup ? declared.toLowerCase() : declared;
    // No message can have this name.
    const entry = `${name} entry`;
    if (isGroup) this.#message(`${scope}.${declared}`, body);
    if (isMap) this.#entry(`${scope}.${entry}`, words[2] ?? '', words[4] ?? '');
    const jsonName = options.get('json_name');
    const isExpanded = options.get('features.repeated_field_encoding') === 'EXPANDED';
    return {
      name,
      jsonName: jsonName === undefined ? jsonNameOf(name) : unquoted(jsonName),
      number: numberOf(words[equals + 1]),
      type: isMap ? entry : isGroup ? declared : written,
      scope,
      isRepeated: isMap || label === 'repeated',
      isMap,
      isPacked: options.has('packed') ? options.get('packed') === 'true' : !isExpanded,
      isDelimited: isGroup || (!isMap && options.get('features.message_encoding') === 'DELIMITED'),
      hasPresence: label !== undefined || oneof !== undefined || options.get('features.field_presence') !== 'IMPLICIT',
      oneof,
    };
  }

  /** A map is a list of messages with a key and a value. */
  #entry(name: string, key: string, value: string): void {
    const fields = [`${key} key = 1`, `${value} value = 2`].map((text) => ({
      ...this.#field(name, { words: text.split(' '), body: [] }),
      isDelimited: false,
      hasPresence: false,
    }));
    this.#types.set(name, { name, fields });
  }
}

export function typesIn(texts: readonly string[]): Types {
  const types: Types = new Map();
  for (const text of texts) {
    const tokens = (text.match(TOKENS) ?? []).filter((token) => !/^\/[/*]/.test(token));
    new FileReader(types, statementsOf(tokens.values()));
  }
  return types;
}

/** The message or enum of a field, looked for from the innermost scope outwards. None for a scalar. */
export function typeOf(types: Types, { type, scope }: Field): MessageType | EnumType | undefined {
  if (type.startsWith('.')) return types.get(type);
  const parts = scope.split('.');
  const candidates = parts.map((_, dropped) => [...parts.slice(0, parts.length - dropped), type].join('.'));
  return types.get(candidates.find((name) => types.has(name)) ?? '');
}
