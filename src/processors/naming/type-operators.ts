// Writes the mapped and conditional types that stay unevaluated because they depend on a type variable.
import { SyntaxKind as K, type MappedTypeNode, type TypeOperatorNode } from 'typescript/ast';
import { type ConditionalType, TypeFlags as F, type IndexType, type MappedType, type Type } from 'typescript/sync';
import type { Syntax } from '../elements/syntax.js';
import type { TypeReader } from '../elements/type.js';
import type { InnerWriter } from './inner-writer.js';
import { BINDING, operand, Unwritable, type Written, whole, written } from './written.js';

function hasPart(type: TypeReader, flags: F): boolean {
  return (type.in().flags & flags) !== 0 || type.types.some((each) => hasPart(each, flags));
}

const VARIABLE = F.InstantiableNonPrimitive | F.Index;

function modifier(token: { readonly kind: K } | undefined, text: string): string {
  return !token ? '' : token.kind === K.MinusToken ? `-${text}` : text;
}

/** Undefined if the type's members say all that there is to it. */
export function writeMapped(writer: InnerWriter, type: TypeReader): Written | undefined {
  const part = (find: (mapped: MappedType) => Type | undefined): TypeReader[] =>
    type.deriveAll((each) => [find(each as MappedType) ?? []].flat());
  const [keys] = part((each) => each.getConstraintType()) as [TypeReader];
  const [rename] = part((each) => each.getNameType());
  const hasMembers = type.in().getProperties().length + type.indexSignatures.length > 0;
  // Members would turn an enum's keys into plain ones.
  if (!hasPart(keys, VARIABLE | F.EnumLike) && (hasMembers || !rename)) return undefined;

  const node = type.symbol?.declarations[0]?.resolve() as MappedTypeNode;
  const copiesModifiers = (node.typeParameter.constraint as TypeOperatorNode).operator === K.KeyOfKeyword;
  if (copiesModifiers && !keys.in().isIndexType()) {
    if (!hasPart(keys, VARIABLE)) return undefined;
    throw new Unwritable('it maps a type that has no exported name');
  }
  const mapped = copiesModifiers ? keys.derive((each) => (each as IndexType).getTarget()) : undefined;
  if (rename || writer.isInHiddenAlias || (mapped && mapped.kind !== 'typeParameter')) writer.isExact = false;
  const [value] = part((each) => each.getTemplateType()) as [TypeReader];
  const optional = modifier(node.questionToken, '?');
  const constraint = writer.write(keys);
  return writer.declaring(
    part((each) => each.getTypeParameter()),
    ([name]) =>
      whole(
        `{ ${modifier(node.readonlyToken, 'readonly ')}[${name} in `,
        constraint,
        rename ? whole(' as ', writer.write(rename)) : '',
        `]${optional}: `,
        optional === '?' ? writer.writeDefined(value) : writer.write(value),
        ' }',
      ),
  );
}

function inferred(writer: InnerWriter, variable: TypeReader, name: string): Written {
  const nodes = Array.from(variable.symbol?.declarations ?? [], (each) => each.resolve() as Syntax);
  const constraint = nodes.some((node) => node.constraint) ? variable.constraint : undefined;
  return constraint
    ? whole(`(infer ${name} extends `, operand(writer.write(constraint), BINDING.union), ')')
    : written(BINDING.prefix, `infer ${name}`);
}

export function writeConditional(writer: InnerWriter, type: TypeReader): Written {
  const part = (find: (conditional: ConditionalType) => Type): TypeReader =>
    type.derive((each) => find(each as ConditionalType));
  const checked = part((each) => each.getCheckType());
  const bound = part((each) => each.getExtendsType());
  const { isDistributive } = (type.in() as ConditionalType).getRoot();
  // Only a bare type variable in front of `extends` is taken apart into the members of its union.
  const isVariable = checked.kind === 'typeParameter';
  if (isDistributive && !isVariable && hasPart(checked, VARIABLE))
    throw new Unwritable('it applies a conditional type that has no exported name');
  const side = (text: Written): Written =>
    isVariable && !isDistributive ? whole('[', text, ']') : operand(text, BINDING.union);

  const left = side(writer.write(checked));
  const otherwise = writer.write(part((each) => each.getFalseType()));
  const variables = type.deriveAll((each) => (each as ConditionalType).getRoot().inferTypeParameters);
  const changesMeaning = isDistributive !== isVariable || checked.name === 'this';
  if (variables.length > 0 || changesMeaning || writer.isInHiddenAlias) writer.isExact = false;
  return writer.declaring(variables, (names) => {
    const declared = variables.map((each, index) => inferred(writer, each, names[index] as string));
    const right = side(writer.replacing(variables, declared, () => writer.write(bound)));
    const then = writer.write(part((each) => each.getTrueType()));
    return written(BINDING.arrow, left, ' extends ', right, ' ? ', then, ' : ', otherwise);
  });
}
