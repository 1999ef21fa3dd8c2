import { type Export, isTypeExport, isValueExport } from '../../../typescript/types/exports.js';
import { type ClassField, type DeclaredClass, hasMembers, type TypeNode } from '../../../typescript/types/structure.js';
import type { Side } from '../side.js';

function fieldsOf({ members }: TypeNode): ClassField[] {
  return [...members.properties]
    .filter(([, member]) => !member.hasSymbolKey)
    .map(([name, { type, optional, readonly }]) => ({
      name,
      type,
      optional,
      readonly,
      kind: 'plain',
      isPublic: true,
      hasInitializer: false,
    }));
}

/** The class for a type that is exported under one name with a constructor, however that is declared. */
function exportedClass(side: Side, exported: Export, instance: TypeNode): DeclaredClass | undefined {
  const value = side.typeOf(exported, 'value');
  const construct = value && hasMembers(value) && value.form.kind !== 'library' && value.members.constructs[0];
  const file = side.moduleOf(exported);
  if (!construct || file === undefined) return undefined;
  const traits = instance.declaredClass ?? {
    isAbstract: false,
    extendsContainer: false,
    hasPublicConstructor: true,
    fields: fieldsOf(instance),
  };
  return { ...traits, name: exported.name, location: { file, keys: [exported.name] }, construct };
}

/**
 * A comparison constructs only what the fixture exports. Any other class, such as the project's database client, gets
 * a look-alike: its constructor may need what cannot be made up, or may not be there at run time.
 */
export function classFinder(side: Side): (type: TypeNode) => DeclaredClass | undefined {
  const exportsByInstance = new Map<unknown, Export>();
  const candidates = side.exports.filter((each) => isTypeExport(each) && isValueExport(each));
  side.prefetchTypes(candidates);
  for (const exported of candidates) {
    const instance = side.typeOf(exported, 'type');
    if (instance) exportsByInstance.set(instance.form.generic?.key ?? instance, exported);
  }
  return (type) => {
    const exported = exportsByInstance.get(type.form.generic?.key ?? type);
    return exported && exportedClass(side, exported, type);
  };
}
