import { isDeclaration, isInPackage, isRunnable } from '../../base/sources/paths.js';
import type { ModuleGraph } from '../../fixture/loader/graph.js';
import { Registry } from '../../fixture/loader/registry.js';
import type { Details } from '../../fixture/pipeline/result.js';
import { loadClass } from '../../fixture/values/classes.js';
import type { Constructor } from '../../fixture/values/recipes/recipe.js';
import { compilersFor } from '../../typescript/programs/compilers.js';
import type { NativeProgram } from '../../typescript/programs/native.js';
import { hiddenMembersOf } from '../../typescript/types/classes.js';
import { type Export, type ExportedType, listExports, typesOfExports } from '../../typescript/types/exports.js';
import { listGlobals } from '../../typescript/types/globals.js';
import { StructureReader } from '../../typescript/types/reader.js';
import type { ClassLocation } from '../../typescript/types/structure.js';
import type { SideName } from './changes/changes.js';
import type { Hangs } from './hangs.js';
import { Observer } from './observe.js';
import { hookPathOf } from './probes/hooks.js';
import { Probes } from './probes/probes.js';
import type { Answer } from './surroundings/answer.js';
import { World } from './world.js';

/** Under these, a type tells all that it can to any user, whatever the project's own options hide. */
const TELLING_ALL = { strictNullChecks: true, exactOptionalPropertyTypes: true };

/** One of the two compilations, with its program open. */
export class Side {
  readonly name: SideName;
  readonly details: Details;
  /** Whether it is compared as stored output is, where more counts and nothing may be left untried. */
  readonly isStrict: boolean;
  readonly exports: readonly Export[];
  /** The global names that it declares together with other files, and whose types are therefore not its own. */
  readonly sharedGlobals: readonly Export[];
  readonly exportedNames: ReadonlySet<string>;
  readonly probes: Probes;
  /** Shared with the other side. */
  readonly hangs: Hangs;
  /** The modules as they run, with their probes. */
  graph: ModuleGraph;
  readonly #program: NativeProgram;
  readonly #reader: StructureReader;
  readonly #types = new Map<Export, readonly ExportedType[]>();
  readonly #sources = new Map<string, boolean>();
  #hiddenMembers: Map<string, Set<string>> | undefined;

