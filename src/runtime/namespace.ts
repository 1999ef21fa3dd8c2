import { describeThrown } from '../diagnostics/crash.js';
import { list, nearestFirst, show } from '../diagnostics/wording.js';
import type { Registry } from './registry.js';
import { AMBIGUOUS, type Binding, type Instance } from './running/instance.js';
import { CommonJsModule } from './running/other-modules.js';

/** Names that `await`, runners and printers try on any object. */
const PROBES =
  /^(then|toJSON|constructor|inspect|asymmetricMatch|nodeType|tagName|hasAttribute|_isMockFunction|__esModule|\$\$typeof|@@.*)$/;

interface Export {
  readonly entry: Instance;
  readonly binding: Binding;
}

/** The exports of several files as one object. Reading a name runs the file that exports it, and no other. */
export function mergedNamespace(registry: Registry, files: readonly string[]): Record<string, unknown> {
  // A file that cannot be linked must not hide the exports of the others.
  const faults: unknown[] = [];
  const tolerate = <T>(action: (entry: Instance) => T[]): T[] =>
    files.flatMap((file) => {
      try {
        return action(registry.instance(file));
      } catch (error) {
        faults.push(error);
        return [];
      }
    });

  const names = (): string[] =>
    [...new Set(tolerate((entry) => entry.exportNames()))].filter((name) => name !== '__esModule');

  const find = (name: string): Export[] => {
    const all = tolerate((entry) => {
      const binding = entry.resolveExport(name);
      return binding && binding !== AMBIGUOUS ? [{ entry, binding }] : [];
    });
    // A re-export is the same variable, best entered through the file that declares it.
    const declaredFirst = all.sort((a, b) => Number(b.entry === b.binding.owner) - Number(a.entry === a.binding.owner));
    return declaredFirst.filter(
      ({ binding }, index) => declaredFirst.findIndex((other) => other.binding === binding) === index,
    );
  };

  const evaluate = (name: string, { entry, binding }: Export): unknown => {
    registry.evaluateNow(entry, (waiting) => {
      const way = `await result.import(${show(entry.name)})`;
      return new Error(`${show(name)} needs ${waiting.name}, which has top-level await. Use ${way}.`);
    });
    return binding.get();
  };

  const known = new Map<string, Export[]>();
  const read = (name: string): unknown => {
    const found = known.get(name) ?? find(name);
    known.set(name, found);
    const [first] = found;
    if (!first) {
      if (PROBES.test(name)) return undefined;
      if (faults.length > 0) throw faults[0];
      const candidates = list(nearestFirst(name, names()), 15);
      throw new ReferenceError(`No file exports a value named ${show(name)}. The exports are: ${candidates}.`);
    }
    // CommonJS has no bindings to compare, so there a re-export shows only in its value.
    const isCommonJs = ({ binding }: Export): boolean => binding.owner instanceof CommonJsModule;
    if (
      found.length === 1 ||
      (found.every(isCommonJs) && new Set(found.map((each) => evaluate(name, each))).size === 1)
    ) {
      return evaluate(name, first);
    }
    const places = list(found.map(({ entry }) => entry.name));
    throw new ReferenceError(`${show(name)} is ambiguous: it is exported by ${places}. Use await result.import(path).`);
  };

  const has = (key: string | symbol): key is string => typeof key === 'string' && find(key).length > 0;
  // Node's `inspect` goes past the proxy to this.
  const target = Object.create(null);
  const shown = (name: string): unknown => {
    try {
      return read(name);
    } catch (error) {
      return `<${describeThrown(error)}>`;
    }
  };
  target[Symbol.for('nodejs.util.inspect.custom')] = (): object =>
    Object.fromEntries(names().map((name) => [name, shown(name)]));
  return new Proxy(target, {
    get: (_, key) => (typeof key === 'string' ? read(key) : undefined),
    has: (_, key) => has(key),
    ownKeys: () => names().sort(),
    getOwnPropertyDescriptor: (_, key) =>
      has(key) ? { enumerable: true, configurable: true, get: () => read(key) } : undefined,
    set: () => false,
    defineProperty: () => false,
    deleteProperty: () => false,
  });
}
