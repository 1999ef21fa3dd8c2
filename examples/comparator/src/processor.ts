import {
  type Code,
  code,
  defineProcessor,
  type FieldElement,
  identifier,
  propertyAccess,
  type Type,
  typeParametersOf,
} from 'vitest-environment-generated/processor';
import { ComparableField } from './annotations.js';

function comparesDirectly(type: Type): boolean {
  const isDate = type.kind === 'declared' && type.isGlobal && type.name === 'Date';
  const isOrdered = (['number', 'bigint', 'string', 'boolean'] as const).some((kind) => type.isAssignableTo(kind));
  return isDate || (isOrdered && type.kind !== 'any');
}

function hasCompareTo(type: Type): boolean {
  const method = type.properties.find(({ name }) => name === 'compareTo');
  if (!method || method.element?.modifiers.some((each) => each === 'private' || each === 'protected')) return false;
  return method.type.signatures.some(
    ({ parameters: [other], returnType }) =>
      other && type.isAssignableTo(other.type) && returnType.isAssignableTo('number'),
  );
}

function problemWith({ name, modifiers, type, enclosing }: FieldElement): string | undefined {
  const modifier = modifiers.find((each) => each === 'private' || each === 'protected' || each === 'static');
  if (modifier) return `A ComparableField cannot be ${modifier}`;
  if (enclosing.kind !== 'class') return 'A ComparableField must belong to a class';
  if (type.nonNullable !== type) return `${name} cannot be compared: it may be null or undefined`;
  if (comparesDirectly(type) || hasCompareTo(type)) return undefined;
  return `${name} cannot be compared: ${type.text} is no number, bigint, string, boolean or Date, and has no compareTo`;
}

function comparatorFor(field: FieldElement, isReversed: boolean): Code {
  const owner = field.enclosing;
  const [left, right] = (isReversed ? ['rhs', 'lhs'] : ['lhs', 'rhs']).map(
    (side) => code`${side}${propertyAccess(field.name)}`,
  ) as [Code, Code];
  const body = comparesDirectly(field.type)
    ? code`return ${left} < ${right} ? -1 : ${left} > ${right} ? 1 : 0;`
    : code`
        const order = ${left}.compareTo(${right});
        return order < 0 ? -1 : order > 0 ? 1 : 0;
      `;
  return code`
    export class ${identifier(`${owner.name}Comparator`)} {
      compare${owner.kind === 'class' && typeParametersOf(owner)}(lhs: ${owner.type}, rhs: ${owner.type}): -1 | 0 | 1 {
        ${body}
      }
    }
  `;
}

/** For `person.ts`, writes `person.comparator.ts` with a `<Class>Comparator` for each marked class. */
export const comparatorProcessor = defineProcessor({
  name: 'comparator',
  isolating: true,
  annotations: [ComparableField],
  process(round) {
    const fields = round.elementsAnnotatedWith(ComparableField);
    const usable = fields.filter((field) => {
      const isFirst = fields.find(({ enclosing }) => enclosing === field.enclosing) === field;
      const problem = isFirst ? problemWith(field) : 'You can have only one ComparableField per class';
      if (problem) round.messager.error(problem, field);
      return !problem;
    });
    for (const file of new Set(usable.map((field) => field.file))) {
      const own = usable.filter((field) => field.file === file);
      const comparators = own.map((field) =>
        comparatorFor(field, field.annotation(ComparableField).greaterThan === 'negative'),
      );
      round.filer.createSource(file.replace(/\.([cm]?)tsx?$/, '.comparator.$1ts'), code`${comparators}`, own);
    }
    return { claimed: true };
  },
});

// What `generated build` loads.
export default comparatorProcessor;
