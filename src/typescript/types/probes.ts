// Many type expressions at once, each of which may fail to compile.
import type { TypeAliasDeclaration } from 'typescript/ast';
import { compiledName } from '../../base/sources/paths.js';
import type { Workspace } from '../../base/sources/workspace.js';
import type { NativeCompiler } from '../programs/native.js';
import { withProgram } from '../programs/program.js';
import type { Export } from './exports.js';
import { StructureReader } from './reader.js';
import type { TypeNode } from './structure.js';

export interface Probe {
  readonly expression: string;
  /** What is in scope. Of two with one name, the first counts. */
  readonly exports: readonly Pick<Export, 'name' | 'files'>[];
  /** The folder that a relative import in the expression starts from, with its slash. */
  readonly folder: string;
}

const OPTIONS = {
  strictNullChecks: true,
  noUnusedLocals: false,
  noUnusedParameters: false,
  declaration: false,
  isolatedDeclarations: false,
};

function fileFor(probes: readonly Probe[]): string {
  const [{ exports, folder }] = probes as [Probe];
  const words = new Set(probes.flatMap(({ expression }) => expression.match(/[\p{ID_Continue}$]+/gu) ?? []));
  const imports = exports
    .filter(({ name }) => name !== 'default' && words.delete(name))
    .map(
      ({ name, files: [file = ''] }) =>
        `import type { ${name} } from ${JSON.stringify(`./${compiledName(file.slice(folder.length))}`)};`,
    );
  const aliases = probes.map(
    ({ expression }, index) => `export type __${index} = ${expression.replace(/[\r\n]/g, ' ')};`,
  );
  return [imports.join(' '), ...aliases].join('\n');
}

/** Lends the type of each probe, or the reason why it has none. Probes of one folder have the same exports. */
export function withProbes<T>(
  compiler: NativeCompiler,
  workspace: Workspace,
  probes: readonly Probe[],
  use: (types: ReadonlyMap<Probe, TypeNode | string>) => T,
): T {
  const byFile = new Map<string, Probe[]>();
  for (const probe of probes) {
    const path = `${probe.folder}.type-expressions.mts`;
    byFile.set(path, [...(byFile.get(path) ?? []), probe]);
  }
  const probed = workspace.with(Array.from(byFile, ([path, some]) => [path, fileFor(some)] as const));
  return withProgram(compiler.open(probed, OPTIONS), (program) => {
    const files = [...byFile.keys()].map((path) => probed.absolute(path));
    // `program.diagnostics` would check every other file too, in its search for missing globals.
    const errors = [...program.handle.getSyntacticDiagnostics(files), ...program.handle.getSemanticDiagnostics(files)];
    const types = new Map<Probe, TypeNode | string>();
    const due: [Probe, TypeAliasDeclaration][] = [];
    for (const [path, some] of byFile) {
      const statements = Array.from(program.handle.getSourceFile(probed.absolute(path))?.statements ?? []).slice(
        -some.length,
      );
      for (const [index, probe] of some.entries()) {
        const error = errors.find(
          (each) => each.fileName === probed.absolute(path) && each.startPosition?.line === index + 1,
        );
        if (error) types.set(probe, error.text);
        else due.push([probe, statements[index] as TypeAliasDeclaration]);
      }
    }
    const found = due.length === 0 ? [] : program.checker.getTypeAtLocation(due.map(([, { type }]) => type));
    const { node } = new StructureReader(program);
    for (const [index, type] of Array.from(found).entries()) types.set(due[index]?.[0] as Probe, node(type));
    return use(types);
  });
}
