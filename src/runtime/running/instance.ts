import { namespaceObject } from './namespace-object.js';

/** A variable that a module exports. Two exports are the same variable when they give the same binding. */
export interface Binding {
  readonly owner: Instance;
  get(): unknown;
}

export const AMBIGUOUS: unique symbol = Symbol('ambiguous');

/** One module in one registry. The evaluation fields are those of the standard's cyclic module record. */
export abstract class Instance {
  status: 'new' | 'linked' | 'evaluating' | 'evaluating-async' | 'evaluated' = 'new';
  failure: { error: unknown } | undefined;
  index = 0;
  ancestorIndex = 0;
  cycleRoot: Instance = this;
  /** Its turn among the modules that wait for a top-level await, for as long as it waits. */
  asyncOrder: number | undefined;
  pendingDependencies = 0;
  readonly asyncParents: Instance[] = [];
  readonly waiters: (() => void)[] = [];
  #namespace: object | undefined;

  /** For messages. */
  abstract readonly name: string;
  readonly hasTopLevelAwait: boolean = false;

  dependencies(): readonly Instance[] {
    return [];
  }

  /** Connects its imports, and throws if one names no export. */
  link(): void {
    // Only an ES module has imports.
  }

  /** Runs its code. The result is a promise if it has top-level await. */
  abstract execute(): unknown;

  abstract exportNames(seen?: Set<Instance>): string[];

  abstract resolveExport(name: string, seen?: Map<Instance, Set<string>>): Binding | typeof AMBIGUOUS | undefined;

  readonly namespaceBinding: Binding = { owner: this, get: () => this.namespace() };

  namespace(): object {
    this.#namespace ??= this.createNamespace();
    return this.#namespace;
  }

  protected createNamespace(): object {
    const exports = new Map<string, () => unknown>();
    for (const name of [...new Set(this.exportNames())].sort()) {
      const binding = this.resolveExport(name);
      if (binding && binding !== AMBIGUOUS) exports.set(name, binding.get);
    }
    return namespaceObject(exports);
  }
}

/** A module whose exports are the properties of an object: a package, CommonJS, JSON or a provided value. */
export abstract class ObjectInstance extends Instance {
  readonly #bindings = new Map<string, Binding>();

  protected abstract hasExport(name: string): boolean;

  protected abstract readExport(name: string): unknown;

  resolveExport(name: string): Binding | undefined {
    if (!this.#bindings.has(name) && this.hasExport(name)) {
      this.#bindings.set(name, { owner: this, get: () => this.readExport(name) });
    }
    return this.#bindings.get(name);
  }
}
