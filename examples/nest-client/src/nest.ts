// NestJS's own decorators, as annotations. The application imports nothing of ours.
import { defineAnnotation } from 'vitest-environment-generated/annotation';

const from = '@nestjs/common';

export type Paths = string | readonly string[] | undefined;

export const Controller = defineAnnotation('Controller', {
  from,
  parameters: ['prefix'],
  defaults: { prefix: undefined as Paths | { readonly path?: Paths } },
});

export const VERBS = ['Get', 'Post', 'Put', 'Patch', 'Delete', 'Head', 'Options'].map((name) =>
  defineAnnotation(name, { from, parameters: ['path'], defaults: { path: undefined as Paths } }),
);
