import { isInPackage, isRunnable } from '../../base/sources/paths.js';
import { Registry } from '../../fixture/loader/registry.js';
import type { Details } from '../../fixture/pipeline/result.js';
import { loadClass } from '../../fixture/values/classes.js';
import type { Constructor } from '../../fixture/values/recipes/recipe.js';
import { compilersFor } from '../../typescript/programs/compilers.js';
import type { NativeProgram } from '../../typescript/programs/native.js';
import { hiddenMembersOf } from '../../typescript/types/classes.js';
import { type Export, type ExportedType, listExports, typesOfExports } from '../../typescript/types/exports.js';
import { StructureReader } from '../../typescript/types/reader.js';
import type { ClassLocation } from '../../typescript/types/structure.js';

export interface TypedExport extends Export {
  readonly types: readonly ExportedType[];
}

/** One of the two compilations, with its program open. */
export class Side {
  readonly details: Details;
  readonly exports: readonly TypedExport[];
  /** By the name of each class that the fixture declares. */
  readonly hiddenMembers: ReadonlyMap<string, ReadonlySet<string>>;
  readonly exportedNames: ReadonlySet<string>;
  readonly #program: NativeProgram;

  constructor(details: Details) {
    const { settings, workspace } = details;
    this.details = details;
    this.#program = compilersFor(settings, workspace.dir).native.open(workspace, { allowJs: true });
    const exports = listExports(
      this.#program,
      workspace.rootNames({ allowJs: true }).filter((file) => !this.#hasDeclarations(file)),
    );
    const types = typesOfExports(this.#program, new StructureReader(this.#program), exports);
    this.exports = exports.map((each, index) => ({ ...each, types: types[index] ?? [] }));
    this.exportedNames = new Set(exports.flatMap(({ name, symbol }) => [name, symbol.name]));
    this.hiddenMembers = hiddenMembersOf(this.#program);
  }

  #hasDeclarations(file: string): boolean {
    const declarations = file.replace(/\.([cm]?)jsx?$/, '.d.$1ts');
    return declarations !== file && this.details.workspace.has(declarations);
  }

  /** The absolute path of the module that has an export at run time, unless there are only declarations. */
  moduleOf({ files }: Export): string | undefined {
    const { workspace } = this.details;
    const candidates = files.flatMap((path) => [path, path.replace(/\.d\.([cm]?)ts$/, '.$1js')]);
    const path = candidates.find((each) => isRunnable(each) && !isInPackage(each) && workspace.files.has(each));
    return path === undefined ? undefined : workspace.absolute(path);
  }

  close(): void {
    this.#program.close();
  }
}

/** A side's modules, which start as not having run. */
export class Modules {
  readonly side: Side;
  readonly #registry: Registry;

  constructor(side: Side) {
    this.side = side;
    this.#registry = new Registry(side.details.graph);
  }

  /** Loads the packages that an export needs, which may take long. None of the fixture runs. */
  async prepare(exported: Export): Promise<void> {
    const file = this.side.moduleOf(exported);
    const { graph } = this.side.details;
    if (file !== undefined) await graph.load(graph.compile([file]));
  }

  /** The value in a box, or undefined if the export has none at run time. */
  async load(exported: Export): Promise<{ value: unknown } | undefined> {
    const file = this.side.moduleOf(exported);
    if (file === undefined) return undefined;
    const { namespace } = await this.#registry.evaluate(file);
    const isCommonJs = this.side.details.graph.record(file).format === 'cjs';
    const holders: object[] = [...(isCommonJs ? [Object(Reflect.get(namespace, 'default'))] : []), namespace];
    const holder = holders.find((each) => exported.name in each);
    return holder && { value: Reflect.get(holder, exported.name) };
  }

  /** A class, for an argument that must be an instance of it. On this side it may be in another file. */
  readonly classAt = ({ file, keys }: ClassLocation): Constructor => {
    const files = this.side.exports.filter(({ name }) => name === keys[0]).map((each) => this.side.moduleOf(each));
    return loadClass(this.#registry, { file: files.includes(file) ? file : (files[0] ?? file), keys });
  };
}
