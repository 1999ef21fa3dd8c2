import { type CaseTemplate, kindOf, type Snippet } from '../../cases/case.js';
import { everyShape, isObject, meaningOf, type Shape, type ShapeOf, SUBJECT } from '../../shapes/shape.js';
import type { Json } from '../../spec.js';
import type { Writer } from '../format.js';
import { block, inOrder, isLimited, joinSources, showSource, spell, supportedIf, unsupported } from '../writing.js';
import { isInput } from './rules.js';

const SCALARS = { string: 'String', integer: 'Int', number: 'Float', boolean: 'Boolean' } as const;
const ROOTS = [
  ['query', 'Query'],
  ['mutation', 'Mutation'],
  ['subscription', 'Subscription'],
] as const;
const TAKEN = [...Object.values(SCALARS), 'ID', 'Query', 'Mutation', 'Subscription'];
/** For the types that GraphQL makes us name. */
const ORDINALS = ['One', 'Two', 'Three', 'Four', 'Five', 'Six'];

const isName = (name: Json): name is string => typeof name === 'string' && /^(?!__)[A-Z_§¶¤][\w§¶¤]*$/i.test(name);
const describe = ({ description }: Shape): string =>
  description === undefined ? '' : `${JSON.stringify(description)}\n`;

class SchemaWriter {
  readonly declared = new Map<string, string>();
  readonly #names = new Map<Shape, string>();
  readonly #subject: Shape;
  readonly #isInput: boolean;

  constructor(subject: Shape, template: CaseTemplate) {
    this.#subject = subject;
    this.#isInput = isInput(template);
  }

