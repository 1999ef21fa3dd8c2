import { joinParts, type Part } from '../../base/writer/parts.js';

/** How tightly a type's outermost operator holds it together. */
export const BINDING = { arrow: 0, union: 1, intersection: 2, prefix: 3, whole: 4 } as const;
export type Binding = (typeof BINDING)[keyof typeof BINDING];

/** A type as code. */
export interface Written {
  readonly parts: readonly Part[];
  readonly binding: Binding;
}

/** Thrown for a type that has no spelling of its own. The message says why. */
export class Unwritable extends Error {}

type Piece = Part | Written | readonly Part[];

export function written(binding: Binding, ...pieces: readonly Piece[]): Written {
  return {
    binding,
    parts: pieces.flatMap((piece) => (typeof piece !== 'string' && 'binding' in piece ? piece.parts : piece)),
  };
}

export function whole(...pieces: readonly Piece[]): Written {
  return written(BINDING.whole, ...pieces);
}

/** In parentheses, unless it binds at least that tightly. */
export function operand(type: Written, least: Binding): Written {
  return type.binding < least ? whole('(', type, ')') : type;
}

export function listOf(items: readonly Written[], separator = ', '): Part[] {
  return joinParts(
    items.map(({ parts }) => parts),
    separator,
  );
}

export function unionOf(members: readonly Written[]): Written {
  if (members.length < 2) return members[0] ?? whole('never');
  const operands = members.map((member) => operand(member, BINDING.union));
  return written(BINDING.union, listOf(operands, ' | '));
}

export function withArguments(name: readonly Part[], typeArguments: readonly Written[]): Written {
  return typeArguments.length === 0 ? whole(name) : whole(name, '<', listOf(typeArguments), '>');
}

export function typeOfValue(name: readonly Part[]): Written {
  return written(BINDING.prefix, 'typeof ', name);
}

export function indexed(object: Written, index: Piece): Written {
  return whole(operand(object, BINDING.whole), '[', index, ']');
}

export function isReachable(parts: readonly Part[]): boolean {
  return parts.every((part) => typeof part === 'string' || part.kind !== 'unreachable');
}

/** Whether a type needs parentheses between these two pieces of a fragment. */
export function needsParentheses({ binding }: Written, before: string, after: string): boolean {
  if (/^(\[|\s*&(?!&))/.test(after) || /(&|\bkeyof)\s*$/.test(before)) return binding < BINDING.whole;
  return (/^\s*(\|(?!\|)|extends\b)/.test(after) || /\|\s*$/.test(before)) && binding < BINDING.union;
}
