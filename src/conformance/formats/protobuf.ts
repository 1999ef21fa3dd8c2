import { Buffer } from 'node:buffer';
import type { Draft, Part } from '../model/case.js';
import { everyShape, meaningOf, type Shape, type ShapeOf, SUBJECT } from '../model/shape.js';
import type { Json } from '../spec.js';
import { block, inOrder, isLimited, joinSources, sayableIf, spell, unsayable, type Writer } from './format.js';

const SCALARS = { string: 'string', integer: 'int32', number: 'double', boolean: 'bool' } as const;
/** For the types that protobuf makes us name. */
const ORDINALS = ['One', 'Two', 'Three', 'Four', 'Five', 'Six'];
const WELL_KNOWN_FILES = {
  timestamp: /Timestamp/,
  duration: /Duration/,
  empty: /Empty/,
  field_mask: /FieldMask/,
  any: /Any/,
  struct: /Struct|Value|ListValue|NullValue/,
  wrappers: /(?!List|Null)\w+Value/,
};
/** Words that the parser would not take for a type's name. */
const KEYWORDS =
  /^(enum|message|option|optional|required|repeated|oneof|map|group|reserved|extend|extensions|google|string|bytes|bool|double|float|[su]?int(32|64))$/;

const isName = (name: Json): name is string => typeof name === 'string' && /^[A-Z_§¶¤][\w§¶¤]*$/i.test(name);

/** A field's key in JSON, unless it has a `json_name`. */
export function jsonNameOf(name: string): string {
  return name.replace(/_+(.?)/g, (_, next: string) => next.toUpperCase());
}

function quoted(text: string): string {
  const escaped = (character: string): string =>
    Array.from(Buffer.from(character), (byte) => `\\${byte.toString(8).padStart(3, '0')}`).join('');
  return `"${text.replace(/["\\]/g, '\\$&').replace(/[\p{C}\u2028\u2029]/gu, escaped)}"`;
}

function comment({ description }: Shape): string {
  if (description === undefined) return '';
  sayableIf(!description.includes('\0') && !description.includes('\ufeff'));
  return `// ${description.replaceAll('\n', '\n// ')}\n`;
}

class MessageWriter {
  readonly declared = new Map<string, string>();
  readonly #subject: Shape;
  readonly #isProto2: boolean;
  #unnamed = 0;

  constructor(subject: Shape, isProto2: boolean) {
    this.#subject = subject;
    this.#isProto2 = isProto2;
  }

