import type { Diagnostic } from '../../base/diagnostics/diagnostic.js';
import { BOOLEAN, checkShape, misuse, wrongArgument } from '../../base/diagnostics/misuse.js';
import { list } from '../../base/diagnostics/wording.js';
import type { Uses } from '../annotations/uses.js';
import { type Annotation, isAnnotation } from '../elements/annotation.js';
import type { ElementReader } from '../elements/element.js';
import { missingTypes } from '../elements/unresolved.js';
import type { View } from '../elements/view.js';
import { checkElement } from './context.js';
import type { RoundResult, Stage } from './processor.js';

/** What all processors share in one round. */
export interface RoundInput {
  readonly view: View;
  /** The absolute paths of the files that are new. */
  readonly files: readonly string[];
  readonly claimed: Set<Annotation | '*'>;
}

interface Waiting {
  readonly element: ElementReader;
  readonly annotation: Annotation;
  /** The type that it waits for, unless the processor deferred it. */
  readonly missing: string | undefined;
}

function named(types: readonly string[] = []): string | undefined {
  return types.length === 0 ? undefined : list(types, 5);
}

/** One step of one processor through the rounds of a compilation: what it is handed, and what still waits. */
export class StageRun {
  readonly stage: Stage;
  readonly #label: string;
  readonly #uses: Uses;
  /** Elements for the next round: deferred by the processor, or lacking a type. */
  #waiting: Waiting[] = [];
  /** Those that were waiting when this round began. */
  #carried: Waiting[] = [];
  /** What `elementsAnnotatedWith` gives in this round. */
  #handed = new Map<Annotation, ElementReader[]>();

  constructor(stage: Stage, label: string, uses: Uses) {
    this.stage = stage;
    this.#label = label;
    this.#uses = uses;
  }

  /** Starts a round, and returns its `elementsAnnotatedWith`. */
  begin(input: RoundInput): (annotation: unknown) => ElementReader[] {
    this.#carried = this.#waiting;
    this.#waiting = [];
    this.#handed = new Map();
    const { annotations } = this.stage;
    const handed = this.#handed;
    const select = (annotation: Annotation): ElementReader[] => {
      const elements = handed.get(annotation) ?? this.#select(input, annotation);
      handed.set(annotation, elements);
      return [...elements];
    };
    // Done now, so that an element waits even if the step does not ask for it.
    for (const annotation of annotations === '*' ? this.#carried.map((each) => each.annotation) : annotations)
      select(annotation);
    return (annotation) => {
      if (!isAnnotation(annotation))
        throw wrongArgument("elementsAnnotatedWith's argument", 'a result of defineAnnotation', annotation);
      if (annotations !== '*' && !annotations.includes(annotation)) {
        throw misuse(
          `${this.#label} asked for the elements with @${annotation.annotationName}, which is not among its annotations.`,
        );
      }
      return select(annotation);
    };
  }

  /** Takes what `process` returned, and says whether it claimed its annotations. */
  end(result: unknown): boolean {
    if (result === undefined) return false;
    checkShape(`${this.#label}'s result`, result, {
      claimed: BOOLEAN,
      deferred: ['an array of elements', Array.isArray],
    });
    const { claimed = false, deferred = [] } = result as RoundResult;
    for (const element of new Set(deferred.map((each) => checkElement('A deferred element', each)))) {
      const annotations = [...this.#handed].filter(([, elements]) => elements.some(({ key }) => key === element.key));
      if (annotations.length === 0) {
        throw misuse(
          `${this.#label} deferred ${element.qualifiedName}, which elementsAnnotatedWith did not give it in this round.`,
        );
      }
      for (const [annotation] of annotations) this.#waiting.push({ element, annotation, missing: undefined });
    }
    return claimed;
  }

  /** An error for each element that still waits. */
  leftovers(): Diagnostic[] {
    return this.#waiting.map(({ element, missing = named(element.missingTypes) }) => {
      const reason =
        missing === undefined
          ? 'it was still deferred after the last round'
          : `it needs ${missing}, which was never generated`;
      const message = `${this.#label} could not process ${element.qualifiedName}: ${reason}.`;
      return { severity: 'error', origin: 'generator', message, ...element.position };
    });
  }

  #select({ view, files, claimed }: RoundInput, annotation: Annotation): ElementReader[] {
    const carried = this.#carried.filter((each) => each.annotation === annotation);
    const uses = [
      ...carried.flatMap(({ element }) => this.#uses.on(element, annotation)),
      ...(claimed.has('*') || claimed.has(annotation) ? [] : this.#uses.in(view, files, annotation)),
    ];
    const candidates = [...new Set(uses.map(({ element }) => element))];
    const lacking = new Map(uses.flatMap(({ element, problem }) => (problem ? [[element, problem.missing]] : [])));
    const missingByIndex = this.stage.deferUnresolved ? missingTypes(candidates) : [];
    return candidates.flatMap((element, index) => {
      const missing = lacking.get(element) ?? named(missingByIndex[index]);
      if (missing === undefined) return [element];
      // Without its arguments an element is of no use to any step, so it waits even in one that opted out.
      this.#waiting.push({ element, annotation, missing });
      return [];
    });
  }
}
