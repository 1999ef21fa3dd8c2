export { type Code, type CodeValue, code } from '../base/writer/code.js';
export { globalOf, importOf, value } from '../base/writer/references.js';
export { comment, identifier, literal, propertyAccess, propertyKey } from '../base/writer/text.js';
export type * from '../processors/elements/model.js';
export { typeParametersOf } from '../processors/elements/type-parameters.js';
export {
  defineProcessor,
  type Filer,
  type Messager,
  type ProcessingEnvironment,
  type Processor,
  type Round,
  type Step,
} from '../processors/rounds/processor.js';
export * from './annotation.js';
