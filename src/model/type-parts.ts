import type * as Compiler from 'typescript/sync';
import { SymbolFlags } from 'typescript/sync';
import { isIdentifierName, quote } from '../writer/names.js';
import { joinParts, PARTS, type Part } from '../writer/parts.js';
import { accessText, keyText } from '../writer/text.js';
import { printedParts } from './printed-type.js';
import { referenceToSymbol } from './reference.js';
import type { TypeReader } from './type.js';
import { hasSymbolKey, type SignatureReader } from './type-members.js';

function withArguments(
  name: readonly Part[],
  typeArguments: readonly TypeReader[],
  seen: readonly TypeReader[],
): Part[] {
  const written = typeArguments.map((type) => typeParts(type, seen));
  return written.length === 0 ? [...name] : [...name, '<', ...joinParts(written, ', '), '>'];
}

/** `tighter` is in an intersection, or in front of `[]`. */
type Operator = 'union' | 'tighter';

function isTornBy(type: TypeReader, within: Operator): boolean {
  const isLoose =
    type.kind === 'function' ||
    (type.kind === 'other' && type.text !== 'object') ||
    (within === 'tighter' && (['union', 'intersection'].includes(type.kind) || type.readonly));
  return isLoose && !type.in().getAliasSymbol();
}

function operand(type: TypeReader, seen: readonly TypeReader[], within: Operator): Part[] {
  const parts = typeParts(type, seen);
  return isTornBy(type, within) ? ['(', ...parts, ')'] : parts;
}

/** Whether a type needs parentheses between these two pieces of a fragment. */
export function needsParentheses(type: TypeReader, before: string, after: string): boolean {
  if (/^(\[|\s*&(?!&))/.test(after) || /(&|\bkeyof)\s*$/.test(before)) return isTornBy(type, 'tighter');
  return (/^\s*(\|(?!\|)|extends\b)/.test(after) || /\|\s*$/.test(before)) && isTornBy(type, 'union');
}

function functionParts({ parameters, returnType }: SignatureReader, seen: readonly TypeReader[]): Part[] {
  const written = parameters.map(({ name, type, optional, rest }, index) => [
    `${rest ? '...' : ''}${isIdentifierName(name) ? name : `argument${index}`}${optional ? '?' : ''}: `,
    ...typeParts(optional ? type.defined : type, seen),
  ]);
  return ['(', ...joinParts(written, ', '), ') => ', ...typeParts(returnType, seen)];
}

function objectParts(type: TypeReader, seen: readonly TypeReader[]): Part[] {
  const members = [
    ...type.indexSignatures.map(({ key, value, readonly }) => [
      `${readonly ? 'readonly ' : ''}[key: `,
      ...typeParts(key, seen),
      ']: ',
      ...typeParts(value, seen),
    ]),
    ...type.properties.map(({ name, type: value, optional, readonly }) => [
      `${readonly ? 'readonly ' : ''}${keyText(name)}${optional ? '?' : ''}: `,
      ...typeParts(optional ? value.defined : value, seen),
    ]),
  ];
  return members.length === 0 ? ['{}'] : ['{ ', ...joinParts(members, '; '), ' }'];
}

/** Whether our own model holds all there is to an anonymous type. */
function isPlain(type: TypeReader): boolean {
  const compiled = type.in();
  if (compiled.isMappedType() || (type.symbol?.flags ?? 0) & (SymbolFlags.Enum | SymbolFlags.Module)) return false;
  if (type.kind === 'object') return !compiled.getProperties().some(hasSymbolKey);
  const [signature, another] = compiled.getCallSignatures();
  if (!signature || another || signature.typeParameters?.length || signature.thisParameter) return false;
  return compiled.getProperties().length === 0 && !type.view.checker.getTypePredicateOfSignature(signature);
}

function literalParts(type: TypeReader): readonly Part[] {
  const { value, element } = type;
  if (element && isIdentifierName(element.name)) return element[PARTS]();
  if (element) return ['(typeof ', ...(element.enclosing?.[PARTS]() ?? []), `)${accessText(element.name)}`];
  return [typeof value === 'string' ? quote(value) : typeof value === 'bigint' ? `${value}n` : String(value)];
}

/** How a type is written in another file. */
export function typeParts(type: TypeReader, outer: readonly TypeReader[] = []): Part[] {
  const { view } = type;
  const seen = [...outer, type];
  if (type.kind === 'unresolved') return [type.text];
  const alias = type.in().getAliasSymbol();
  if (alias)
    return withArguments(
      referenceToSymbol(view, alias),
      type.deriveAll((each) => each.getAliasTypeArguments()),
      seen,
    );
  if (outer.includes(type)) return printedParts(type);
  switch (type.kind) {
    case 'literal':
      return [...literalParts(type)];
    case 'enum':
    case 'declared':
      return withArguments(referenceToSymbol(view, type.symbol as Compiler.Symbol), type.typeArguments, seen);
    case 'union':
      return joinParts(
        type.writtenTypes.map((member) => operand(member, seen, 'union')),
        ' | ',
      );
    case 'intersection':
      return joinParts(
        type.types.map((member) => operand(member, seen, 'tighter')),
        ' & ',
      );
    case 'array':
      return [type.readonly ? 'readonly ' : '', ...operand(type.elementType as TypeReader, seen, 'tighter'), '[]'];
    case 'tuple': {
      const items = type.items.map(({ type: item, optional, rest, variadic }) => {
        if (rest) return ['...', ...operand(item, seen, 'tighter'), variadic ? '' : '[]'];
        return optional ? [...operand(item.defined, seen, 'tighter'), '?'] : typeParts(item, seen);
      });
      return [type.readonly ? 'readonly [' : '[', ...joinParts(items, ', '), ']'];
    }
    case 'object':
      return isPlain(type) ? objectParts(type, seen) : printedParts(type);
    case 'function':
      return isPlain(type) ? functionParts(type.signatures[0] as SignatureReader, seen) : printedParts(type);
    case 'typeParameter':
      return [type.name];
    case 'template':
    case 'other':
      return printedParts(type);
    default:
      return [type.kind];
  }
}
