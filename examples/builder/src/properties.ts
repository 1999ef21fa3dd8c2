import type {
  AccessorElement,
  ClassElement,
  Element,
  FieldElement,
  InterfaceElement,
  MemberElement,
  Modifier,
  ParameterElement,
  Type,
} from 'vitest-environment-generated/processor';

type Member = FieldElement | AccessorElement;

/** Something that a builder can set. */
export interface Property {
  readonly element: Element;
  readonly name: string;
  /** Without `undefined`. */
  readonly type: Type;
  /** Whether the built object does without it, or has a default for it. */
  readonly isOptional: boolean;
  /** Whether an object literal may lack its key. */
  readonly mayBeLeftOut: boolean;
  /** What `addX` adds to: the type of an array's items. */
  readonly itemType: Type | undefined;
}

/** A constructor's parameter. One that is destructured is filled from a property for each of its keys. */
export interface Argument {
  readonly element: ParameterElement;
  readonly isObject: boolean;
  readonly properties: readonly Property[];
}

/** How the object is made, and from what. */
export interface Recipe {
  readonly takesBuilder: boolean;
  readonly parameters: readonly Argument[];
  /** Put in an object literal, assigned after construction, or read from the builder by the constructor. */
  readonly fields: readonly Property[];
  /** Required fields that the constructor may or may not fill. */
  readonly expected: readonly string[];
}

export function isPublic(modifiers: readonly Modifier[]): boolean {
  return !modifiers.some((each) => each === 'private' || each === 'protected' || each === 'static');
}

/** A destructured parameter is named by the text of its pattern. */
export function isPattern({ name }: ParameterElement): boolean {
  return name.startsWith('{') || name.startsWith('[');
}

export function propertiesOf({ parameters, fields }: Recipe): Property[] {
  return [...parameters.flatMap(({ properties }) => properties), ...fields];
}

function property(element: Element, name: string, whole: Type, mayBeLeftOut: boolean): Property {
  const type = whole.defined;
  const itemType = type.kind === 'array' ? type.elementType : undefined;
  return { element, name, type, mayBeLeftOut, isOptional: mayBeLeftOut || type !== whole, itemType };
}

function propertyOf(element: Member | ParameterElement): Property {
  // Behind a class's setter is a field, which has a value whether or not the setter is called.
  const hasSetter = element.kind === 'accessor' && element.setterModifiers && element.enclosing.kind === 'class';
  return property(element, element.name, element.type, Boolean(hasSetter) || element.optional || element.hasDefault);
}

function argumentOf(element: ParameterElement): Argument {
  const type = element.type.defined;
  const isObject = isPattern(element) && ['object', 'declared', 'intersection'].includes(type.kind);
  const properties = isObject
    ? type.properties.map((each) => property(each.element ?? element, each.name, each.type, each.optional))
    : [propertyOf(element)];
  return { element, isObject, properties };
}

function isSettable(member: MemberElement, owner: Element): member is Member {
  if (!isPublic(member.modifiers)) return false;
  if (member.kind !== 'accessor') return member.kind === 'field';
  if (owner.kind === 'interface') return true;
  return !member.modifiers.includes('readonly') && isPublic(member.setterModifiers ?? []);
}

export function recipeOf(owner: ClassElement | InterfaceElement): Recipe {
  const members = owner.allMembers.filter((member) => isSettable(member, owner));
  const init = owner.allMembers.find((member) => member.kind === 'constructor');
  const given = init?.parameters ?? [];
  // The builder does not exist yet, so all there is to go by is its name.
  const takesBuilder = given.length === 1 && given[0]?.type.text.replace(/<.*/, '') === `${owner.name}Builder`;
  if (takesBuilder || owner.kind === 'interface')
    return { takesBuilder, parameters: [], expected: [], fields: members.map(propertyOf) };

  const parameters = given.map(argumentOf);
  const passed = parameters.flatMap(({ properties }) => properties.map(({ name }) => name));
  // A readonly field belongs to its initialiser or the constructor, if there is either.
  const fields = members
    .filter(({ modifiers, hasDefault }) => !(modifiers.includes('readonly') && (init || hasDefault)))
    .filter(({ name }) => !passed.includes(name))
    .map(propertyOf);
  if (given.length === 0) return { takesBuilder, parameters, fields, expected: [] };
  return {
    takesBuilder,
    parameters,
    fields: fields.map((field) => ({ ...field, isOptional: true })),
    expected: fields.filter(({ isOptional }) => !isOptional).map(({ name }) => name),
  };
}
