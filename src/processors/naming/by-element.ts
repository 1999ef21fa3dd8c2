// Writes a type by way of the element that has it: `Order['lines'][number]`, `Parameters<typeof send>[0]`.
import { quote } from '../../base/writer/names.js';
import { globalReference, PARTS } from '../../base/writer/parts.js';
import type { ElementReader } from '../elements/element.js';
import type { TypeReader } from '../elements/type.js';
import { writeStructure } from './type-writer.js';
import { indexed, typeOfValue, type Written, whole, withArguments } from './written.js';

/** How many of the types inside an element's own are looked at. */
const MAX_STEPS = 300;

type Step = readonly [TypeReader, Written];

const utility = (name: string, ...types: Written[]): Written => withArguments([globalReference(name)], types);
const withoutUndefined = (type: Written): Written => utility('Exclude', type, whole('undefined'));

function isPublic(element: ElementReader | undefined): boolean {
  return !element?.modifiers.some((each) => each === 'private' || each === 'protected');
}

/**
 * Whether `Parameters` and `ReturnType` are exact for these. They see only the last overload, and drop type parameters.
 */
function isPlain(signatures: TypeReader['signatures']): boolean {
  return signatures.length === 1 && signatures[0]?.typeParameters.length === 0;
}

function ofMember(member: ElementReader): Written | undefined {
  const { enclosing, name, modifiers, seenIn } = member;
  if (!enclosing || !isPublic(member)) return undefined;
  if (modifiers.includes('static')) return indexed(typeOfValue(enclosing[PARTS]()), quote(name));
  const owner = seenIn ?? enclosing.type;
  const isOwn = seenIn !== undefined || enclosing.members.some(({ key }) => key === member.key);
  if (!isOwn || !owner.properties.some((each) => each.name === name)) return undefined;
  return indexed(writeStructure(owner), quote(name));
}

function ofParameter(parameter: ElementReader): Written | undefined {
  const { callable, rest, hasDefault, type } = parameter;
  const index = callable?.parameters.findIndex(({ key }) => key === parameter.key) ?? -1;
  const text = callable && isPublic(callable) ? ofElement(callable) : undefined;
  if (!callable || !text || index < 0 || (rest && index > 0)) return undefined;
  const isConstructor = callable.kind === 'constructor';
  if (!isPlain(isConstructor ? callable.type.constructSignatures : callable.type.defined.signatures)) return undefined;
  const all = utility(
    isConstructor ? 'ConstructorParameters' : 'Parameters',
    callable.optional ? withoutUndefined(text) : text,
  );
  if (rest) return all;
  const one = indexed(all, String(index));
  return hasDefault && type.defined === type ? withoutUndefined(one) : one;
}

function ofElement(element: ElementReader): Written | undefined {
  switch (element.kind) {
    case 'variable':
    case 'function':
      return typeOfValue(element[PARTS]());
    case 'constructor':
      return writeStructure(element.type);
    case 'typeAlias':
      return withArguments(
        element[PARTS](),
        element.typeParameters.map(({ name }) => whole(name)),
      );
    case 'field':
    case 'accessor':
    case 'method':
      return ofMember(element);
    case 'parameter':
      return ofParameter(element);
    default:
      return undefined;
  }
}

function stepsFrom([type, text]: Step): Step[] {
  if (type.kind === 'union') {
    return [
      [type.defined, withoutUndefined(text)],
      [type.nonNullable, utility('NonNullable', text)],
    ];
  }
  if (type.elementType) return [[type.elementType, indexed(text, 'number')]];
  const [result] = type.kind === 'declared' && type.name === 'Promise' && type.isGlobal ? type.typeArguments : [];
  if (result) return [[result, utility('Awaited', text)]];
  const [signature] = isPlain(type.signatures) ? type.signatures : [];
  if (signature) return [[signature.returnType, utility('ReturnType', text)]];
  const properties = type.kind === 'object' ? type.properties : [];
  return properties.map((property) => [property.type, indexed(text, quote(property.name))]);
}

export function byElement(type: TypeReader, source: ElementReader): Written | undefined {
  const root = ofElement(source);
  if (!root || source.type === type) return root;
  // The compiler gives every unresolved name the same type, so finding that type again would prove nothing.
  if (type.kind === 'unresolved') return undefined;
  const reached = new Map([[source.type, root]]);
  for (const step of reached) {
    if (step[0] === type) return step[1];
    if (reached.size > MAX_STEPS) continue;
    for (const [next, text] of stepsFrom(step)) if (!reached.has(next)) reached.set(next, text);
  }
  return undefined;
}
