// What the JSON of a type looks like, as far as it takes to tell the members of a union apart.
import type { Type } from 'vitest-environment-generated/processor';

export const isDate = (type: Type): boolean => type.kind === 'declared' && type.isGlobal && type.name === 'Date';

/** A brand, as in `string & { __brand: 'Id' }`, exists only for the compiler. */
export function withoutBrand(type: Type): Type {
  return (type.kind === 'intersection' && type.types.find(({ isPrimitive }) => isPrimitive)) || type;
}

export function isFlags(type: Type): boolean {
  return type.kind === 'enum' && type.element.tags.some(({ name }) => name === 'flags');
}

/** The values of a type that has only a few. */
export function choicesOf(branded: Type): unknown[] | undefined {
  const type = withoutBrand(branded);
  if (type.kind === 'null') return [null];
  if (type.kind === 'literal' && typeof type.value !== 'bigint') return [type.value];
  if (type.kind === 'enum' && !isFlags(type)) {
    const values = type.element.members.map((member) => member.value);
    return values.includes(undefined) ? undefined : values;
  }
  const choices = type.kind === 'union' ? type.types.map(choicesOf) : [undefined];
  return choices.every((each) => each !== undefined) ? choices.flat() : undefined;
}

/** Whether a type is all properties, and no behaviour or identity. */
export function isData(type: Type): boolean {
  if (type.kind === 'intersection') return type.types.every(isData);
  return type.kind === 'object' || (type.kind === 'declared' && !type.isGlobal && type.element.kind === 'interface');
}

/** Whether one piece of JSON could be meant for two of these, which are no objects. */
export function overlap(types: readonly Type[]): boolean {
  const lists = types.filter(({ kind }) => kind === 'array' || kind === 'tuple');
  const encoded = types.filter((type) => isDate(type) || withoutBrand(type).kind === 'bigint');
  const hasText = types.some(
    (type) => type.isAssignableTo('string') || choicesOf(type)?.some((each) => typeof each === 'string'),
  );
  return lists.length > 1 || encoded.length + Number(hasText) > 1;
}

/** The key whose value tells some objects apart, with the values of each. */
export function discriminantOf(objects: readonly Type[]): { key: string; tags: unknown[][] } | undefined {
  for (const { name: key } of objects[0]?.properties ?? []) {
    const tags = objects.map(({ properties }) => {
      const property = properties.find(({ name }) => name === key);
      return property && choicesOf(property.type);
    });
    if (tags.every((each) => each !== undefined) && new Set(tags.flat()).size === tags.flat().length)
      return { key, tags };
  }
  return undefined;
}
