import { createRequire } from 'node:module';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { followsNode } from '../compiler/options.js';
import { engine } from '../engine/load.js';
import { parentOf } from '../sources/absolute-paths.js';
import { compiledName, isRelativeSpecifier } from '../sources/paths.js';
import type { ModuleGraph } from './graph.js';
import { requiredMock } from './mocks.js';
import { namespaceOf, type Outcome, requirePackage } from './resolving/packages.js';
import type { Target } from './resolving/resolve.js';
import { type AttributedImport, attributesIn, checkAttributes } from './rewriting/attributes.js';
import { EsModule } from './running/es-module.js';
import { finished, link, start, unfinished } from './running/evaluate.js';
import type { Instance } from './running/instance.js';
import { CommonJsModule, JsonModule, MockedModule, PackageModule, ProvidedModule } from './running/other-modules.js';
import { adaptBuiltin } from './running/resources.js';

function errorWithCode(code: string, message: string): Error {
  return Object.assign(new Error(message), { code });
}

function namespaceIn(outcome: Outcome): object {
  if ('error' in outcome) throw outcome.error;
  return outcome.namespace;
}

/** One set of module instances over a graph. Each module in it runs at most once. */
export class Registry {
  readonly graph: ModuleGraph;
  readonly #instances = new Map<string | object, Instance>();

  constructor(graph: ModuleGraph) {
    this.graph = graph;
  }

  /** A file's instance, which has not necessarily run. */
  instance(file: string, suffix = ''): Instance {
    return this.#remember(`${file}\0${suffix}`, () => {
      const record = this.graph.record(file);
      const name = this.graph.workspace.relative(file);
      if (record.refusal) throw new SyntaxError(`${record.refusal.reason} (in ${name})`);
      const dynamic = (specifier: unknown, options?: unknown): Promise<object> =>
        this.#importFrom(specifier, options, file);
      if (record.format === 'json') return new JsonModule(name, record);
      if (record.format === 'cjs') {
        const names = (): string[] => this.graph.commonJsExports(file);
        return new CommonJsModule(name, record, { require: this.#requireFor(file), import: dynamic, names });
      }
      return new EsModule(name, record, {
        dependency: (specifier) => this.#instanceOf(this.graph.resolve(specifier, file, 'import'), file),
        checkAttributes: ({ specifier = '', attributes = {}, names }) =>
          this.#check({ specifier, attributes, names }, file),
        import: dynamic,
        globals: Object.values(this.graph.globalsOf(file)),
        meta: () => this.#metaFor(file, suffix),
      });
    });
  }

  /** Runs a module that needs no waiting. `refuse` makes the error for one that does. */
  evaluateNow(entry: Instance, refuse: (waiting: Instance) => Error): void {
    const waiting = unfinished(entry).find(({ hasTopLevelAwait }) => hasTopLevelAwait);
    if (waiting) throw refuse(waiting);
    link(entry);
    start(entry);
  }

  /** Runs a file, and gives its namespace in a box, so that an export named `then` is left alone. */
  async evaluate(file: string, suffix?: string): Promise<{ namespace: object }> {
    await this.graph.load(this.graph.compile([file]));
    const entry = this.instance(file, suffix);
    link(entry);
    // A module with top-level await is an async generator, which takes a turn to reach its `yield`.
    await undefined;
    start(entry);
    await finished(entry);
    return { namespace: entry.namespace() };
  }

