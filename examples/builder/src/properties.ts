import type {
  ClassElement,
  Element,
  FieldElement,
  InterfaceElement,
  ParameterElement,
  Type,
} from 'vitest-environment-generated/processor';

/** Something that a builder can set. */
export interface Property {
  readonly element: FieldElement | ParameterElement;
  readonly name: string;
  /** Without `undefined`. */
  readonly type: Type;
  /** Whether the built object does without it, or has a default for it. */
  readonly isOptional: boolean;
  /** What `addX` adds to: the type of an array's items. */
  readonly itemType: Type | undefined;
}

/** How the object is made, and from what. */
export interface Recipe {
  readonly takesBuilder: boolean;
  /** Passed to the constructor. */
  readonly parameters: readonly Property[];
  /** Put in an object literal, assigned after construction, or read from the builder by the constructor. */
  readonly fields: readonly Property[];
  /** Required fields that the constructor may or may not fill. */
  readonly expected: readonly string[];
}

export function isPublic({ modifiers }: Element): boolean {
  return !modifiers.some((each) => each === 'private' || each === 'protected' || each === 'static');
}

function propertyOf(element: FieldElement | ParameterElement, isSetAnyway: boolean): Property {
  const type = element.type.defined;
  const isOptional = isSetAnyway || element.optional || element.hasDefault || type !== element.type;
  return {
    element,
    name: element.name,
    type,
    isOptional,
    itemType: type.kind === 'array' ? type.elementType : undefined,
  };
}

export function recipeOf(owner: ClassElement | InterfaceElement): Recipe {
  const fields = owner.allMembers.filter((member) => member.kind === 'field').filter(isPublic);
  const init = owner.allMembers.find((member) => member.kind === 'constructor');
  const given = init?.parameters ?? [];
  // The builder does not exist yet, so all there is to go by is its name.
  const takesBuilder = given.length === 1 && given[0]?.type.text.replace(/<.*/, '') === `${owner.name}Builder`;
  if (takesBuilder || owner.kind === 'interface') {
    return { takesBuilder, parameters: [], expected: [], fields: fields.map((field) => propertyOf(field, false)) };
  }
  // A readonly field belongs to its initialiser or the constructor, if there is either.
  const rest = fields.filter(
    ({ name, modifiers, hasDefault }) =>
      !(modifiers.includes('readonly') && (init || hasDefault)) && !given.some((each) => each.name === name),
  );
  return {
    takesBuilder,
    parameters: given.map((parameter) => propertyOf(parameter, false)),
    expected:
      given.length === 0 ? [] : rest.filter((field) => !propertyOf(field, false).isOptional).map(({ name }) => name),
    fields: rest.map((field) => propertyOf(field, given.length > 0)),
  };
}
