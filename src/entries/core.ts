export type { Diagnostic } from '../base/diagnostics/diagnostic.js';
export type { Query } from '../base/diagnostics/query.js';
export { source } from '../base/sources/source.js';
export { fromDirectory, type Sources } from '../base/sources/sources.js';
export { awkward } from '../checks/contracts/awkward.js';
export { type BehaviorTester, behaviorTester } from '../checks/contracts/behavior-tester.js';
export { type Contract, contract } from '../checks/contracts/contract.js';
export { checkConformance } from '../conformance/check-conformance.js';
export type {
  CaseResult,
  Cause,
  Check,
  ConformanceCase,
  ConformanceReport,
  ConformanceSpec,
  Format,
} from '../conformance/spec.js';
export { command } from '../fixture/generators/command.js';
export type { GeneratorFunction, Generators } from '../fixture/generators/generator.js';
export { onDisk } from '../fixture/generators/on-disk.js';
export type { Compilation, Namespace } from '../fixture/pipeline/compilation.js';
export { compile } from '../fixture/pipeline/compile.js';
export type { CompileOptions } from '../fixture/pipeline/options.js';
export type { Consumer } from '../fixture/pipeline/targets.js';
export type { Preset } from '../typescript/programs/presets.js';