  constructor(name: SideName, details: Details, isStrict: boolean, hangs: Hangs) {
    const { settings, workspace } = details;
    this.name = name;
    this.details = details;
    this.isStrict = isStrict;
    this.graph = details.graph;
    this.hangs = hangs;
    const options = { allowJs: true, ...(isStrict && TELLING_ALL) };
    this.#program = compilersFor(settings, workspace.dir).native.open(workspace, options);
    this.#reader = new StructureReader(this.#program);
    const files = workspace.rootNames({ allowJs: true }).filter((file) => !this.#hasDeclarations(file));
    const globals = isStrict ? listGlobals(this.#program, files.filter(isDeclaration)) : [];
    this.exports = [...listExports(this.#program, files), ...globals.filter(({ isShared }) => !isShared)];
    this.sharedGlobals = globals.filter(({ isShared }) => isShared);
    this.exportedNames = new Set(this.exports.flatMap((each) => [each.name, each.symbol.name]));
    this.probes = new Probes((value) => new Observer(this, { namesFunctions: true }).seeSafely(value), isStrict);
  }

  #hasDeclarations(file: string): boolean {
    const declarations = file.replace(/\.([cm]?)jsx?$/, '.d.$1ts');
    return declarations !== file && this.details.workspace.has(declarations);
  }

  /** By the name of each class that the fixture declares. */
  get hiddenMembers(): ReadonlyMap<string, ReadonlySet<string>> {
    this.#hiddenMembers ??= hiddenMembersOf(this.#program);
    return this.#hiddenMembers;
  }

  /** Reads the types of many exports in a few round trips. */
  prefetchTypes(exports: readonly Export[]): void {
    const unread = exports.filter((each) => !this.#types.has(each));
    const types = unread.length === 0 ? [] : typesOfExports(this.#program, this.#reader, unread);
    for (const [index, each] of unread.entries()) this.#types.set(each, types[index] ?? []);
  }

  typesOf(exported: Export): readonly ExportedType[] {
    this.prefetchTypes([exported]);
    return this.#types.get(exported) ?? [];
  }

  typeOf(exported: Export, wanted: ExportedType['meaning']): ExportedType['type'] | undefined {
    return this.typesOf(exported).find(({ meaning }) => meaning === wanted)?.type;
  }

  /** The absolute path of the module that has an export at run time, unless there are only declarations. */
  moduleOf({ files }: Export): string | undefined {
    const { workspace } = this.details;
    const candidates = files.flatMap((path) => [path, path.replace(/\.d\.([cm]?)ts$/, '.$1js')]);
    const path = candidates.find((each) => isRunnable(each) && !isInPackage(each) && workspace.files.has(each));
    return path === undefined ? undefined : workspace.absolute(path);
  }

  /** Whether a function's code is the fixture's, as opposed to a package's. */
  defines(value: unknown): boolean {
    if (typeof value !== 'function' || hookPathOf(value)) return false;
    const source = Function.prototype.toString.call(value);
    const isIn = (file: string): boolean => !isInPackage(file) && this.graph.record(file).wrapped.includes(source);
    if (!this.#sources.has(source)) this.#sources.set(source, this.graph.files().some(isIn));
    return this.#sources.get(source) === true;
  }

  /** For one call of what `name` stands for. */
  world(name: string, answer?: Answer): World {
    this.hangs.announce(name);
    const version = this.name === 'actual' ? 'new' : 'old';
    return new World(answer, { isSealed: this.isStrict, guard: (call) => this.hangs.guard(name, version, call) });
  }

  close(): void {
    this.probes.close();
    this.#program.close();
  }
}

/** A side's modules, which start as not having run. */
export class Modules {
  readonly side: Side;
  /** What the modules wanted as they loaded, and did not get. */
  readonly refused: string[] = [];
  /** By name, the exports that a call may write to. */
  readonly written: Map<string, { readonly value: unknown } | undefined> = new Map();
  readonly #registry: Registry;

  constructor(side: Side) {
    this.side = side;
    this.#registry = new Registry(side.graph);
  }

  /** Runs a module. That happens in a world too, since it may read the clock or keep `fetch`. */
  async evaluate(file: string): Promise<{ namespace: object }> {
    const { graph } = this.side;
    // Packages are loaded first, outside the world.
    await graph.load(graph.compile([file]));
    const world = this.side.world(graph.workspace.relative(file));
    const loaded = await world.run(() => this.#registry.evaluate(file));
    if (typeof loaded === 'symbol') throw new Error('Its module never finished loading.');
    // The module may have caught the error that stopped its loop.
    if (this.side.probes.isExhausted) this.side.probes.stopLoop();
    this.refused.push(...world.refused);
    return loaded;
  }

  /** A box that always has the export's value, or undefined if it has none at run time. */
  async load(exported: Export): Promise<{ readonly value: unknown } | undefined> {
    const file = this.side.moduleOf(exported);
    if (file === undefined) return undefined;
    const { namespace } = await this.evaluate(file);
    const isCommonJs = this.side.graph.record(file).format === 'cjs';
    const holders: object[] = [...(isCommonJs ? [Object(Reflect.get(namespace, 'default'))] : []), namespace];
    const holder = holders.find((each) => exported.name in each);
    return (
      holder && {
        get value() {
          return Reflect.get(holder, exported.name);
        },
      }
    );
  }

  /** A class, for an argument that must be an instance of it. On this side it may be in another file. */
  readonly classAt = ({ file, keys }: ClassLocation): Constructor => {
    const files = this.side.exports.filter(({ name }) => name === keys[0]).map((each) => this.side.moduleOf(each));
    return loadClass(this.#registry, { file: files.includes(file) ? file : (files[0] ?? file), keys });
  };
}
