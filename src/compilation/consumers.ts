import { type Compilers, compilersFor } from '../compiler/compilers.js';
import type { NativeProgram } from '../compiler/native.js';
import { ModuleKind } from '../compiler/options.js';
import { ALL_PRESETS, PRESETS, type Preset, type PresetConsumer } from '../compiler/presets.js';
import { withProgram } from '../compiler/program.js';
import { suppressionsIn, withoutSuppressions } from '../compiler/suppressions.js';
import { type Diagnostic, isError } from '../diagnostics/diagnostic.js';
import { check, checkShape, isRecord, misuse, oneOf, RECORD, TEXT, wrongArgument } from '../diagnostics/misuse.js';
import { parseManifest, type Workspace } from '../sources/workspace.js';
import { platformGlobalsIn } from '../typing/platform-globals.js';
import { checkingDeclarations } from './declarations.js';
import { importsThatNodeRefuses } from './node-imports.js';
import type { Details } from './result.js';
import type { Consumer } from './targets.js';

export type ResolvedConsumer = Consumer & Partial<PresetConsumer>;

/** "This syntax is not allowed when 'erasableSyntaxOnly' is enabled." */
const NOT_ERASABLE = 1294;

function resolveConsumer(target: unknown): ResolvedConsumer {
  if (isRecord(target)) {
    checkShape('consumer', target, { name: TEXT, compilerOptions: RECORD, typescript: TEXT }, ['name']);
    return target as unknown as Consumer;
  }
  const [presets, isPreset] = oneOf(['all', ...Object.keys(PRESETS)]);
  check('A target of toCompileUnder', target, [`${presets}, or { name, compilerOptions?, typescript? }`, isPreset]);
  return { name: target as Preset, ...PRESETS[target as Preset] };
}

/** `except` has the names of those to leave out. */
export function resolveConsumers(targets: unknown, except: readonly string[] = []): ResolvedConsumer[] {
  const given: unknown[] = [targets].flat().flatMap<unknown>((target) => (target === 'all' ? ALL_PRESETS : [target]));
  if (given.length === 0) throw wrongArgument("toCompileUnder's argument", 'at least one preset or consumer', targets);
  const consumers = given.map(resolveConsumer);
  const names = [...new Set([...Object.keys(PRESETS), ...consumers.map(({ name }) => name)])];
  for (const name of except) check("A name in toCompileUnder's except", name, oneOf(names));
  const left = consumers.filter(({ name }) => !except.includes(name));
  if (left.length === 0) throw misuse("toCompileUnder's except leaves no consumer, so nothing would be checked.");
  return left;
}

function optionsOf({ settings, workspace, files }: Details, consumer: ResolvedConsumer): Record<string, unknown> {
  const { module, moduleResolution, ...others } = settings.compilerOptions;
  const own = consumer.compilerOptions ?? {};
  // These two must agree, so a consumer that names either replaces both.
  const inherited = 'module' in own || 'moduleResolution' in own ? others : settings.compilerOptions;
  // Without a `lib`, the compiler takes that of the target.
  const lib = own.target !== undefined && own.lib === undefined ? { lib: null } : {};
  return checkingDeclarations(workspace.rootsAmong(files), { ...inherited, ...own, ...lib });
}

function compilersOf(details: Details, consumer: ResolvedConsumer): Compilers {
  const { settings, workspace } = details;
  const typescript = consumer.typescript ?? settings.typescript;
  return compilersFor({ ...settings, compilerOptions: optionsOf(details, consumer), typescript }, workspace.dir);
}

export function describeCompilers(details: Details, consumers: readonly ResolvedConsumer[]): string {
  const versions = new Set(consumers.map((consumer) => compilersOf(details, consumer).judge.version));
  return `Checked by TypeScript ${[...versions].join(' and ')}.`;
}

/** The errors that a consumer finds in the generated files. */
export function errorsUnder(details: Details, consumer: ResolvedConsumer): Diagnostic[] {
  const { workspace, files } = details;
  const { judge, native } = compilersOf(details, consumer);
  const type = consumer.packageType;
  const manifest = JSON.stringify({ ...parseManifest(workspace.read('package.json') ?? ''), type });
  const overrides =
    type === 'module' && judge.options.module === ModuleKind.CommonJS ? { module: ModuleKind.ESNext } : undefined;
  const generated = workspace.rootsAmong(files, judge.options);
  const errorsIn = (seen: Workspace): Diagnostic[] =>
    withProgram(judge.open(seen, overrides), (program) => program.diagnostics(generated).filter(isError));
  const errors = errorsIn(type ? workspace.with([['package.json', manifest]]) : workspace);
  if (errors.length > 0 || !consumer.alsoChecks) return errors;

  const { session } = native;
  const checked = new Map(Array.from(files.keys(), (path) => [path, workspace.files.get(path) ?? '']));
  if (consumer.alsoChecks === 'imports') return importsThatNodeRefuses(details, checked, session);
  if (consumer.alsoChecks === 'erasure') {
    const bare = withoutSuppressions(session, checked, ['nocheck', 'ignore', 'expect-error']);
    return bare.size === 0 ? [] : errorsIn(workspace.with(bare)).filter(({ code }) => code === NOT_ERASABLE);
  }
  return withProgram(native.open(workspace), (program) => globalsErrors(details, program, generated));
}

/** What `server` adds to the compiler's errors. `generated` are absolute paths. */
export function globalsErrors(
  { settings, workspace }: Details,
  program: NativeProgram,
  generated: readonly string[],
): Diagnostic[] {
  const { session } = compilersFor(settings, workspace.dir).native;
  const found = platformGlobalsIn(program, generated);
  // As the compiler's own errors would, these yield to the comments that suppress them.
  const suppressions = new Map(
    Array.from(new Set(found.map(({ file = '' }) => file)), (file) => [
      file,
      suppressionsIn(session, file, workspace.files.get(file) ?? ''),
    ]),
  );
  return found.filter(
    ({ file = '', line }) => !suppressions.get(file)?.some((each) => each.kind === 'nocheck' || each.line + 1 === line),
  );
}
