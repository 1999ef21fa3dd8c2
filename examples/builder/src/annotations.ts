import { defineAnnotation } from 'vitest-environment-generated/annotation';

/** Generates `<Name>Builder`. On an interface, write it as the JSDoc tag of the same name. */
export const Builder = defineAnnotation('Builder', { targets: ['class', 'interface'] });
