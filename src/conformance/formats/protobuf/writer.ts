import { Buffer } from 'node:buffer';
import type { CaseTemplate, Snippet } from '../../cases/case.js';
import { everyShape, meaningOf, type Shape, type ShapeOf, SUBJECT } from '../../shapes/shape.js';
import type { Json } from '../../spec.js';
import type { Writer } from '../format.js';
import { block, inOrder, isLimited, joinSources, showSource, spell, supportedIf, unsupported } from '../writing.js';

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
/** How a file starts, by a snippet's `syntax`. */
const HEADERS: Readonly<Record<string, string>> = {
  proto2: 'syntax = "proto2";\npackage conformance;',
  proto3: 'syntax = "proto3";\npackage conformance;',
  'no-package': 'syntax = "proto3";',
  2023: 'edition = "2023";\npackage conformance;',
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
  supportedIf(!description.includes('\0') && !description.includes('\ufeff'));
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
    supportedIf(values.every((value) => isName(value) && !['option', 'reserved', 'value', name].includes(value)));
    // Values must differ in more than their case and their underscores.
    supportedIf(new Set(folded).size === values.length && isName(name) && !KEYWORDS.test(name));
    nested.add(`enum ${name} ${block(values.map((value, index) => `${value} = ${index};`))}`);
    return name;
  }

  #type(shape: Shape, nested: Set<string>): string {
    supportedIf(!isLimited(shape));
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
        const [text, declares] = spell(shape, 'protobuf', unsupported);
        this.declared.set(declares, declares);
        return text;
      }
      default:
        return unsupported();
    }
  }

  #options(key: string, name: string, field: Shape): string {
    const options = field.suffix && field.suffix !== 'required' ? [field.suffix] : [];
    if (key !== jsonNameOf(name)) options.push(`json_name = ${quoted(key)}`);
    if (field.default !== undefined) {
      const { kind } = meaningOf({ subject: this.#subject }, field);
      supportedIf(this.#isProto2 && typeof field.default !== 'object');
      options.push(`default = ${kind === 'string' ? quoted(field.default as string) : field.default}`);
    }
    return options.length > 0 ? ` [${options.join(', ')}]` : '';
  }

  #labelled(field: Shape, nested: Set<string>): string {
    const isMap = field.kind === 'object' && Boolean(field.rest) && Object.keys(field.fields).length === 0;
    if (field.kind === 'list' || isMap) {
      supportedIf(!field.optional && !field.oneof && field.suffix !== 'required' && !isLimited(field));
      if (field.kind === 'list') return `repeated ${this.#type(field.item, nested)}`;
      return `map<string, ${this.#type(field.rest as Shape, nested)}>`;
    }
    const type = this.#type(field, nested);
    if (field.oneof || type.startsWith('map<')) return type;
    if (field.suffix === 'required') return `required ${type}`;
    return field.optional || this.#isProto2 ? `optional ${type}` : type;
  }

  message(name: string, shape: Shape): string {
    supportedIf(isName(name) && !KEYWORDS.test(name) && shape.kind === 'object' && shape.rest === undefined);
    supportedIf(!isLimited(shape));
    const nested = new Set<string>();
    const groups = new Map<string | undefined, string[]>([[undefined, []]]);
    for (const [index, [key, field]] of Object.entries(shape.fields).entries()) {
      const declared = field.declaredAs ?? key;
      supportedIf(isName(declared));
      const line = `${this.#labelled(field, nested)} ${declared} = ${index + 1}${this.#options(key, declared, field)};`;
      groups.set(field.oneof, [...(groups.get(field.oneof) ?? []), comment(field) + line]);
    }
    const fields = [...groups].flatMap(([oneof, lines]) => (oneof ? `oneof ${oneof} ${block(lines)}` : lines));
    return `${comment(shape)}message ${name} ${block([...nested, ...fields])}`;
  }
}

function write(subject: Shape, template: CaseTemplate): Snippet {
  const isProto2 =
    /^(wire\/)?proto2\//.test(template.id) ||
    everyShape(subject).some((shape) => shape.default !== undefined || shape.suffix === 'required');
  const writer = new MessageWriter(subject, isProto2);
  const declaration = writer.message(SUBJECT, subject);
  const source = joinSources(inOrder(template, declaration, [...writer.declared.values()])).trimEnd();
  return { source, syntax: isProto2 ? 'proto2' : template.id.startsWith('no-package/') ? 'no-package' : 'proto3' };
}

export const protobufWriter: Writer = {
  write,
  show: showSource,
  writeUsersCase: ({ schema }) => ({ source: schema as string }),
  document(snippets) {
    const body = joinSources(snippets.map(({ source }) => source));
    const syntax = snippets[0]?.syntax;
    // A snippet without a syntax is the whole file.
    if (!syntax) return { 'schema.proto': body };
    const imports = Object.entries(WELL_KNOWN_FILES)
      .filter(([, types]) => new RegExp(`google\\.protobuf\\.(${types.source})\\b`).test(body))
      .map(([file]) => `import "google/protobuf/${file}.proto";\n`);
    return { 'schema.proto': `${HEADERS[syntax]}\n${imports.join('')}\n${body}` };
  },
};
