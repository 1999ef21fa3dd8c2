import { type ClassField, type DeclaredClass, hasMembers, type TypeNode } from '../../../typescript/types/structure.js';
import type { Side, TypedExport } from '../side.js';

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

function meaningOf({ types }: TypedExport, wanted: 'type' | 'value'): TypeNode | undefined {
  return types.find(({ meaning }) => meaning === wanted)?.type;
}

/** The class for a type that is exported under one name with a constructor, however that is declared. */
function exportedClass(side: Side, exported: TypedExport, instance: TypeNode): DeclaredClass | undefined {
  const value = meaningOf(exported, 'value');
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
  const exportsByInstance = new Map<unknown, TypedExport>();
  for (const exported of side.exports) {
    const instance = meaningOf(exported, 'type');
    if (instance && meaningOf(exported, 'value'))
      exportsByInstance.set(instance.form.generic?.key ?? instance, exported);
  }
  return (type) => {
    const exported = exportsByInstance.get(type.form.generic?.key ?? type);
    return exported && exportedClass(side, exported, type);
  };
}
