export {
  type Annotation,
  type AnnotationDecorator,
  type ClassReference,
  defineAnnotation,
} from '../processing/annotation.js';
