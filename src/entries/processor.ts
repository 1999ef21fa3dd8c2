export type * from '../processing/model.js';
export {
  defineProcessor,
  type Filer,
  type Messager,
  type ProcessingEnvironment,
  type Processor,
  type Round,
  type Step,
} from '../processing/processor.js';
export { typeParametersOf } from '../processing/type-parameters.js';
export { type Code, type CodeValue, code } from '../writer/code.js';
export { globalOf, importOf, value } from '../writer/references.js';
export { comment, identifier, literal, propertyAccess, propertyKey } from '../writer/text.js';
export * from './annotation.js';
