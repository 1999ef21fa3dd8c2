import { commonJsNamesFor } from '../rewriting/absent-names.js';
import type { ImportEntry, ModuleRecord, Request } from '../rewriting/module-record.js';
import { AMBIGUOUS, type Binding, Instance } from './instance.js';
import { scriptOf } from './script.js';

/** What a module's code needs from its registry. */
export interface Surroundings {
  dependency(specifier: string): Instance;
  /** Throws if what a declaration asks for does not go with its attributes. */
  checkAttributes(request: Request): void;
  import(specifier: unknown, options?: unknown): Promise<object>;
  meta(): object;
  /** Values for the names that the module was compiled to have in scope. */
  readonly globals: readonly unknown[];
}

export class EsModule extends Instance {
  readonly name: string;
  override readonly hasTopLevelAwait: boolean;
  readonly #record: ModuleRecord;
  readonly #surroundings: Surroundings;
  readonly #imports: object = Object.create(null);
  readonly #locals = new Map<string, Binding>();
  readonly #body: Iterator<unknown> | AsyncIterator<unknown>;
  #dependencies: readonly Instance[] | undefined;

  constructor(name: string, record: ModuleRecord, surroundings: Surroundings) {
    super();
    this.name = name;
    this.hasTopLevelAwait = record.hasTopLevelAwait;
    this.#record = record;
    this.#surroundings = surroundings;
    const script = scriptOf(record);
    const host = {
      script,
      import: surroundings.import,
      meta: surroundings.meta(),
      commonJs: commonJsNamesFor(name),
      nameDefault: (value: object): object => Object.defineProperty(value, 'name', { value: 'default' }),
      export: (getters: readonly [string, () => unknown][]): void => {
        for (const [local, get] of getters) this.#locals.set(local, { owner: this, get });
      },
    };
    this.#body = (script.run(...surroundings.globals) as (...parameters: object[]) => Iterator<unknown>)(
      host,
      this.#imports,
    );
    this.#body.next();
  }

  override dependencies(): readonly Instance[] {
    this.#dependencies ??= [
      ...new Set(
        this.#record.requests.flatMap(({ specifier = '', by }) =>
          by === 'declaration' ? [this.#surroundings.dependency(specifier)] : [],
        ),
      ),
    ];
    return this.#dependencies;
  }

  override link(): void {
    for (const request of this.#record.requests) if (request.attributes) this.#surroundings.checkAttributes(request);
    for (const entry of this.#record.indirectExports.values()) this.#bindingOf(entry);
    for (const [local, entry] of this.#record.imports) {
      Object.defineProperty(this.#imports, local, { configurable: true, get: this.#bindingOf(entry).get });
    }
  }

  execute(): unknown {
    return this.#body.next();
  }

  exportNames(seen = new Set<Instance>()): string[] {
    if (seen.has(this)) return [];
    seen.add(this);
    const { localExports, indirectExports, starExports } = this.#record;
    const starred = starExports.flatMap((specifier) => this.#surroundings.dependency(specifier).exportNames(seen));
    return [...localExports.keys(), ...indirectExports.keys(), ...starred.filter((name) => name !== 'default')];
  }

  resolveExport(name: string, seen = new Map<Instance, Set<string>>()): Binding | typeof AMBIGUOUS | undefined {
    const asked = seen.get(this) ?? new Set();
    if (asked.has(name)) return undefined;
    seen.set(this, asked.add(name));
    const { localExports, indirectExports, starExports } = this.#record;
    const local = localExports.get(name);
    if (local !== undefined) return this.#locals.get(local);
    const indirect = indirectExports.get(name);
    if (indirect) return this.#follow(indirect, seen);
    if (name === 'default') return undefined;
    const found = new Set(
      starExports.flatMap((specifier) => {
        const source = this.#surroundings.dependency(specifier);
        return source instanceof EsModule || source.exportNames().includes(name)
          ? (source.resolveExport(name, seen) ?? [])
          : [];
      }),
    );
    return found.size > 1 ? AMBIGUOUS : [...found][0];
  }

  #follow({ specifier, name }: ImportEntry, seen?: Map<Instance, Set<string>>): Binding | typeof AMBIGUOUS | undefined {
    const source = this.#surroundings.dependency(specifier);
    return name === undefined ? source.namespaceBinding : source.resolveExport(name, seen);
  }

  #bindingOf(entry: ImportEntry): Binding {
    const binding = this.#follow(entry);
    if (binding && binding !== AMBIGUOUS) return binding;
    const fault = binding ? 'contains conflicting star exports for name' : 'does not provide an export named';
    throw new SyntaxError(`The requested module '${entry.specifier}' ${fault} '${entry.name}' (in ${this.name})`);
  }
}
