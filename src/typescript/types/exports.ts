import { all, type Symbol as CompilerSymbol, SymbolFlags } from 'typescript/sync';
import type { NativeProgram } from '../programs/native.js';
import type { Reading } from './read-form.js';
import { readAll } from './read-members.js';
import type { StructureReader } from './reader.js';
import type { TypeNode } from './structure.js';

/** One thing that a fixture exports under one name, however many files pass it on. */
export interface Export {
  readonly name: string;
  /** Relative to the fixture. The file that declares it comes first. */
  readonly files: readonly string[];
  readonly symbol: CompilerSymbol;
}

/** The type of an exported value, or an exported type. */
export interface ExportedType {
  /** With its namespace, if it is in one. */
  readonly name: string;
  readonly meaning: 'value' | 'type';
  readonly typeParameters: readonly TypeNode[];
  readonly type: TypeNode;
}

function* targetsOf(
  { checker }: NativeProgram,
  module: CompilerSymbol | undefined,
): Reading<[name: string, target: CompilerSymbol][]> {
  function* target(symbol: CompilerSymbol): Reading<[string, CompilerSymbol]> {
    return [symbol.name, symbol.flags & SymbolFlags.Alias ? yield* checker.getAliasedSymbol.gen(symbol) : symbol];
  }
  return module ? yield* readAll(yield* checker.getExportsOfModule.gen(module), target) : [];
}

/** What some files export. `files` are absolute. */
export function listExports(program: NativeProgram, files: readonly string[]): Export[] {
  const found = new Map<string, { name: string; files: string[]; symbol: CompilerSymbol }>();
  const modules = files.length === 0 ? [] : program.checker.getSymbolOfSourceFile(files);
  const [targets] = program.api.batch(readAll(modules, (module) => targetsOf(program, module)));
  for (const [index, file] of files.entries()) {
    const module = modules[index];
    for (const [name, symbol] of targets[index] ?? []) {
      const key = `${symbol.id} ${name}`;
      const entry = found.get(key) ?? { name, files: [], symbol };
      const isHome = symbol.declarations[0]?.path === module?.declarations[0]?.path;
      entry.files[isHome ? 'unshift' : 'push'](program.workspace.relative(file));
      found.set(key, entry);
    }
  }
  return [...found.values()];
}

/** Gives the names under which users can reach a member of an enum, such as `Pet.Kind.Cat of pet.ts`. */
export function memberNamer(exports: readonly Export[]): (member: object) => string[] {
  const bySymbol = new Map<number, Export[]>();
  for (const each of exports) bySymbol.set(each.symbol.id, [...(bySymbol.get(each.symbol.id) ?? []), each]);
  return (member) => {
    const own = member as CompilerSymbol;
    const inPackage = /.*\/node_modules\/(.*)/.exec(own.declarations[0]?.path ?? '')?.[1];
    if (inPackage) return [`${own.getParent()?.name}.${own.name} of ${inPackage}`];
    let below = '';
    for (let symbol: CompilerSymbol | undefined = own; symbol; symbol = symbol.getParent()) {
      const found = bySymbol.get(symbol.id);
      if (found) return found.flatMap(({ name, files }) => files.map((file) => `${name}${below} of ${file}`));
      below = `.${symbol.name}${below}`;
    }
    return [];
  };
}

const DECLARES_TYPE = SymbolFlags.Class | SymbolFlags.Interface | SymbolFlags.Enum | SymbolFlags.TypeAlias;

export function isTypeExport({ symbol }: Export): boolean {
  return (symbol.flags & DECLARES_TYPE) !== 0;
}

export function isValueExport({ symbol }: Export): boolean {
  return (symbol.flags & SymbolFlags.Value) !== 0;
}

/** For each export, the types that it has: a class has two, and a namespace those of its members. */
export function typesOfExports(
  program: NativeProgram,
  { node, checker }: StructureReader,
  exports: readonly Pick<Export, 'name' | 'symbol'>[],
): ExportedType[][] {
  function* read(name: string, symbol: CompilerSymbol, outer: readonly CompilerSymbol[]): Reading<ExportedType[]> {
    const types: ExportedType[] = [];
    if (symbol.flags & DECLARES_TYPE) {
      const type = yield* checker.getDeclaredTypeOfSymbol.gen(symbol);
      types.push({ name, meaning: 'type', typeParameters: yield* typeParametersOf(symbol), type: node(type) });
    }
    // The compiler gives an export that it cannot resolve a symbol of its own, whose type is `any`.
    if (symbol.flags & SymbolFlags.Value)
      types.push({
        name,
        meaning: 'value',
        typeParameters: [],
        type: node(yield* checker.getTypeOfSymbol.gen(symbol)),
      });
    if (!(symbol.flags & SymbolFlags.Module) || outer.includes(symbol)) return types;
    for (const [member, target] of yield* targetsOf(program, symbol)) {
      const inner = yield* read(`${name}.${member}`, target, [...outer, symbol]);
      // Values are properties of the namespace's own type.
      types.push(...inner.filter(({ meaning }) => meaning === 'type'));
    }
    return types;
  }

  function* typeParametersOf(symbol: CompilerSymbol): Reading<TypeNode[]> {
    const declarations = Array.from(symbol.declarations, (each) => each.resolve() as { typeParameters?: never[] });
    const syntax = declarations.find((each) => each?.typeParameters)?.typeParameters ?? [];
    return (yield* all(...Array.from(syntax, (each) => checker.getTypeAtLocation.gen(each)))).map(node);
  }

  return program.api.batch(readAll(exports, ({ name, symbol }) => read(name, symbol, [])))[0];
}
