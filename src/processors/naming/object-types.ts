// Writes an object or function type member by member.
import { SyntaxKind as K } from 'typescript/ast';
import type * as Compiler from 'typescript/sync';
import { SymbolFlags } from 'typescript/sync';
import { freeName, isParameterName } from '../../base/writer/names.js';
import { keyText } from '../../base/writer/text.js';
import { nameOfSymbol } from '../../typescript/types/names.js';
import { keywordsOf, type Syntax } from '../elements/syntax.js';
import type { TypeReader } from '../elements/type.js';
import { hasSymbolKey, type SignatureReader, typeNodeOf } from '../elements/type-members.js';
import { entityName } from './entity-names.js';
import type { InnerWriter } from './inner-writer.js';
import { BINDING, listOf, operand, Unwritable, type Written, whole, written } from './written.js';

function typeParameter(writer: InnerWriter, variable: TypeReader, name: string): Written {
  const { constraint, defaultType, symbol } = variable;
  const isConst = keywordsOf(symbol?.declarations[0]?.resolve() as Syntax).includes('const');
  return whole(
    isConst ? `const ${name}` : name,
    constraint ? whole(' extends ', writer.write(constraint)) : '',
    defaultType ? whole(' = ', writer.write(defaultType)) : '',
  );
}

/** A declaration file may name a parameter `arguments`, and a pattern has no name. */
function labelOf(parameters: SignatureReader['parameters'], index: number): string {
  const names = parameters.map(({ name }) => name);
  const name = names[index] ?? '';
  if (isParameterName(name) && names.indexOf(name) === index) return name;
  return freeName(`argument${index}`, (candidate) => names.includes(candidate));
}

function parametersOf(writer: InnerWriter, { parameters, thisType }: SignatureReader): Written[] {
  const lastRequired = parameters.findLastIndex(({ optional, rest }) => !optional && !rest);
  const list = parameters.map(({ type, optional, rest }, index) => {
    const label = labelOf(parameters, index);
    if (!optional) return whole(rest ? `...${label}: ` : `${label}: `, writer.write(type));
    const defined = writer.writeDefined(type);
    // A default in front of a required parameter does not let callers leave it out.
    if (index < lastRequired) return whole(`${label}: `, operand(defined, BINDING.union), ' | undefined');
    return whole(`${label}?: `, defined);
  });
  return thisType ? [whole('this: ', writer.write(thisType)), ...list] : list;
}

function resultOf(writer: InnerWriter, signature: SignatureReader): Written {
  const { predicate } = signature;
  if (!predicate) return writer.write(signature.returnType);
  const { asserts, type } = predicate;
  const index = signature.parameters.findIndex(({ name }) => name === predicate.parameter);
  const parameter = index < 0 ? 'this' : labelOf(signature.parameters, index);
  return whole(asserts ? `asserts ${parameter}` : parameter, type ? whole(' is ', writer.write(type)) : '');
}

function signatureOf(writer: InnerWriter, signature: SignatureReader, arrow: ' => ' | ': '): Written {
  const variables = signature.typeParameters;
  return writer.declaring(variables, (names) => {
    const declared = variables.map((each, index) => typeParameter(writer, each, names[index] as string));
    const generics = declared.length === 0 ? '' : whole('<', listOf(declared), '>');
    return whole(generics, '(', listOf(parametersOf(writer, signature)), `)${arrow}`, resultOf(writer, signature));
  });
}

function keyOf({ view }: TypeReader, property: Compiler.Symbol): Written {
  const name = nameOfSymbol(property);
  const isNumber = String(Math.abs(Number(name))) === name;
  if (!isNumber && !hasSymbolKey(property)) return whole(keyText(name));
  const key = (property.declarations[0]?.resolve() as Syntax | undefined)?.name;
  // `keyof` tells the key 0 from '0'.
  if (isNumber) return whole(key?.kind === K.StringLiteral ? keyText(name) : name);
  if (!key?.expression) throw new Unwritable('one of its keys is a symbol that has no name');
  return whole('[', entityName(view, key.expression), ']');
}

function propertyOf(writer: InnerWriter, owner: TypeReader, property: Compiler.Symbol): Written[] {
  const { checker, program } = owner.view;
  const isOptional = (property.flags & SymbolFlags.Optional) !== 0;
  const key = whole(keyOf(owner, property), isOptional ? '?' : '');
  const type = owner
    .derive((each, later) =>
      later.checker.getNonMissingTypeOfSymbol(
        each.getProperties().find(({ escapedName }) => escapedName === property.escapedName) ?? property,
      ),
    )
    .spelledBy(typeNodeOf(owner.view, property.declarations[0]));
  const isReadonly = checker.isReadonlySymbol(property);
  // A method stays a method: its parameters are compared less strictly than those of a property with a function type.
  const signatures = property.flags & SymbolFlags.Method && !isReadonly ? type.defined.signatures : [];
  if (signatures.length > 0) return signatures.map((each) => whole(key, signatureOf(writer, each, ': ')));
  const addsUndefined = isOptional && !program.handle.getCompilerOptions().exactOptionalPropertyTypes;
  return [
    whole(isReadonly ? 'readonly ' : '', key, ': ', addsUndefined ? writer.writeDefined(type) : writer.write(type)),
  ];
}

export function writeObject(writer: InnerWriter, type: TypeReader): Written {
  const { signatures, constructSignatures, indexSignatures } = type;
  const properties = Array.from(type.in().getProperties());
  const isAbstract = constructSignatures.length > 0 && type.in().getConstructSignatures()[0]?.isAbstract;
  const [only, another] = [...signatures, ...constructSignatures];
  if (only && !another && properties.length + indexSignatures.length === 0) {
    const keywords = isAbstract ? 'abstract new ' : signatures.length === 0 ? 'new ' : '';
    return written(BINDING.arrow, keywords, signatureOf(writer, only, ' => '));
  }
  if (isAbstract) throw new Unwritable('it is an abstract class without a name');
  const members = [
    ...signatures.map((each) => signatureOf(writer, each, ': ')),
    ...constructSignatures.map((each) => whole('new ', signatureOf(writer, each, ': '))),
    ...indexSignatures.map(({ key, value, readonly }) =>
      whole(readonly ? 'readonly [key: ' : '[key: ', writer.write(key), ']: ', writer.write(value)),
    ),
    ...properties.flatMap((property) => propertyOf(writer, type, property)),
  ];
  return members.length === 0 ? whole('{}') : whole('{ ', listOf(members, '; '), ' }');
}