  #literal(given: Shape, value: Json): string {
    const shape = meaningOf({ subject: this.#subject }, given);
    if (shape.kind === 'nullable') return value === null ? 'null' : this.#literal(shape.inner, value);
    if (shape.kind === 'enum') return String(value);
    if (shape.kind === 'list')
      return `[${(value as Json[]).map((item) => this.#literal(shape.item, item)).join(', ')}]`;
    if (shape.kind !== 'object' || !isObject(value)) return JSON.stringify(value);
    const fields = Object.entries(value).map(
      ([key, item]) => `${key}: ${this.#literal(shape.fields[key] as Shape, item)}`,
    );
    return `{ ${fields.join(', ')} }`;
  }

  /** `name: Type = default`, as in an input type, among arguments and among variables. */
  field(key: string, field: Shape): string {
    supportedIf(isName(key) && !field.oneof && (this.#isInput || field.default === undefined));
    if (field.default !== undefined) return `${key}: ${this.type(field)} = ${this.#literal(field, field.default)}`;
    return `${key}: ${field.optional ? this.type(field).replace(/!$/, '') : this.type(field)}`;
  }

  declaration(name: string, shape: Shape): string {
    supportedIf(isName(name) && !TAKEN.includes(name) && !isLimited(shape));
    if (shape.kind === 'enum') {
      supportedIf(shape.values.every((value) => isName(value) && !['true', 'false', 'null'].includes(value)));
      return `${describe(shape)}enum ${name} ${block(shape.values as string[])}`;
    }
    if (shape.kind === 'anyOf') {
      supportedIf(
        !this.#isInput && shape.members.every((each) => each.kind === 'named' && each.inner.kind === 'object'),
      );
      return `union ${name} = ${shape.members.map((member) => this.type(member).slice(0, -1)).join(' | ')}`;
    }
    supportedIf(shape.kind === 'object' && shape.rest === undefined && Object.keys(shape.fields).length > 0);
    const fields = Object.entries(shape.fields).map(
      ([key, field]) => describe(field) + [this.field(key, field), field.suffix].filter(Boolean).join(' '),
    );
    return `${describe(shape)}${this.#isInput ? 'input' : 'type'} ${name} ${block(fields)}`;
  }

  type(shape: Shape): string {
    supportedIf(!isLimited(shape));
    switch (shape.kind) {
      case 'string':
      case 'integer':
      case 'number':
      case 'boolean':
        return `${SCALARS[shape.kind]}!`;
      case 'list':
        return `[${this.type(shape.item)}]!`;
      case 'nullable':
        return this.type(shape.inner).replace(/!$/, '');
      case 'named':
        this.declared.set(shape.name, this.declaration(shape.name, shape.inner));
        return `${shape.name}!`;
      case 'ref':
        return `${shape.name}!`;
      case 'written': {
        const [text, declares] = spell(shape, 'graphql', unsupported);
        this.declared.set(declares, declares);
        return `${text}!`;
      }
      default: {
        const name = this.#names.get(shape) ?? SUBJECT + ORDINALS[this.#names.size];
        this.#names.set(shape, name);
        this.declared.set(name, this.declaration(name, { ...shape, description: undefined }));
        return `${name}!`;
      }
    }
  }
}

/** The selection of all that lies in a field. */
function selection(shape: Shape): string {
  if (shape.kind === 'list') return selection(shape.item);
  if (shape.kind === 'named' || shape.kind === 'nullable') return selection(shape.inner);
  if (shape.kind === 'object')
    return ` ${block(Object.entries(shape.fields).map(([key, field]) => key + selection(field)))}`;
  if (shape.kind !== 'anyOf') return '';
  return ` ${block(shape.members.map((member) => `... on ${(member as ShapeOf<'named'>).name}${selection(member)}`))}`;
}

function write(subject: Shape, template: CaseTemplate): Snippet {
  supportedIf(subject.kind === 'object' && !isLimited(subject));
  const writer = new SchemaWriter(subject, template);
  const declared = (): string[] => [...writer.declared.values()];
  const fields = Object.entries(subject.fields);
  const { role = 'schema' } = template;
  if (!['operation', 'variables'].includes(kindOf(role))) {
    const declaration = writer.declaration(SUBJECT, subject);
    const source = joinSources(inOrder(template, declaration, declared())).trimEnd();
    return { source, query: isInput(template) ? '¶(input: §): Boolean' : '¶: §' };
  }
  supportedIf(
    everyShape(subject).every(({ kind }) => kind !== 'ref') && fields.length > 0 && subject.rest === undefined,
  );
  const written = fields.map(([key, field]) => writer.field(key, field));
  const source = joinSources(declared()).trimEnd();
  if (template.role === 'variables') {
    const given = fields.map(([key]) => `${key}: $${key}`).join(', ');
    const operations = `query §(${written.map((each) => `$${each}`).join(', ')}) ${block([`¶(${given})`])}`;
    return { source, query: `¶(${written.join(', ')}): Boolean`, operations };
  }
  // `Query` is shared, so an alias gives the field its name in the result.
  supportedIf(fields.length === 1);
  const [[key, field]] = fields as [[string, Shape]];
  const query = `¶${written[0]?.slice(key.length)}`;
  const selected = block([`${key}: ¶${selection(field)}`]);
  if (role === 'operation') return { source, query, operations: `query § ${selected}` };
  // Every schema must have a query.
  return { source, query: '¶: Boolean', [role]: query, operations: `${role} § ${selected}` };
}

export const graphQlWriter: Writer = {
  write,
  writeUsersCase: ({ schema, operations }) => ({ source: schema as string, operations }),
  document(snippets) {
    const operations = snippets.flatMap((snippet) => snippet.operations ?? []);
    const roots = ROOTS.map(([key, name]) => {
      const fields = snippets.flatMap((snippet) => snippet[key] ?? []);
      return fields.length > 0 ? `type ${name} ${block(fields)}` : undefined;
    });
    return {
      'schema.graphql': joinSources([...snippets.map(({ source }) => source), ...roots]),
      ...(operations.length > 0 && { 'operations.graphql': joinSources(operations) }),
    };
  },
  show(snippet) {
    const { source, operations } = snippet;
    const roots = ROOTS.map(([key, name]) => operations && snippet[key] && `type ${name} { ${snippet[key]} }`);
    return showSource({ source: [source, ...roots, operations].filter(Boolean).join('\n') });
  },
};
