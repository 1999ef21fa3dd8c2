// Loads the exports of both sides, and tells the evidence what ran meanwhile.
import type { Export } from '../../typescript/types/exports.js';
import type { SideName } from './changes/changes.js';
import { unverified } from './findings.js';
import type { ExportPair, Sides } from './pairing.js';
import type { Evidence } from './probes/evidence.js';
import { Modules } from './side.js';
import { type Located, partOf } from './subjects/targets.js';

export class Loading {
  /** The modules on which data and validators are compared. */
  readonly shared: Readonly<Record<SideName, Modules>>;
  readonly #sides: Sides;
  readonly #evidence: Evidence;
  readonly #written: readonly ExportPair[];

  /** `written` are the exports that a call may write to. */
  constructor(sides: Sides, evidence: Evidence, written: readonly ExportPair[]) {
    this.#written = written;
    this.#sides = sides;
    this.#evidence = evidence;
    this.shared = { actual: this.fresh('actual'), reference: this.fresh('reference') };
  }

  readonly fresh = (side: SideName): Modules => new Modules(this.#sides[side]);

  async #noting<T>(modules: Modules, work: () => Promise<T>): Promise<T> {
    const { name, probes } = modules.side;
    probes.take();
    const result = await work();
    const trace = probes.take();
    if (probes.tampered === undefined) this.#evidence.noteLoading(name, trace, modules === this.shared[name]);
    for (const what of modules.refused.splice(0))
      this.#evidence.doubt(unverified('Loading', `wants ${what}, which is refused.`));
    return result;
  }

  /** Returns the module's namespace. */
  async evaluate(side: SideName, file: string): Promise<object> {
    return (await this.#noting(this.shared[side], () => this.shared[side].evaluate(file))).namespace;
  }

  /** The value in a box, or undefined if the export has none at run time. */
  load(modules: Modules, exported: Export): Promise<{ value: unknown } | undefined> {
    return this.#noting(modules, () => modules.load(exported));
  }

  async locate(modules: Modules, exported: Export, keys: readonly string[]): Promise<Located> {
    const owner = keys.slice(0, -1).reduce(partOf, (await this.load(modules, exported))?.value);
    for (const pair of this.#written) modules.written.set(pair.name, await this.load(modules, pair[modules.side.name]));
    const last = keys.at(-1);
    return last === undefined
      ? { value: owner, owner: undefined, modules }
      : { value: partOf(owner, last), owner, modules };
  }
}
