export type * from '../model/model.js';
export { typeParametersOf } from '../model/type-parameters.js';
export {
  defineProcessor,
  type Filer,
  type Messager,
  type ProcessingEnvironment,
  type Processor,
  type Round,
  type Step,
} from '../rounds/processor.js';
export { type Code, type CodeValue, code } from '../writer/code.js';
export { globalOf, importOf, value } from '../writer/references.js';
export { comment, identifier, literal, propertyAccess, propertyKey } from '../writer/text.js';
export * from './annotation.js';
