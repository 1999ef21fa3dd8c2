import type { CaseTemplate } from '../../cases/case.js';
import { isObject, type JsonObject, meaningOf, type Shape, type ShapeOf, SUBJECT } from '../../shapes/shape.js';
import type { Json } from '../../spec.js';
import type { Writer } from '../format.js';
import { inOrder, supportedIf, unsupported } from '../writing.js';
import { compact, keywordsIn } from './describe.js';

/** The formats that write their schemas in a dialect of JSON Schema. */
export type Dialect = 'json-schema-7' | 'json-schema-2020' | 'openapi-3.0' | 'openapi-3.1';

/** Where named schemas go. OpenAPI has them among its components. */
const DEFINITIONS: Partial<Record<Dialect, string>> = { 'json-schema-7': 'definitions', 'json-schema-2020': '$defs' };

const typeOf = (value: Json): string =>
  value === null ? 'null' : Array.isArray(value) ? 'array' : Number.isInteger(value) ? 'integer' : typeof value;

/** Writes one subject, and what it refers to, in one of the four dialects. */
class SchemaWriter {
  readonly declared = new Map<string, Json>();
  readonly #format: Dialect;
  readonly #subject: Shape;
  /** OpenAPI 3.0 has no `null` type, no `const` and no tuples. */
  readonly #isOpenApi30: boolean;

  constructor(format: Dialect, subject: Shape) {
    this.#format = format;
    this.#subject = subject;
    this.#isOpenApi30 = format === 'openapi-3.0';
  }

  #pointerTo(name: string): string {
    const home = DEFINITIONS[this.#format];
    if (!home) {
      supportedIf(/^[\w.§¶¤-]+$/.test(name));
      return `#/components/schemas/${name}`;
    }
    const token = name.replaceAll('~', '~0').replaceAll('/', '~1');
    return name === SUBJECT ? '#' : `#/${home}/${token.replace(/[^§¶¤]+/g, encodeURI)}`;
  }