  /** An enum's values share the scope around it, so it is declared in the message that uses it: in `nested`. */
  #enum(name: string, { values }: ShapeOf<'enum' | 'const'>, nested: Set<string>): string {
    const folded = values.map((value) =>
      String(value)
        .toLowerCase()
        .replace(/^_+|_+$|(_)_+/g, '$1'),
    );
    sayableIf(values.every((value) => isName(value) && !['option', 'reserved', 'value', name].includes(value)));
    // Values must differ in more than their case and their underscores.
    sayableIf(new Set(folded).size === values.length && isName(name) && !KEYWORDS.test(name));
    nested.add(`enum ${name} ${block(values.map((value, index) => `${value} = ${index};`))}`);
    return name;
  }

  #type(shape: Shape, nested: Set<string>): string {
    sayableIf(!isLimited(shape));
    switch (shape.kind) {
      case 'string':
      case 'integer':
      case 'number':
      case 'boolean':
        return SCALARS[shape.kind];
      case 'enum':
        return this.#enum('Kind', shape, nested);
      case 'object': {
        const name = ORDINALS[this.#unnamed++] as string;
        nested.add(this.message(name, { ...shape, description: undefined }));
        return name;
      }
      case 'named':
        if (shape.inner.kind === 'enum') return this.#enum(shape.name, shape.inner, nested);
        this.declared.set(shape.name, this.message(shape.name, shape.inner));
        return shape.name;
      case 'ref':
        return shape.name;
      case 'written': {
        const [text, declares] = spell(shape, 'protobuf', unsayable);
        this.declared.set(declares, declares);
        return text;
      }
      default:
        return unsayable();
    }
  }

  #options(key: string, name: string, field: Shape): string {
    const options = field.suffix && field.suffix !== 'required' ? [field.suffix] : [];
    if (key !== jsonNameOf(name)) options.push(`json_name = ${quoted(key)}`);
    if (field.default !== undefined) {
      const { kind } = meaningOf({ subject: this.#subject }, field);
      sayableIf(this.#isProto2 && typeof field.default !== 'object');
      options.push(`default = ${kind === 'string' ? quoted(field.default as string) : field.default}`);
    }
    return options.length > 0 ? ` [${options.join(', ')}]` : '';
  }

  #labelled(field: Shape, nested: Set<string>): string {
    const isMap = field.kind === 'object' && Boolean(field.rest) && Object.keys(field.fields).length === 0;
    if (field.kind === 'list' || isMap) {
      sayableIf(!field.optional && !field.oneof && field.suffix !== 'required' && !isLimited(field));
      if (field.kind === 'list') return `repeated ${this.#type(field.item, nested)}`;
      return `map<string, ${this.#type(field.rest as Shape, nested)}>`;
    }
    const type = this.#type(field, nested);
    if (field.oneof || type.startsWith('map<')) return type;
    if (field.suffix === 'required') return `required ${type}`;
    return field.optional || this.#isProto2 ? `optional ${type}` : type;
  }

  message(name: string, shape: Shape): string {
    sayableIf(isName(name) && !KEYWORDS.test(name) && shape.kind === 'object' && shape.rest === undefined);
    sayableIf(!isLimited(shape));
    const nested = new Set<string>();
    const groups = new Map<string | undefined, string[]>([[undefined, []]]);
    for (const [index, [key, field]] of Object.entries(shape.fields).entries()) {
      const declared = field.declaredAs ?? key;
      sayableIf(isName(declared));
      const line = `${this.#labelled(field, nested)} ${declared} = ${index + 1}${this.#options(key, declared, field)};`;
      groups.set(field.oneof, [...(groups.get(field.oneof) ?? []), comment(field) + line]);
    }
    const fields = [...groups].flatMap(([oneof, lines]) => (oneof ? `oneof ${oneof} ${block(lines)}` : lines));
    return `${comment(shape)}message ${name} ${block([...nested, ...fields])}`;
  }
}

function write(subject: Shape, draft: Draft): Part {
  const isProto2 =
    draft.id.startsWith('proto2/') ||
    everyShape(subject).some((shape) => shape.default !== undefined || shape.suffix === 'required');
  const writer = new MessageWriter(subject, isProto2);
  const declaration = writer.message(SUBJECT, subject);
  const source = joinSources(inOrder(draft, declaration, [...writer.declared.values()])).trimEnd();
  return { source, syntax: isProto2 ? 'proto2' : 'proto3' };
}

/**
 * Whether a message looks the same in memory as in JSON, whatever the generator. Only then is its type held to the
 * values, because generators are free to choose how they hold the rest.
 */
export function looksLikeItsJson(subject: Shape): boolean {
  const isPlain = (shape: Shape): boolean =>
    shape.kind === 'object'
      ? Object.keys(shape.fields).length + Number(Boolean(shape.rest)) > 0 &&
        Object.entries(shape.fields).every(
          ([key, field]) => /^(value|items|next|label)$/.test(key) && !field.declaredAs,
        )
      : ['string', 'boolean', 'integer', 'list', 'named', 'ref'].includes(shape.kind);
  return everyShape(subject).every((shape) => isPlain(shape) && !shape.oneof);
}

export const protobufWriter: Writer = {
  holdsMany: true,
  languageOf: () => 'protobuf',
  write,
  adopt: ({ schema }) => ({ source: schema as string }),
  document(parts) {
    const body = joinSources(parts.map(({ source }) => source));
    const syntax = parts[0]?.syntax;
    // A part without one is the whole file.
    if (!syntax) return { 'schema.proto': body };
    const imports = Object.entries(WELL_KNOWN_FILES)
      .filter(([, types]) => new RegExp(`google\\.protobuf\\.(${types.source})\\b`).test(body))
      .map(([file]) => `import "google/protobuf/${file}.proto";\n`);
    return { 'schema.proto': `syntax = "${syntax}";\npackage conformance;\n${imports.join('')}\n${body}` };
  },
};
