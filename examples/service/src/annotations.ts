import { type ClassReference, defineAnnotation } from 'vitest-environment-generated/annotation';

/**
 * Registers a class as a provider of a service: `@AutoService(Greeter)`. A decorator cannot name an interface, so
 * for one of those write the JSDoc tag of the same name, followed by the interface's. Repeat it for each service.
 */
export const AutoService = defineAnnotation<{ value: ClassReference }, 'value', 'class'>('AutoService', {
  targets: ['class'],
  required: ['value'],
  repeatable: true,
});