  #remember(key: string | object, create: () => Instance): Instance {
    const instance = this.#instances.get(key) ?? create();
    this.#instances.set(key, instance);
    return instance;
  }

  #instanceOf(target: Target, importer: string): Instance {
    const mock = this.graph.mock(target);
    if (mock) return this.#remember(namespaceIn(mock), () => new MockedModule('a mock', namespaceIn(mock)));
    if (target.kind === 'file') return this.instance(target.file, target.suffix);
    if (target.kind === 'missing') throw this.#notFound('ERR_MODULE_NOT_FOUND', target, importer);
    if (target.kind === 'provided') {
      return this.#remember(target.value, () => new ProvidedModule(target.specifier, target.value));
    }
    // A package has not been loaded ahead when its importer was reached through `require`.
    const loaded = this.graph.loaded(target);
    const namespace = loaded ? namespaceIn(loaded) : this.#requireAsNamespace(target.specifier, importer);
    return this.#remember(
      namespace,
      () => new PackageModule(target.specifier, this.#adapt(target.specifier, namespace)),
    );
  }

  #requireAsNamespace(specifier: string, importer: string): object {
    const exports = this.#require(specifier, importer);
    return namespaceOf(exports, Object(exports)[Symbol.toStringTag] === 'Module');
  }

  #adapt(specifier: string, module: object): object {
    return adaptBuiltin(specifier, module, this.graph, (file) => this.#requireFor(file));
  }

  #notFound(usualCode: string, { specifier, reason, code }: Target & { kind: 'missing' }, importer: string): Error {
    const message = `Cannot find module '${specifier}' imported from ${this.graph.workspace.relative(importer)}`;
    return errorWithCode(code ?? usualCode, reason ? `${message}: ${reason}.` : message);
  }

  #check(request: Omit<AttributedImport, 'importer'>, file: string): void {
    const { workspace } = this.graph;
    const target = this.graph.resolve(request.specifier, file, 'import');
    if (target.kind === 'missing' || target.kind === 'provided') return;
    const isJson =
      target.kind === 'file' ? target.file.endsWith('.json') : target.specifier.startsWith('data:application/json');
    const isHeldToNode = (): boolean => workspace.isVirtual(file) && followsNode(this.graph.options());
    checkAttributes({ ...request, importer: workspace.relative(file) }, isJson, isHeldToNode);
  }

  async #importFrom(given: unknown, options: unknown, importer: string): Promise<object> {
    const specifier = `${given}`;
    this.#check({ specifier, attributes: attributesIn(options), names: [] }, importer);
    const target = this.graph.resolve(specifier, importer, 'import');
    await this.graph.load(target.kind === 'package' ? [target] : [], { target, importer });
    if (target.kind === 'file' && !this.graph.mock(target))
      return (await this.evaluate(target.file, target.suffix)).namespace;
    return this.#instanceOf(target, importer).namespace();
  }

  #requireFor(file: string): (specifier: string) => unknown {
    const resolve = (specifier: string): string => {
      const target = this.graph.resolve(specifier, file, 'require');
      return target.kind === 'file' ? target.file : createRequire(file).resolve(specifier);
    };
    return Object.assign((specifier: string) => this.#require(specifier, file), {
      resolve,
      cache: Object.create(null),
    });
  }

  #require(specifier: string, importer: string): unknown {
    const target = this.graph.resolve(specifier, importer, 'require');
    const mock = this.graph.mock(target);
    if (mock) return requiredMock(namespaceIn(mock));
    if (target.kind === 'provided') return target.value;
    if (target.kind === 'missing') throw this.#notFound('MODULE_NOT_FOUND', target, importer);
    if (target.kind === 'package') {
      const name = target.specifier.startsWith('file:') ? fileURLToPath(target.specifier) : target.specifier;
      return this.#adapt(name, requirePackage(name, importer) as object);
    }
    const instance = this.instance(target.file);
    if (instance instanceof CommonJsModule) return instance.require();
    if (instance instanceof JsonModule) return instance.value;
    if (instance.status === 'evaluating') {
      throw errorWithCode('ERR_REQUIRE_CYCLE_MODULE', `Cannot require() ES module ${instance.name} in a cycle.`);
    }
    this.evaluateNow(instance, ({ name }) =>
      errorWithCode('ERR_REQUIRE_ASYNC_MODULE', `require() cannot load ${name}, which has top-level await.`),
    );
    const namespace = instance.namespace();
    if ('module.exports' in namespace) return namespace['module.exports'];
    if (!('default' in namespace) || '__esModule' in namespace) return namespace;
    // Node adds this mark, so that compiled code finds the default export.
    return Object.assign(namespaceOf(namespace, true), { __esModule: true });
  }

  #metaFor(file: string, suffix: string): object {
    const filename = compiledName(file);
    const url = pathToFileURL(filename).href + suffix;
    const resolve = (specifier: string): string =>
      isRelativeSpecifier(specifier) ? new URL(specifier, url).href : engine().resolveFrom(specifier, file);
    return Object.assign(Object.create(null), { dirname: parentOf(filename), filename, resolve, url });
  }
}
