import { type ClassReference, defineAnnotation } from 'vitest-environment-generated/annotation';

export const Mark = defineAnnotation('Mark');
export const Other = defineAnnotation('Other');
export const Kept = defineAnnotation('Kept', { retention: 'runtime' });
export const Column = defineAnnotation('Column', {
  targets: ['field'],
  defaults: { name: '', size: 10, order: 'up' as 'up' | 'down' },
});
export const Anything = defineAnnotation<{ value: unknown }, 'value'>('Anything', { required: ['value'] });
export const Provides = defineAnnotation<{ value: ClassReference }, 'value'>('Provides', { required: ['value'] });
export const Loose = defineAnnotation('Loose', { defaults: { value: undefined as unknown } });
export const Titled = defineAnnotation('Titled', { defaults: { value: '' } });
export const Role = defineAnnotation('Role', { repeatable: true, defaults: { value: '' } });
