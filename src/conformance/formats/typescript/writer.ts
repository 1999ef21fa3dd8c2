import { isIdentifierName, quote } from '../../../base/writer/names.js';
import { everyShape, isObject, type Shape, type ShapeOf, SUBJECT } from '../../shapes/shape.js';
import type { Json } from '../../spec.js';
import type { Writer } from '../format.js';
import { block, inOrder, isLimited, joinSources, showSource, spell, supportedIf, unsupported } from '../writing.js';

/** Words that cannot name a type in a module, or cannot refer to it. */
const RESERVED = new Set(
  `any arguments await bigint boolean break case catch class const continue debugger default delete do else enum eval
  export extends false finally for function if implements import in infer instanceof interface keyof let never new null
  number object package private protected public readonly return static string super switch symbol this throw true try
  typeof undefined unique unknown var void while with yield`.split(/\s+/),
);

const keyText = (key: string): string => (isIdentifierName(key) ? key : quote(key));

function literalType(value: Json): string {
  if (Array.isArray(value)) return `[${value.map(literalType).join(', ')}]`;
  if (!isObject(value)) return typeof value === 'string' ? quote(value) : String(value);
  const members = Object.entries(value).map(([key, item]) => `${keyText(key)}: ${literalType(item)}`);
  return members.length === 0 ? unsupported() : `{ ${members.join('; ')} }`;
}

function docComment({ description }: Shape): string {
  if (description === undefined) return '';
  supportedIf(!description.includes('*/') && !description.startsWith('@ts-'));
  return `/** ${description} */\n`;
}

class TypeWriter {
  readonly declared = new Map<string, string>();

  declaration(name: string, shape: Shape): string {
    supportedIf(isIdentifierName(name.replace(/[§¶¤]/g, 'A')) && !RESERVED.has(name));
    const text = this.type(shape);
    if (shape.kind === 'written' && text === name) return '';
    const start = shape.kind === 'object' ? `interface ${name} ${text}` : `type ${name} = ${text};`;
    return `${docComment(shape)}export ${start}`;
  }

  /** A type that can stand beside `|` or `&`, or before `[]`. */
  #operand(shape: Shape): string {
    const text = this.type(shape);
    const isLoose = ['enum', 'nullable', 'anyOf', 'oneOf', 'allOf'].includes(shape.kind);
    return isLoose || (shape.kind === 'written' && text.includes(' ')) ? `(${text})` : text;
  }

  #object({ fields, rest }: ShapeOf<'object'>): string {
    const entries = Object.entries(fields);
    // `{}` admits all but null, and an index signature must admit the fields too.
    supportedIf(rest !== false && (entries.length === 0) === (rest !== undefined));
    const members = entries.map(([key, field]) => {
      supportedIf(field.default === undefined && !field.oneof && !field.suffix);
      return `${docComment(field)}${keyText(key)}${field.optional ? '?' : ''}: ${this.type(field)};`;
    });
    return block(rest ? [`[key: string]: ${this.type(rest)};`] : members);
  }

  type(shape: Shape): string {
    supportedIf(!isLimited(shape));
    switch (shape.kind) {
      case 'any':
        return 'unknown';
      case 'null':
      case 'boolean':
      case 'string':
      case 'number':
        return shape.kind;
      case 'enum':
      case 'const':
        return shape.values.map(literalType).join(' | ');
      case 'list':
        return `${this.#operand(shape.item)}[]`;
      case 'tuple': {
        const rest = shape.rest ? [`...${this.#operand(shape.rest)}[]`] : [];
        return `[${[...shape.items.map((item) => this.type(item)), ...rest].join(', ')}]`;
      }
      case 'object':
        return this.#object(shape);
      case 'nullable':
        return `${this.type(shape.inner)} | null`;
      case 'oneOf':
      case 'anyOf':
        supportedIf(shape.kind === 'anyOf' || shape.tag !== undefined);
        return shape.members.map((member) => this.#operand(member)).join(' | ');
      case 'allOf':
        supportedIf(shape.members.length > 1);
        return shape.members.map((member) => this.#operand(member)).join(' & ');
      case 'named':
        this.declared.set(shape.name, this.declaration(shape.name, shape.inner));
        return shape.name;
      case 'ref':
        return shape.name;
      case 'written': {
        const [text, declares] = spell(shape, 'typescript', (part) => this.type(part));
        this.declared.set(declares, declares);
        return text;
      }
      default:
        return unsupported();
    }
  }
}

export const typeScriptWriter: Writer = {
  write(subject, template) {
    // A type cannot tell an absent field from the one that every object inherits.
    const keys = everyShape(subject).flatMap((shape) => (shape.kind === 'object' ? Object.entries(shape.fields) : []));
    supportedIf(!keys.some(([key, field]) => field.optional && key in {}));
    const writer = new TypeWriter();
    const declaration = writer.declaration(SUBJECT, subject);
    return { source: joinSources(inOrder(template, declaration, [...writer.declared.values()])).trimEnd() };
  },
  show: showSource,
  writeUsersCase: ({ schema }) => ({ source: schema as string }),
  document: (snippets) => ({ 'schema.ts': joinSources(snippets.map(({ source }) => source)) }),
};
