import { defineAnnotation } from 'vitest-environment-generated/annotation';

/** Generates `<Name>Value`, an immutable implementation. On an interface, write it as a JSDoc tag. */
export const Value = defineAnnotation('Value', { targets: ['class', 'interface'] });
