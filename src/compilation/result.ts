import type { Arbitrary } from 'fast-check';
import { arbitrariesFor } from '../arbitraries/arbitrary.js';
import { NARROWING_RULES, type Narrowing } from '../arbitraries/narrowing.js';
import { type Diagnostic, isError } from '../diagnostics/diagnostic.js';
import { check, checkShape, misuse, TEXT, wrongArgument } from '../diagnostics/misuse.js';
import { renderDiagnostics, type Texts } from '../diagnostics/render.js';
import { count, list, nearestFirst, paragraphs, show } from '../diagnostics/wording.js';
import type { DefinedGenerator } from '../generators/generator.js';
import type { ModuleGraph } from '../runtime/graph.js';
import { mergedNamespace } from '../runtime/namespace.js';
import { Registry } from '../runtime/registry.js';
import type { Printed } from '../sources/output.js';
import { compiledName, isDeclaration, isInPackage, isRunnable, normalizePath } from '../sources/paths.js';
import type { Workspace } from '../sources/workspace.js';
import type { Compilation, Namespace, Unknown } from './compilation.js';
import type { Settings } from './options.js';
import { describeCompiler } from './type-check.js';
import { typeScopeOf } from './types.js';

/** All that is known of a compilation. Matchers and contracts read it; users see `Compilation`. */
export interface Details {
  readonly generators: readonly DefinedGenerator[];
  readonly settings: Settings;
  readonly sources: ReadonlyMap<string, string>;
  readonly files: ReadonlyMap<string, string>;
  readonly diagnostics: readonly Diagnostic[];
  readonly printed: readonly Printed[];
  /** Sources and output as they were checked. */
  readonly workspace: Workspace;
  /** Sources and output as they run. */
  readonly graph: ModuleGraph;
  readonly texts: Texts;
  /** Where GENERATED_DUMP put it. */
  readonly dumpFolder: string | undefined;
}

export const DETAILS: unique symbol = Symbol.for('vitest-environment-generated.details');

export function detailsOf(what: string, value: unknown): Details {
  const details = (value as { [DETAILS]?: Details } | undefined)?.[DETAILS];
  if (!details) throw wrongArgument(what, 'a compilation, from compile or describeGenerated', value);
  return details;
}

type Derive = (typeNames: readonly string[], narrowing: Narrowing) => Arbitrary<unknown>[];
const DERIVE = Symbol.for('vitest-environment-generated.derive');

/** Like `arbitrary`, for several types that share their overrides. */
export function deriveAll(compilation: Compilation, ...given: Parameters<Derive>): Arbitrary<unknown>[] {
  return (Reflect.get(compilation, DERIVE) as Derive)(...given);
}

/** The absolute paths of those files that hold code to run. */
export function runnableFiles(workspace: Workspace, paths: Iterable<string>): string[] {
  return [...paths].filter((path) => isRunnable(path) && !isInPackage(path)).map((path) => workspace.absolute(path));
}

/** "It failed with 2 errors", and the first of them. */
export function describeErrors(details: Details, subject = 'it'): string {
  const errors = details.diagnostics.filter(isError);
  return paragraphs(
    `${subject} failed with ${count(errors.length, 'error')}:`,
    renderDiagnostics(errors, details.texts),
    errors.some(({ origin }) => origin === 'typescript') && describeCompiler(details),
  );
}

function fileNamed({ workspace }: Details, name: string): string {
  check("import's path", name, TEXT);
  const path = normalizePath(name, (reason) => misuse(`The path ${show(name)} ${reason}.`));
  const loadable = [...workspace.files.keys()].filter((each) => isRunnable(each) || each.endsWith('.json'));
  const found = loadable.includes(path) ? path : loadable.find((each) => compiledName(each) === path);
  if (found !== undefined) return workspace.absolute(found);
  const reason = !workspace.files.has(path)
    ? 'there is no such file'
    : isDeclaration(path)
      ? 'it has only types'
      : 'it is not code; read it from `files`';
  throw new Error(
    `Cannot import ${show(name)}: ${reason}. These can be imported: ${list(nearestFirst(path, loadable))}.`,
  );
}

export function createCompilation(details: Details): Compilation {
  const { diagnostics, workspace } = details;
  const errors = Object.freeze(diagnostics.filter(isError));
  const registry = new Registry(details.graph);
  let namespace: Namespace | undefined;

  const requireSuccess = (): void => {
    if (errors.length > 0)
      throw new Error(`The modules cannot be loaded, because ${describeErrors(details, 'the compilation')}`);
  };

  const derive: Derive = (typeNames, narrowing) => {
    requireSuccess();
    return arbitrariesFor(typeNames, narrowing, typeScopeOf(details), registry);
  };

  const methods: Pick<Compilation, 'module' | 'import' | 'fresh' | 'arbitrary'> = {
    get module(): Namespace {
      requireSuccess();
      namespace ??= mergedNamespace(
        registry,
        runnableFiles(workspace, new Set([...details.files.keys(), ...workspace.files.keys()])),
      );
      return namespace;
    },
    async import(path: string): Promise<Unknown> {
      requireSuccess();
      return (await registry.evaluate(fileNamed(details, path))).namespace;
    },
    fresh: () => createCompilation(details),
    arbitrary(typeName, narrowing = {}) {
      check("arbitrary's argument", typeName, TEXT);
      checkShape("arbitrary's options", narrowing, NARROWING_RULES);
      return derive([typeName], narrowing)[0] as Arbitrary<unknown>;
    },
  };
  // They are on the prototype so that printing or copying a compilation runs nothing.
  const prototype = Object.defineProperties(methods, { [DETAILS]: { value: details }, [DERIVE]: { value: derive } });
  return Object.freeze(
    Object.assign(Object.create(Object.freeze(prototype)), {
      success: errors.length === 0,
      diagnostics,
      errors,
      warnings: Object.freeze(diagnostics.filter(({ severity }) => severity === 'warning')),
      sources: Object.freeze(Object.fromEntries(details.sources)),
      files: Object.freeze(Object.fromEntries(details.files)),
    }),
  );
}
