import { wrongArgument } from '../../base/diagnostics/misuse.js';
import { type Code, code } from '../../base/writer/code.js';
import type { TypeParameterElement } from './model.js';

type Declared = Pick<TypeParameterElement, 'name' | 'constraint' | 'defaultType'>;

/**
 * Declares the type parameters of a class, interface, alias, function or signature again: `<T extends Base = Default>`,
 * or nothing if it has none.
 */
export function typeParametersOf(element: { readonly typeParameters: readonly Declared[] }): Code {
  if (!Array.isArray(element?.typeParameters))
    throw wrongArgument("typeParametersOf's argument", 'an element', element);
  const declarations = element.typeParameters.map(
    ({ name, constraint, defaultType }: Declared) =>
      code`${name}${constraint ? code` extends ${constraint}` : ''}${defaultType ? code` = ${defaultType}` : ''}`,
  );
  return declarations.length === 0 ? code`` : code`<${declarations}>`;
}