  write(shape: Shape): JsonObject {
    const { description, keywords } = shape;
    const notes = {
      ...(description !== undefined && { description }),
      ...('default' in shape && { default: shape.default }),
    };
    const schema = this.#bare(shape);
    const beside = { ...notes, ...keywords } as JsonObject;
    // Older dialects ignore what stands beside a reference.
    const hides = '$ref' in schema && (this.#isOpenApi30 || this.#format === 'json-schema-7');
    return hides && Object.keys(beside).length > 0 ? { allOf: [schema], ...beside } : { ...schema, ...beside };
  }

  #bare(shape: Shape): JsonObject {
    switch (shape.kind) {
      case 'any':
        return {};
      case 'null':
        return this.#isOpenApi30 ? unsupported() : { type: 'null' };
      case 'boolean':
        return { type: 'boolean' };
      case 'string':
        return { type: 'string', ...shape.limits };
      case 'number':
      case 'integer':
        return this.#number(shape);
      case 'enum':
      case 'const':
        return this.#enum(shape);
      case 'list':
        return { type: 'array', items: this.write(shape.item), ...shape.limits };
      case 'tuple':
        return this.#tuple(shape);
      case 'object':
        return this.#object(shape);
      case 'nullable':
        return this.#nullable(shape.inner);
      case 'anyOf':
      case 'oneOf':
      case 'allOf':
        return { [shape.kind]: shape.members.map((member) => this.write(member)), ...this.#discriminator(shape) };
      case 'named':
        this.declared.set(shape.name, this.write(shape.inner));
        return { $ref: this.#pointerTo(shape.name) };
      case 'ref':
        return { $ref: this.#pointerTo(shape.name) };
      case 'written':
        return this.#written(shape);
      case 'listed':
        return unsupported();
    }
  }

  #number({ kind, limits }: ShapeOf<'number' | 'integer'>): JsonObject {
    if (!this.#isOpenApi30) return { type: kind, ...limits };
    const { exclusiveMinimum: minimum, exclusiveMaximum: maximum, ...others } = limits;
    return {
      type: kind,
      ...others,
      ...(minimum !== undefined && { minimum, exclusiveMinimum: true }),
      ...(maximum !== undefined && { maximum, exclusiveMaximum: true }),
    };
  }

  #enum({ kind, values }: ShapeOf<'enum' | 'const'>): JsonObject {
    const types = new Set(values.map(typeOf));
    if (types.has('number')) types.delete('integer');
    const [type = '', another] = types;
    const typed = another === undefined && !['array', 'object', 'null'].includes(type) ? { type } : undefined;
    // Whether OpenAPI 3.0 allows null without `nullable` depends on its patch version.
    supportedIf(!this.#isOpenApi30 || !types.has('null'));
    return kind === 'const' && !this.#isOpenApi30 ? { ...typed, const: values[0] as Json } : { ...typed, enum: values };
  }

  #tuple({ items, rest }: ShapeOf<'tuple'>): JsonObject {
    supportedIf(!this.#isOpenApi30);
    const isDraft7 = this.#format === 'json-schema-7';
    const first = isDraft7 ? 'items' : 'prefixItems';
    const others = isDraft7 ? 'additionalItems' : 'items';
    return {
      type: 'array',
      [first]: items.map((item) => this.write(item)),
      minItems: items.length,
      ...(rest ? { [others]: this.write(rest) } : { maxItems: items.length }),
    };
  }

  #object({ fields, rest }: ShapeOf<'object'>): JsonObject {
    const entries = Object.entries(fields);
    supportedIf(entries.every(([, field]) => !field.oneof && !field.suffix));
    const required = entries.filter(([, field]) => !field.optional).map(([key]) => key);
    return {
      type: 'object',
      ...(entries.length > 0 && {
        properties: Object.fromEntries(entries.map(([key, each]) => [key, this.write(each)])),
      }),
      ...(required.length > 0 && { required }),
      ...(rest !== undefined && { additionalProperties: rest && (rest.kind === 'any' || this.write(rest)) }),
    };
  }

  #nullable(inner: Shape): JsonObject {
    const schema = this.write(inner);
    const values = Array.isArray(schema.enum) && { enum: [...schema.enum, null] };
    const isSimple = typeof schema.type === 'string' && schema.type !== 'null' && inner.kind !== 'written';
    // `nullable` has an effect only beside `type`.
    if (this.#isOpenApi30) return isSimple ? { ...schema, ...values, nullable: true } : unsupported();
    if (!isSimple || 'const' in schema) return { anyOf: [schema, { type: 'null' }] };
    return { ...schema, ...values, type: [schema.type as string, 'null'] };
  }

  #discriminator({ tag, members }: ShapeOf<'anyOf' | 'oneOf' | 'allOf'>): JsonObject {
    if (tag === undefined || DEFINITIONS[this.#format]) return {};
    const mapping = members.flatMap((member) => {
      const target = meaningOf({ subject: this.#subject }, member) as ShapeOf<'object'>;
      const { values } = target.fields[tag] as ShapeOf<'const'>;
      return values.map((value) => [value, this.#pointerTo((member as ShapeOf<'named'>).name)]);
    });
    return { discriminator: { propertyName: tag, mapping: Object.fromEntries(mapping) } };
  }

  /** In a written schema, `#/§Part` is a reference to a declaration, wherever the dialect keeps those. */
  #written({ formats, text, declares, parts = [] }: ShapeOf<'written'>): JsonObject {
    supportedIf(formats.includes(this.#format));
    const fill = (value: Json): Json => {
      if (Array.isArray(value)) return value.map(fill);
      if (isObject(value)) return Object.fromEntries(Object.entries(value).map(([key, item]) => [key, fill(item)]));
      if (typeof value !== 'string') return value;
      if (/^%\d$/.test(value)) return this.write(parts[Number(value[1])] as Shape);
      const [, name, rest] = /^#\/(§\w*)(.*)$/.exec(value) ?? [];
      return name === undefined ? value : this.#pointerTo(name) + rest;
    };
    for (const [name, schema] of Object.entries(declares ?? {})) this.declared.set(name, fill(schema));
    return fill(text) as JsonObject;
  }
}

/** The subject's schema and those that it refers to, by name. */
export function writeSchemas(format: Dialect, subject: Shape, template: CaseTemplate): JsonObject {
  const writer = new SchemaWriter(format, subject);
  const schema = writer.write(subject);
  return Object.fromEntries(inOrder<[string, Json]>(template, [SUBJECT, schema], [...writer.declared]));
}

export function jsonFile(value: Json): string {
  return `${JSON.stringify(value, null, 2)}\n`;
}

export function jsonSchemaWriter(format: Dialect, $schema: string): Writer {
  return {
    write(subject, template) {
      const { [SUBJECT]: root, ...others } = writeSchemas(format, subject, template);
      const definitions = Object.keys(others).length > 0 && { [DEFINITIONS[format] as string]: others };
      // Draft 7 would ignore the title and the definitions beside a reference.
      supportedIf(isObject(root) && !('title' in root) && !('$ref' in root && format === 'json-schema-7'));
      return { schemas: { $schema, title: SUBJECT, ...root, ...definitions } };
    },
    writeUsersCase: ({ schema }, title) => ({ schemas: { $schema, ...(schema as JsonObject), title } }),
    document: ([snippet]) => ({ 'schema.json': jsonFile(snippet?.schemas ?? {}) }),
    show({ schemas = {} }) {
      const { $schema: _, title: __, ...schema } = schemas;
      return compact(schema);
    },
    keywordsIn: ({ schemas = {} }) => keywordsIn(schemas),
  };
}
