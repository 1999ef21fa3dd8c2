// Only TypeScript 7 can read elements and types, so it must see an older project as that project's compiler does.
import { ModuleKind, ModuleResolutionKind, ScriptTarget } from 'typescript/sync';
import { isBefore } from './installations.js';
import { followsNode } from './options.js';
import type { ParsedOptions } from './program.js';

/** The value that `ScriptTarget` no longer has a name for. */
export const ES5 = 1;

const REMOVED_MODULES: readonly unknown[] = [ModuleKind.None, ModuleKind.AMD, ModuleKind.UMD, ModuleKind.System];
const REMOVED_RESOLUTIONS: readonly unknown[] = [ModuleResolutionKind.Classic, ModuleResolutionKind.Node10];
const ALWAYS_ON = ['esModuleInterop', 'allowSyntheticDefaultImports', 'alwaysStrict'];

/** The names of the options whose values TypeScript 7 refuses. */
export function removedOptions(options: ParsedOptions): string[] {
  return [
    ...['baseUrl', 'downlevelIteration'].filter((name) => options[name] !== undefined),
    ...ALWAYS_ON.filter((name) => options[name] === false),
    ...(Number(options.target) <= ES5 ? ['target'] : []),
    ...(REMOVED_MODULES.includes(options.module) ? ['module'] : []),
    ...(REMOVED_RESOLUTIONS.includes(options.moduleResolution) ? ['moduleResolution'] : []),
  ];
}

/** What TypeScript 5 assumes where later versions assume something else. */
function withDefaultsOf5(options: ParsedOptions): ParsedOptions {
  const nodeTarget = options.module === ModuleKind.NodeNext ? ScriptTarget.ESNext : ScriptTarget.ES2022;
  const { target = followsNode(options) ? nodeTarget : ES5 } = options;
  const { module = target <= ES5 ? ModuleKind.CommonJS : ModuleKind.ES2015 } = options;
  const hasModernResolution = followsNode(options) || module === ModuleKind.Preserve;
  return {
    strict: false,
    types: ['*'],
    noUncheckedSideEffectImports: false,
    libReplacement: true,
    ...(!hasModernResolution && { moduleResolution: ModuleResolutionKind.Node10 }),
    ...options,
    target,
    module,
  };
}

/** The nearest that TypeScript 7 has to what these options mean in another version. */
export function nearestOptions(given: ParsedOptions, version: string): ParsedOptions {
  const options = isBefore(version, 6) ? withDefaultsOf5(given) : { ...given };
  const { baseUrl, paths } = options;
  const removed = removedOptions(options);
  for (const name of removed) delete options[name];
  if (baseUrl) options.paths = { '*': [`${baseUrl}/*`], ...paths };
  if (removed.includes('target')) options.target = ScriptTarget.ES2015;
  if (removed.includes('module')) options.module = ModuleKind.CommonJS;
  if (removed.includes('moduleResolution') && !followsNode(options)) {
    options.moduleResolution = ModuleResolutionKind.Bundler;
    options.resolvePackageJsonExports = false;
    options.resolvePackageJsonImports = false;
  }
  return options;
}
