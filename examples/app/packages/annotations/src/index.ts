import { defineAnnotation } from './generated/define-annotation.js';

/** Makes a class with a `render()` method the page for a path. */
export const Page = defineAnnotation('Page', { targets: ['class'], defaults: { path: '/' } });
