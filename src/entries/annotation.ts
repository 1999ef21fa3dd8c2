export { type AnnotationDecorator, defineAnnotation } from '../processors/annotations/define.js';
export type { Annotation, ClassReference } from '../processors/elements/annotation.js';
