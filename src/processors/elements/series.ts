import type { Workspace } from '../../base/sources/workspace.js';
import type { Part, Surroundings } from '../../base/writer/parts.js';
import type { NativeProgram } from '../../typescript/programs/native.js';
import type { Probe } from '../../typescript/types/probes.js';
import type { Annotation } from './annotation.js';
import type { ElementReader } from './element.js';
import { nodeOfProbe, Probes } from './probes.js';
import type { TypeReader } from './type.js';
import { missingTypes } from './unresolved.js';
import { View } from './view.js';

/** Answers what elements are asked about their annotations. */
export interface AnnotationSource {
  /** The arguments of each use. */
  argumentsOn(element: ElementReader, annotation: Annotation): readonly object[];
  decoratorsOn(element: ElementReader): readonly object[];
}

/** How another file names an element or a type. This folder only reads them; ../naming has the implementation. */
export interface Naming {
  ofElement(element: ElementReader): readonly Part[];
  ofType(type: TypeReader): { readonly parts: readonly Part[]; readonly needsParentheses: Surroundings };
}

/** The views of one compilation: one for each round that added files, and those that hold probes. */
export class Series {
  readonly annotations: AnnotationSource;
  readonly naming: Naming;
  readonly probes: Probes = new Probes();
  /** By `ElementReader.key`, so that a declaration is the same element in every round. */
  readonly elements: Map<string, ElementReader> = new Map();
  readonly #open: (workspace: Workspace) => NativeProgram;
  readonly #rounds: View[] = [];
  readonly #withProbes = new Map<string, View>();

  constructor(annotations: AnnotationSource, naming: Naming, open: (workspace: Workspace) => NativeProgram) {
    this.annotations = annotations;
    this.naming = naming;
    this.#open = open;
  }

  get latest(): View | undefined {
    return this.#rounds.at(-1);
  }

  add(workspace: Workspace, open: () => NativeProgram, age: number): View {
    const view = new View(workspace, open, this, age);
    this.#rounds.push(view);
    return view;
  }

  /** A view that has the types of both. */
  common(first: View, second: View): View {
    if (first === second) return first;
    if (![first, second].every((view) => this.#rounds.includes(view))) return this.#probed();
    return second.age > first.age ? second : first;
  }

  typeOfProbe(probe: Probe): TypeReader {
    return this.#probed().type((view) => view.typeAt(nodeOfProbe(view, probe)));
  }

  /** The names in a probe that nothing declares, or that are given the wrong number of type arguments. */
  missingInProbe(probe: Probe): string[] {
    const view = this.#probed();
    return missingTypes([{ view, nodes: [nodeOfProbe(view, probe)] }]).flat();
  }

  close(): void {
    for (const view of [...this.#rounds, ...this.#withProbes.values()]) view.detach()?.close();
  }

  /** The view of the latest round, with all the probes so far. */
  #probed(): View {
    const latest = this.latest as View;
    const key = `${latest.age} ${this.probes.count}`;
    const known = this.#withProbes.get(key);
    if (known) return known;
    const workspace = this.probes.addedTo(latest);
    const view = new View(workspace, () => this.#open(workspace), this, latest.age);
    this.#withProbes.set(key, view);
    return view;
  }
}
