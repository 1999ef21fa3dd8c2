import { parentOf } from '../../sources/absolute-paths.js';
import { compiledName } from '../../sources/paths.js';
import type { ModuleRecord } from '../rewriting/module-record.js';
import { ObjectInstance } from './instance.js';
import { scriptOf } from './script.js';

type Exports = Record<string, unknown>;

export interface CommonJsSurroundings {
  readonly require: (specifier: string) => unknown;
  readonly import: (specifier: unknown, options?: unknown) => Promise<object>;
  /** The names that an ES module may import from it. */
  names(): readonly string[];
}

export class CommonJsModule extends ObjectInstance {
  readonly name: string;
  readonly #record: ModuleRecord;
  readonly #surroundings: CommonJsSurroundings;
  #module: { exports: unknown } | undefined;
  #names: string[] | undefined;
  #imported = new Map<string, unknown>();

  constructor(name: string, record: ModuleRecord, surroundings: CommonJsSurroundings) {
    super();
    this.name = name;
    this.#record = record;
    this.#surroundings = surroundings;
  }

  /** `module.exports`, which in a cycle may be incomplete. */
  require(): unknown {
    if (this.#module) return this.#module.exports;
    const file = compiledName(this.#record.file);
    const { require } = this.#surroundings;
    const path = parentOf(file);
    const module = { id: file, filename: file, path, exports: {}, loaded: false, children: [], paths: [], require };
    this.#module = module;
    try {
      const script = scriptOf(this.#record);
      const body = script.run({ script, import: this.#surroundings.import }) as (...parameters: unknown[]) => void;
      body.call(module.exports, module.exports, require, module, file, path);
    } catch (error) {
      // Node forgets a CommonJS module that threw, and runs it again when it is next required.
      this.#module = undefined;
      throw error;
    }
    module.loaded = true;
    return module.exports;
  }

  execute(): void {
    const exports = this.require();
    // Node copies these once: they are not live.
    this.#imported = new Map(this.exportNames().map((name) => [name, (Object(exports) as Exports)[name]]));
    this.#imported.set('default', exports);
  }

  exportNames(): string[] {
    this.#names ??= ['default', ...this.#surroundings.names()];
    return this.#names;
  }

  protected hasExport(name: string): boolean {
    return this.exportNames().includes(name);
  }

  protected readExport(name: string): unknown {
    return this.#imported.get(name);
  }
}

export class JsonModule extends ObjectInstance {
  readonly name: string;
  readonly value: unknown;

  constructor(name: string, record: ModuleRecord) {
    super();
    this.name = name;
    try {
      this.value = JSON.parse(record.code);
    } catch (error) {
      throw new SyntaxError(`${name}: ${(error as Error).message}`);
    }
  }

  execute(): void {
    // Like Node, it parses before anything runs.
  }

  exportNames(): string[] {
    return ['default'];
  }

  /** Bundlers, and TypeScript when it follows them, also allow named imports. */
  protected hasExport(name: string): boolean {
    return name === 'default' || Object.hasOwn(Object(this.value), name);
  }

  protected readExport(name: string): unknown {
    return name === 'default' ? this.value : (this.value as Exports)[name];
  }

  protected override createNamespace(): object {
    const keys = Array.isArray(this.value) ? [] : Object.keys(Object(this.value)).filter((key) => key !== 'default');
    const hidden = Object.fromEntries(keys.map((key) => [key, { value: this.readExport(key) }]));
    const own = { default: { value: this.value, enumerable: true }, [Symbol.toStringTag]: { value: 'Module' } };
    return Object.preventExtensions(Object.create(null, { ...hidden, ...own }));
  }
}

export class PackageModule extends ObjectInstance {
  readonly name: string;
  readonly #exports: Exports;

  constructor(name: string, namespace: object) {
    super();
    this.name = name;
    this.#exports = namespace as Exports;
  }

  execute(): void {
    // The runner or Node has run it.
  }

  exportNames(): string[] {
    return Object.keys(this.#exports);
  }

  protected hasExport(name: string): boolean {
    return name in this.#exports;
  }

  protected readExport(name: string): unknown {
    return this.#exports[name];
  }

  protected override createNamespace(): object {
    return this.#exports;
  }
}

/** A mock may be partial, so only using a missing export is an error, which the runner's object throws. */
export class MockedModule extends PackageModule {
  protected override hasExport(): boolean {
    return true;
  }
}

/** An object from the `provide` option. */
export class ProvidedModule extends MockedModule {
  protected override readExport(name: string): unknown {
    if (name in this.namespace()) return super.readExport(name);
    if (name === 'default') return this.namespace();
    throw new ReferenceError(`The object provided for '${this.name}' has no property '${name}'.`);
  }
}
