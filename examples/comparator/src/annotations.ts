import { defineAnnotation } from 'vitest-environment-generated/annotation';

/** Marks the field by which instances of a class are ordered. `greaterThan: 'negative'` reverses the order. */
export const ComparableField = defineAnnotation('ComparableField', {
  targets: ['field'],
  defaults: { greaterThan: 'positive' as 'positive' | 'negative' },
});
