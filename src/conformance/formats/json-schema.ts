import type { Draft } from '../model/case.js';
import { isObject, type JsonObject, meaningOf, type Shape, type ShapeOf, SUBJECT } from '../model/shape.js';
import type { Format, Json } from '../spec.js';
import { inOrder, sayableIf, unsayable, type Writer } from './format.js';

const DEFINITIONS: Partial<Record<Format, string>> = { 'json-schema-7': 'definitions', 'json-schema-2020': '$defs' };

const typeOf = (value: Json): string =>
  value === null ? 'null' : Array.isArray(value) ? 'array' : Number.isInteger(value) ? 'integer' : typeof value;

/** Writes one subject, and what it refers to, in one of the four dialects. */
class SchemaWriter {
  readonly declared = new Map<string, Json>();
  readonly #format: Format;
  readonly #subject: Shape;
  /** OpenAPI 3.0 has no `null` type, no `const` and no tuples. */
  readonly #isOld: boolean;

  constructor(format: Format, subject: Shape) {
    this.#format = format;
    this.#subject = subject;
    this.#isOld = format === 'openapi-3.0';
  }

  #pointerTo(name: string): string {
    const home = DEFINITIONS[this.#format];
    if (!home) {
      sayableIf(/^[\w.§¶¤-]+$/.test(name));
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
    const [schema, beside] = [this.#bare(shape), { ...notes, ...keywords } as JsonObject];
    // Older dialects ignore what stands beside a reference.
    const hides = '$ref' in schema && (this.#isOld || this.#format === 'json-schema-7');
    return hides && Object.keys(beside).length > 0 ? { allOf: [schema], ...beside } : { ...schema, ...beside };
  }

  #bare(shape: Shape): JsonObject {
    switch (shape.kind) {
      case 'any':
        return {};
      case 'null':
        return this.#isOld ? unsayable() : { type: 'null' };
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
        return unsayable();
    }
  }

  #number({ kind, limits }: ShapeOf<'number' | 'integer'>): JsonObject {
    if (!this.#isOld) return { type: kind, ...limits };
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
    sayableIf(!this.#isOld || !types.has('null'));
    return kind === 'const' && !this.#isOld ? { ...typed, const: values[0] as Json } : { ...typed, enum: values };
  }

  #tuple({ items, rest }: ShapeOf<'tuple'>): JsonObject {
    sayableIf(!this.#isOld);
    const [first, others] = this.#format === 'json-schema-7' ? ['items', 'additionalItems'] : ['prefixItems', 'items'];
    return {
      type: 'array',
      [first as string]: items.map((item) => this.write(item)),
      minItems: items.length,
      ...(rest ? { [others as string]: this.write(rest) } : { maxItems: items.length }),
    };
  }

  #object({ fields, rest }: ShapeOf<'object'>): JsonObject {
    const entries = Object.entries(fields);
    sayableIf(entries.every(([, field]) => !field.oneof && !field.suffix));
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
    if (this.#isOld) return isSimple ? { ...schema, ...values, nullable: true } : unsayable();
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
    sayableIf(formats.includes(this.#format));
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
export function writeSchemas(format: Format, subject: Shape, draft: Draft): JsonObject {
  const writer = new SchemaWriter(format, subject);
  const schema = writer.write(subject);
  return Object.fromEntries(inOrder<[string, Json]>(draft, [SUBJECT, schema], [...writer.declared]));
}

export function jsonFile(value: Json): string {
  return `${JSON.stringify(value, null, 2)}\n`;
}

export function jsonSchemaWriter(format: Format, $schema: string): Writer {
  return {
    holdsMany: false,
    languageOf: () => 'json',
    write(subject, draft) {
      const { [SUBJECT]: root, ...others } = writeSchemas(format, subject, draft);
      const definitions = Object.keys(others).length > 0 && { [DEFINITIONS[format] as string]: others };
      // Draft 7 would ignore the title and the definitions beside a reference.
      sayableIf(isObject(root) && !('title' in root) && !('$ref' in root && format === 'json-schema-7'));
      return { schemas: { $schema, title: SUBJECT, ...root, ...definitions } };
    },
    adopt: ({ schema }, title) => ({ schemas: { $schema, ...(schema as JsonObject), title } }),
    document: ([part]) => ({ 'schema.json': jsonFile(part?.schemas ?? {}) }),
  };
}
