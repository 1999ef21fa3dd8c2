// The compiler's API cannot evaluate the text of a type. So that text is put in a made-up declaration, a probe, which
// is appended to a file in a copy of the workspace. The type is then read from a program of that copy.
import { type InterfaceDeclaration, type Node, SyntaxKind, type TypeAliasDeclaration } from 'typescript/ast';
import { linesOf } from '../../base/diagnostics/positions.js';
import type { Workspace } from '../../base/sources/workspace.js';
import type { NativeProgram } from '../programs/native.js';
import { walk } from '../programs/walk.js';
import { readAll } from './read-members.js';
import { StructureReader } from './reader.js';
import type { TypeNode } from './structure.js';

export interface Probe {
  /** The absolute path of the file that it is appended to, which need not exist. */
  readonly file: string;
  /** Of the declaration. No other probe of the program has it. */
  readonly name: string;
  readonly declaration: string;
}

/** Compiler options under which a probe has no error but those of its type. */
export const PROBE_OPTIONS = {
  noUnusedLocals: false,
  noUnusedParameters: false,
  declaration: false,
  isolatedDeclarations: false,
};

/** A probe that is a type alias. The text has lines of its own, so that it may end in a comment. */
export function aliasProbe(file: string, index: number, type: string): Probe {
  const name = `__${index}`;
  return { file, name, declaration: `export type ${name} =\n${type}\n;` };
}

/** A probe that is an interface with one property. Unlike an alias, it does not give the type its own name. */
export function propertyProbe(file: string, index: number, type: string): Probe {
  const name = `__Probe${index}`;
  return { file, name, declaration: `interface ${name} { it: ${type}\n}` };
}

/** A copy of a workspace with the probes in it. `startOf` gives what a file has in front of its probes. */
export function withProbes(
  workspace: Workspace,
  probes: Iterable<Probe>,
  startOf: (file: string) => string,
): Workspace {
  const texts = new Map<string, string>();
  for (const { file, declaration } of probes) {
    const path = workspace.relative(file);
    texts.set(path, `${texts.get(path) ?? startOf(file)}\n${declaration}`);
  }
  return workspace.with(texts);
}

/** For a file that `withProbes` has made from `start` and `probes`: the probe on each line, counted from 1. */
export function probesByLine(start: string, probes: readonly Probe[]): Map<number, Probe> {
  const firstLine = linesOf(start).length + 1;
  const owners = probes.flatMap((probe) => linesOf(probe.declaration).map(() => probe));
  return new Map(owners.map((probe, index) => [firstLine + index, probe]));
}

const HOLDS_PROBES = new Set([SyntaxKind.SourceFile, SyntaxKind.ModuleDeclaration, SyntaxKind.ModuleBlock]);

/** Each probe's declaration. It is undefined if a syntax error in an earlier probe has swallowed it. */
export function declarationsOf({ api, handle }: NativeProgram, probes: readonly Probe[]): (Node | undefined)[] {
  const byName = new Map<string, Node>();
  const files = [...new Set(probes.map(({ file }) => file))];
  for (const tree of api.batch(readAll(files, (file) => handle.getSourceFile.gen(file)))[0]) {
    walk(tree as Node, (node) => {
      if (node.kind === SyntaxKind.TypeAliasDeclaration || node.kind === SyntaxKind.InterfaceDeclaration)
        byName.set((node as TypeAliasDeclaration | InterfaceDeclaration).name.text, node);
      return HOLDS_PROBES.has(node.kind);
    });
  }
  return probes.map(({ name }) => byName.get(name));
}

/** The types of some alias probes, in one round trip. */
export function typesOf(program: NativeProgram, declarations: readonly TypeAliasDeclaration[]): TypeNode[] {
  if (declarations.length === 0) return [];
  const types = program.checker.getTypeAtLocation(declarations.map(({ type }) => type));
  return Array.from(types, new StructureReader(program).node);
}
