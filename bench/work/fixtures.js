// What every contestant generates and checks. Each fixture differs, so that no cache can answer for another.
const TYPES = ['string', 'number', 'boolean'];

export const fieldsOf = (id) =>
  Array.from({ length: 5 }, (_, index) => ({ name: `field${id}n${index}`, type: TYPES[(id + index) % 3] }));
const sampleOf = (id) =>
  Object.fromEntries(fieldsOf(id).map(({ name, type }) => [name, { string: 'a', number: 1, boolean: true }[type]]));
const capitalised = (name) => name[0].toUpperCase() + name.slice(1);

function validator([name, fields]) {
  return [
    `export interface ${name} {`,
    ...fields.map(({ name, type }) => `  ${name}: ${type};`),
    '}',
    `export function is${name}(value: unknown): value is ${name} {`,
    "  if (typeof value !== 'object' || value === null) return false;",
    '  const record = value as Record<string, unknown>;',
    ...fields.map(({ name, type }) => `  if (typeof record.${name} !== '${type}') return false;`),
    '  return true;',
    '}',
  ].join('\n');
}

/** 17 lines for each type in the schema. */
export const validators = ({ sources }) => ({
  'generated.ts': Object.entries(JSON.parse(sources['schema.json'])).map(validator).join('\n'),
});

const schemaWork = (types) => ({
  sources: (id) => ({
    'schema.json': JSON.stringify(
      Object.fromEntries(Array.from({ length: types }, (_, index) => [`Item${index}`, fieldsOf(id + index)])),
    ),
  }),
  holds: (module, id) => module.isItem0(sampleOf(id)) && !module.isItem0({}),
  text: (id) => validators({ sources: schemaWork(types).sources(id) })['generated.ts'],
});

/** The builder that the other contestants write, once they have read the fields of a class. */
export function builderText(name, file, fields) {
  return [
    `import { ${name} } from '${file}';`,
    `export class ${name}Builder {`,
    ...fields.flatMap(({ name, type }) => [
      `  #${name}: ${type} | undefined;`,
      `  set${capitalised(name)}(value: ${type}): this { this.#${name} = value; return this; }`,
      `  get${capitalised(name)}(): ${type} { if (this.#${name} !== undefined) return this.#${name}; throw new Error('Not set: ${name}'); }`,
    ]),
    `  buildPartial(): Partial<${name}> { return { ${fields.map(({ name }) => `${name}: this.#${name}`).join(', ')} }; }`,
    `  build(): ${name} {`,
    '    const unset: string[] = [];',
    ...fields.map(({ name }) => `    if (this.#${name} === undefined) unset.push('${name}');`),
    "    if (unset.length > 0) throw new Error('Not set: ' + unset.join(', '));",
    `    const built = new ${name}();`,
    ...fields.map(({ name }) => `    built.${name} = this.get${capitalised(name)}();`),
    '    return built;',
    '  }',
    '}',
  ].join('\n');
}

export const classText = (name, id, annotations) =>
  [
    `import { Builder } from '${annotations}';`,
    `@Builder export class ${name} {`,
    ...fieldsOf(id).map(({ name, type }) => `  ${name}!: ${type};`),
    '}',
  ].join('\n');

export const WORK = {
  function: schemaWork(1),
  large: schemaWork(294),
  builder: {
    sources: (id) => ({ 'item.ts': classText('Item', id, '../builder/annotations.js') }),
    holds(module, id) {
      const entries = Object.entries(sampleOf(id));
      const built = entries
        .reduce((builder, [name, value]) => builder[`set${capitalised(name)}`](value), new module.ItemBuilder())
        .build();
      return entries.every(([name, value]) => built[name] === value);
    },
    text: (id) => builderText('Item', './item.js', fieldsOf(id)),
  },
};
