import { SyntaxKind as K } from 'typescript/ast';
import type { TypeReader } from './type.js';
import { hasSymbolKey, type SignatureReader } from './type-members.js';

/** The type with `any` for each of its type arguments. A type parameter gives way to its constraint. */
export function erasureOf(type: TypeReader): TypeReader {
  const { view, kind } = type;
  if (kind === 'typeParameter') return type.constraint?.erasure ?? view.type(({ checker }) => checker.getUnknownType());
  if ((kind !== 'declared' && kind !== 'array') || type.typeArguments.length === 0) return type;
  const node = type.isGlobal ? undefined : type.element?.node;
  // Nothing outside its function can name a local class.
  if (node && (!node.name || ![K.SourceFile, K.ModuleBlock].includes(node.parent.kind)))
    return type.element?.type ?? type;
  const { series } = view;
  const text = `${node?.name?.text ?? type.name}<${type.typeArguments.map(() => 'any').join(', ')}>`;
  return series.typeOfProbe(series.probes.add(view, text, node));
}

/** A recursive generic type has no end. Two types that have not differed by this depth are taken to be the same. */
const MAX_DEPTH = 12;

type Pair = readonly [TypeReader, TypeReader];

function inOrder<T>(first: readonly T[], second: readonly T[], isSame: (a: T, b: T) => boolean): boolean {
  return first.length === second.length && first.every((each, index) => isSame(each, second[index] as T));
}

function inAnyOrder<T>(first: readonly T[], second: readonly T[], isSame: (a: T, b: T) => boolean): boolean {
  return first.every((a) => second.some((b) => isSame(a, b))) && second.every((b) => first.some((a) => isSame(a, b)));
}

function areSameSignature(a: SignatureReader, b: SignatureReader, outer: readonly Pair[]): boolean {
  if (a.typeParameters.length !== b.typeParameters.length) return false;
  const assumed = [
    ...outer,
    ...a.typeParameters.map((each, index): Pair => [each, b.typeParameters[index] as TypeReader]),
  ];
  const same = (x?: TypeReader, y?: TypeReader): boolean => (x && y ? areSame(x, y, assumed) : x === y);
  const subjectOf = ({ predicate, parameters }: SignatureReader): string =>
    `${predicate?.asserts} ${parameters.findIndex(({ name }) => name === predicate?.parameter)}`;
  return (
    inOrder(a.typeParameters, b.typeParameters, (x, y) => same(x.constraint, y.constraint)) &&
    inOrder(
      a.parameters,
      b.parameters,
      (x, y) => x.optional === y.optional && x.rest === y.rest && same(x.type, y.type),
    ) &&
    same(a.thisType, b.thisType) &&
    same(a.returnType, b.returnType) &&
    subjectOf(a) === subjectOf(b) &&
    same(a.predicate?.type, b.predicate?.type)
  );
}

function haveSameMembers(a: TypeReader, b: TypeReader, assumed: readonly Pair[]): boolean {
  const same = (x: TypeReader, y: TypeReader): boolean => areSame(x, y, assumed);
  const sameSignature = (x: SignatureReader, y: SignatureReader): boolean => areSameSignature(x, y, assumed);
  const hasSymbols = [a, b].some((type) => type.in().getProperties().some(hasSymbolKey));
  return (
    inAnyOrder(
      a.properties,
      b.properties,
      (x, y) => x.name === y.name && x.optional === y.optional && x.readonly === y.readonly && same(x.type, y.type),
    ) &&
    inAnyOrder(
      a.indexSignatures,
      b.indexSignatures,
      (x, y) => x.readonly === y.readonly && same(x.key, y.key) && same(x.value, y.value),
    ) &&
    inOrder(a.signatures, b.signatures, sameSignature) &&
    inOrder(a.constructSignatures, b.constructSignatures, sameSignature) &&
    (!(hasSymbols || a.in().isMappedType()) || (a.isAssignableTo(b) && b.isAssignableTo(a)))
  );
}

/** Whether two types of one view are the same: classes, interfaces and enums by declaration, others by structure. */
export function areSame(a: TypeReader, b: TypeReader, outer: readonly Pair[] = []): boolean {
  // An enum with one member is the same type as that member.
  if (a.kind !== b.kind && [a, b].every(({ kind }) => kind === 'enum' || kind === 'literal'))
    return a.in().getSymbol() === b.in().getSymbol();
  if (a.kind !== b.kind || a.kind === 'unresolved') return false;
  if (a.in() === b.in() && a.typeArguments.length === 0) return true;
  if (outer.length > MAX_DEPTH || outer.some(([x, y]) => x === a && y === b)) return true;
  const assumed: Pair[] = [...outer, [a, b]];
  const same = (x: TypeReader, y: TypeReader): boolean => areSame(x, y, assumed);
  switch (a.kind) {
    case 'literal':
      return a.value === b.value && a.element === b.element;
    case 'enum':
    case 'declared':
    case 'array':
      return a.symbol === b.symbol && inOrder(a.typeArguments, b.typeArguments, same);
    case 'tuple':
      return (
        a.readonly === b.readonly &&
        inOrder(a.items, b.items, (x, y) => x.optional === y.optional && x.rest === y.rest && same(x.type, y.type))
      );
    case 'union':
    case 'intersection':
      return inAnyOrder(a.types, b.types, same);
    case 'template':
      return inOrder(a.texts, b.texts, Object.is) && inOrder(a.types, b.types, same);
    case 'typeParameter':
      return false;
    case 'object':
    case 'function':
      return haveSameMembers(a, b, assumed);
    case 'other':
      if (!a.in().isObjectType()) return a.in().flags === b.in().flags && a.isAssignableTo(b) && b.isAssignableTo(a);
      return b.in().isObjectType() && haveSameMembers(a, b, assumed);
    default:
      return true;
  }
}
