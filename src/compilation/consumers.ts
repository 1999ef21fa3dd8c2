import { compilersFor } from '../compiler/compilers.js';
import { ENUM } from '../compiler/options.js';
import { PRESETS, type Preset } from '../compiler/presets.js';
import { withProgram } from '../compiler/program.js';
import { type Diagnostic, isError } from '../diagnostics/diagnostic.js';
import { check, checkShape, isRecord, oneOf, RECORD, TEXT, wrongArgument } from '../diagnostics/misuse.js';
import { parseManifest } from '../sources/workspace.js';
import { checkingDeclarations } from './declarations.js';
import type { Details } from './result.js';
import type { Consumer } from './targets.js';

export interface ResolvedConsumer extends Consumer {
  readonly packageType?: 'module' | 'commonjs' | undefined;
}

export function resolveConsumers(targets: unknown): ResolvedConsumer[] {
  const names = Object.keys(PRESETS) as Preset[];
  const given: unknown[] = [targets].flat().flatMap((target) => (target === 'all' ? names : [target]));
  if (given.length === 0) throw wrongArgument("toCompileUnder's argument", 'at least one preset or consumer', targets);
  return given.map((target) => {
    if (isRecord(target)) {
      checkShape('consumer', target, { name: TEXT, compilerOptions: RECORD, typescript: TEXT }, ['name']);
      return target as unknown as Consumer;
    }
    const [presets, isPreset] = oneOf(['all', ...names]);
    check('A target of toCompileUnder', target, [`${presets}, or { name, compilerOptions?, typescript? }`, isPreset]);
    return { name: target as Preset, ...PRESETS[target as Preset] };
  });
}

/** The errors that a consumer's compiler finds in the generated files. */
export function errorsUnder({ settings, workspace, files }: Details, consumer: ResolvedConsumer): Diagnostic[] {
  const { module, moduleResolution, ...others } = settings.compilerOptions;
  const own = consumer.compilerOptions ?? {};
  // These two must agree, so a consumer that names either replaces both.
  const inherited = 'module' in own || 'moduleResolution' in own ? others : settings.compilerOptions;
  const compilerOptions = checkingDeclarations(workspace.rootsAmong(files), { ...inherited, ...own });
  const { verdict } = compilersFor(
    { ...settings, compilerOptions, typescript: consumer.typescript ?? settings.typescript },
    workspace.dir,
  );
  const type = consumer.packageType;
  const manifest = JSON.stringify({ ...parseManifest(workspace.read('package.json') ?? ''), type });
  const overrides = type === 'module' && verdict.options.module === ENUM.commonjs ? { module: ENUM.esm } : undefined;
  const generated = workspace.rootsAmong(files, verdict.options);
  const program = verdict.open(type ? workspace.with([['package.json', manifest]]) : workspace, overrides);
  return withProgram(program, () => program.diagnostics(generated).filter(isError));
}
