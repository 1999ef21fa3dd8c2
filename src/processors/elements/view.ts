import type { Symbol as CompilerSymbol } from 'typescript/sync';
import type { Workspace } from '../../base/sources/workspace.js';
import type { NativeProgram } from '../../typescript/programs/native.js';
import { CompilerView } from './compiler-view.js';
import { ElementReader } from './element.js';
import type { ElementKind } from './model.js';
import type { Series } from './series.js';
import { kindOf, type Syntax } from './syntax.js';
import { type Recipe, TypeReader } from './type.js';

/** One program, read as elements and types. Each is made once, so that they can be compared with `===`. */
export class View extends CompilerView {
  readonly series: Series;
  /** Higher for the view of a later round. */
  readonly age: number;
  readonly #elements = new Map<Syntax, Map<ElementKind, ElementReader>>();
  readonly #types = new Map<number, TypeReader>();

  constructor(workspace: Workspace, open: () => NativeProgram, series: Series, age: number) {
    super(workspace, open);
    this.series = series;
    this.age = age;
  }

  /** The view of the newest round, while the compilation runs. */
  get latest(): View {
    return this.isClosed ? this : (this.series.latest ?? this);
  }

  /** `kind` tells a parameter property's field from its parameter. */
  element(node: Syntax, kind = kindOf(node) as ElementKind): ElementReader {
    const known = this.#elements.get(node)?.get(kind);
    if (known) return known;
    const { latest } = this;
    const adopted = latest === this ? node : latest.adopt(node);
    // Elements belong to the latest view. Only a probe's own declarations are not found there.
    if (latest !== this && adopted.kind === node.kind) return latest.element(adopted, kind);
    const group = this.declarationsOf(node);
    const fresh = new ElementReader(this, group, kind);
    const shared = latest === this ? this.series.elements : undefined;
    const element = shared?.get(fresh.key) ?? fresh;
    shared?.set(fresh.key, element);
    for (const each of group) this.#elements.set(each, (this.#elements.get(each) ?? new Map()).set(kind, element));
    return element;
  }

  /** The element that declares a symbol, if it is of one of these kinds. */
  elementOf(symbol: CompilerSymbol | undefined, kinds: readonly ElementKind[]): ElementReader | undefined {
    const nodes = Array.from(symbol?.declarations ?? [], (handle) => handle.resolve() as Syntax | undefined);
    for (const kind of kinds) {
      const node = nodes.find(
        (each) => each && (kindOf(each) === kind || (kind === 'field' && kindOf(each) === 'parameter')),
      );
      if (node) return this.element(node, kind);
    }
    return undefined;
  }

  /** `recipe` finds the same type in a later view. */
  type(recipe: Recipe, type = recipe(this)): TypeReader {
    const reader = this.#types.get(type.id) ?? new TypeReader(this, type, recipe);
    this.#types.set(type.id, reader);
    return reader;
  }

  /**
   * As `type`, but if the type prints as `earlier` did in an older view, that reader is moved here. So a processor that
   * keeps a type from round to round can still compare it with `===`.
   */
  typeAgain(recipe: Recipe, earlier: TypeReader | undefined): TypeReader {
    const type = recipe(this);
    if (earlier?.view === this && earlier.in() === type) return earlier;
    const isChanged = (old: TypeReader): boolean =>
      old.view === this || type.isErrorType() || old.text !== new TypeReader(this, type, recipe).text;
    if (!earlier || isChanged(earlier)) return this.type(recipe, type);
    earlier.moveTo(this, type, recipe);
    if (!this.#types.has(type.id)) this.#types.set(type.id, earlier);
    return earlier;
  }
}
