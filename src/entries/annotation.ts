export { type AnnotationDecorator, defineAnnotation } from '../annotations/define.js';
export type { Annotation, ClassReference } from '../model/annotation.js';
