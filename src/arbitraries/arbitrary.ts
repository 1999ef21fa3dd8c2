import type FastCheck from 'fast-check';
import type { Arbitrary } from 'fast-check';
import type { NativeCompiler } from '../compiler/native.js';
import { isError } from '../diagnostics/diagnostic.js';
import { misuse } from '../diagnostics/misuse.js';
import { list, nearestFirst, show } from '../diagnostics/wording.js';
import type { ClassElement, Type } from '../model/model.js';
import { exportsOf } from '../model/symbols.js';
import type { Syntax } from '../model/syntax.js';
import { View } from '../model/view.js';
import { requirePackage } from '../runtime/packages.js';
import type { Registry } from '../runtime/registry.js';
import { compiledName } from '../sources/paths.js';
import type { Workspace } from '../sources/workspace.js';
import { type HasParts, PARTS } from '../writer/parts.js';
import { Deriver, Underivable } from './derive.js';
import { arbitraryOf } from './values.js';

const PROBE = '.arbitrary.mts';

function loadFastCheck(root: string): typeof FastCheck {
  try {
    return requirePackage('fast-check', `${root}/package.json`) as typeof FastCheck;
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code !== 'MODULE_NOT_FOUND') throw error;
    throw misuse('Deriving values needs fast-check: npm install --save-dev fast-check@4');
  }
}

function withView<T>(compiler: NativeCompiler, workspace: Workspace, use: (view: View) => T): T {
  const view = new View(workspace, () => compiler.open(workspace));
  try {
    return use(view);
  } finally {
    view.detach()?.close();
  }
}

/** For each exported name, the files that export something different under it. */
function exportersIn(view: View): Map<string, Map<unknown, string>> {
  const exporters = new Map<string, Map<unknown, string>>();
  for (const file of view.sourceFiles(view.workspace.rootNames())) {
    for (const [name, symbol] of exportsOf(view, view.checker.getSymbolOfNode(file))) {
      const files = exporters.get(name) ?? new Map();
      exporters.set(name, files.set(symbol, view.workspace.relative(file.getSourceFile().fileName)));
    }
  }
  return exporters;
}

/** A file whose last statement is an alias for the type that `typeName` means. */
function probeFor(typeName: string, exporters: ReturnType<typeof exportersIn>): string {
  const words = new Set(typeName.match(/(?<![.'"])\b[$\p{ID_Continue}]+|^[$\p{ID_Continue}]+/gu));
  const imports = [...words].flatMap((name) => {
    const files = [...(exporters.get(name)?.values() ?? [])];
    if (files.length > 1) throw misuse(`The type ${show(name)} is ambiguous: it is exported by ${list(files)}.`);
    return files.map((file) => `import type { ${name} } from ${JSON.stringify(`./${compiledName(file)}`)};`);
  });
  return [...imports, `export type __Wanted = ${typeName};`].join('\n');
}

function classFinder(registry: Registry): ConstructorParameters<typeof Deriver>[0] {
  return (element: ClassElement) => {
    const [reference, ...path] = (element as unknown as HasParts)[PARTS]();
    if (
      typeof reference !== 'object' ||
      reference.kind !== 'reference' ||
      !reference.from ||
      !('file' in reference.from)
    )
      return undefined;
    const { file } = reference.from;
    const [exported, ...members] = [reference.exported, ...path.map((part) => String(part).slice(1))];
    return () => {
      const entry = registry.instance(file);
      registry.evaluateNow(entry, ({ name }) =>
        misuse(`Instances of ${exported} need ${name}, which has top-level await. Import it first.`),
      );
      return [exported, ...members].reduce(
        (owner, name) => Reflect.get(owner, name as string),
        entry.namespace(),
      ) as new () => object;
    };
  };
}

/** Values of a type that a fixture exports, or of a type written with those, such as `Page<Person>`. */
export function arbitraryFor(
  typeName: string,
  compiler: NativeCompiler,
  workspace: Workspace,
  registry: Registry,
): Arbitrary<unknown> {
  const fc = loadFastCheck(workspace.root);
  const refusal = (reason: string): Error => misuse(`Cannot derive values for ${typeName}: ${reason}`);
  const exporters = withView(compiler, workspace, exportersIn);
  const probed = workspace.with([[PROBE, probeFor(typeName, exporters)]]);
  const shape = withView(compiler, probed, (view) => {
    const [error] = view.program.diagnostics([probed.absolute(PROBE)]).filter(isError);
    if (error)
      throw refusal(`${error.message} The fixture exports: ${list(nearestFirst(typeName, exporters.keys()))}.`);
    const alias = view.sourceFile(probed.absolute(PROBE))?.statements?.at(-1) as Syntax;
    try {
      return new Deriver(classFinder(registry)).shapeOf(view.element(alias).type as unknown as Type, typeName);
    } catch (thrown) {
      throw thrown instanceof Underivable ? refusal(`${thrown.message}. Pass an arbitrary of your own.`) : thrown;
    }
  });
  const arbitrary = arbitraryOf(fc, shape, typeName);
  if (!arbitrary)
    throw refusal('it has no finite value, because a required property is `never` or always contains it again.');
  return arbitrary;
}
