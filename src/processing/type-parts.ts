import type * as Compiler from 'typescript/sync';
import { SymbolFlags, TypeFormatFlags } from 'typescript/sync';
import { isIdentifierName, quote } from '../writer/names.js';
import { globalReference, joinParts, PARTS, type Part } from '../writer/parts.js';
import { keyText } from '../writer/text.js';
import { referenceToSymbol } from './reference.js';
import { exportsOf, globalSymbol } from './symbols.js';
import type { Syntax } from './syntax.js';
import type { TypeReader } from './type.js';
import { hasSymbolKey, type SignatureReader } from './type-members.js';
import type { View } from './view.js';

function withArguments(
  name: readonly Part[],
  typeArguments: readonly TypeReader[],
  seen: readonly TypeReader[],
): Part[] {
  const written = typeArguments.map((type) => typeParts(type, seen));
  return written.length === 0 ? [...name] : [...name, '<', ...joinParts(written, ', '), '>'];
}

/** A type where it must bind tightly: in a union or intersection, or in front of `[]`. */
function operand(type: TypeReader, seen: readonly TypeReader[], within: 'union' | 'tighter'): Part[] {
  const parts = typeParts(type, seen);
  const isLoose =
    type.kind === 'function' ||
    (type.kind === 'other' && type.text !== 'object') ||
    (within === 'tighter' && (['union', 'intersection'].includes(type.kind) || type.readonly));
  return isLoose && !type.in().getAliasSymbol() ? ['(', ...parts, ')'] : parts;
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

function moduleAt(view: View, path: string): Compiler.Symbol | undefined {
  const { handle } = view.program;
  const endings = ['.ts', '.tsx', '.d.ts', '.mts', '.d.mts', '.cts', '.d.cts'];
  const file = endings
    .map((ending) => path.replace(/\.[cm]?js$/, '') + ending)
    .find((name) => handle.getSourceFileMetadata(name));
  const source: Syntax | undefined = file === undefined ? undefined : view.sourceFile(file);
  return source && view.checker.getSymbolOfNode(source);
}

/** The compiler's own text for a type, with the names in it turned into references. */
function printedParts(type: TypeReader): Part[] {
  const { view } = type;
  const flags =
    TypeFormatFlags.NoTruncation |
    TypeFormatFlags.UseFullyQualifiedType |
    TypeFormatFlags.UseAliasDefinedOutsideCurrentScope;
  const text = view.checker.typeToString(type.in(), undefined, flags);
  const token =
    /(import\("[^"]*"(?:, \{.*?\} \})?\)\.[$\p{ID_Continue}]+|"(?:[^"\\]|\\.)*"|(?<![.$\p{ID_Continue}])\p{Lu}[$\p{ID_Continue}]*(?![$\p{ID_Continue}]|\??:))/u;
  return text.split(token).flatMap((piece, index): Part[] => {
    if (index % 2 === 0 || piece.startsWith('"')) return [piece];
    const [, path, name] = /^import\("([^"]*)".*\)\.(.+)$/.exec(piece) ?? [];
    if (path === undefined || name === undefined) return [globalSymbol(view, piece) ? globalReference(piece) : piece];
    const symbol = exportsOf(view, moduleAt(view, path)).get(name);
    return symbol ? referenceToSymbol(view, symbol) : [piece];
  });
}

function literalParts(type: TypeReader): readonly Part[] {
  const { value, element } = type;
  if (element) return element[PARTS]();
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
