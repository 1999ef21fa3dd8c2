import { defineAnnotation } from 'vitest-environment-generated/annotation';

/**
 * As a JSDoc tag on an interface or type alias, generates `<Name>Json` with `toJson` and `fromJson`. An enum whose
 * members can be combined needs the tag `@flags`.
 */
export const Json = defineAnnotation('Json', { targets: ['interface', 'typeAlias'] });
