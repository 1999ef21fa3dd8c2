import { BOOLEAN, checkShape, FUNCTION, misuse, type Rule, STRINGS, TEXT } from '../../base/diagnostics/misuse.js';
import type { Code } from '../../base/writer/code.js';
import { type Annotation, type Arguments, isAnnotation } from '../elements/annotation.js';
import type { DecoratorArgument, DecoratorUse, DocTag, Element, ElementKind, Type } from '../elements/model.js';

/** The `generatorOptions` of a test, or the options of a build. */
export type GeneratorOptions = Readonly<Record<string, unknown>>;

/**
 * Reports at an element, a decorator, a decorator's argument or a tag. After an element may come one of its
 * annotations, or what `annotations` gave for one use of it, and then the name of an argument.
 */
type Report = (
  message: string,
  at?: Element | DecoratorUse | DecoratorArgument | DocTag,
  annotation?: Annotation | object,
  argument?: string,
) => void;

/** Reports to the user. An error fails the compilation. */
export interface Messager {
  error: Report;
  warning: Report;
  note: Report;
}

/** Adds files. Paths are relative to the fixture, or in a build to the project's root. */
export interface Filer {
  /** Adds a TypeScript file, which the next round processes. `originating` is what it was made from. */
  createSource(path: string, content: string | Code, originating?: readonly Element[]): void;
  /** Adds a file of any other kind. */
  createResource(path: string, content: string, originating?: readonly Element[]): void;
  /** The text of a source or a generated file, or undefined if there is none. */
  readResource(path: string): string | undefined;
}

/** What a processor has for a whole compilation. */
export interface ProcessingEnvironment {
  readonly options: GeneratorOptions;
  readonly messager: Messager;
  readonly filer: Filer;
  /**
   * The element with a name such as `Shapes.Circle.radius`, if there is one. `from` is an element beside which the
   * name is in scope, a TypeScript file's path, or a package that the program uses. Without it, globals are searched.
   *
   * @example
   * round.findElement('Observable', 'rxjs')
   */
  findElement(name: string, from?: Element | string): Element | undefined;
  /**
   * The type that some text means, if all that it names exists. `from` is as for `findElement`.
   *
   * @example
   * field.type.isAssignableTo(round.findType('Iterable<string>')!)
   */
  findType(text: string, from?: Element | string): Type | undefined;
}

/** An element that is known to have an annotation. */
export type Annotated<A extends object, Target extends ElementKind> = {
  annotation(annotation: Annotation<A, Target>): Arguments<A>;
} & Extract<Element, { kind: Target }>;

export interface Round extends ProcessingEnvironment {
  /** From 1. */
  readonly number: number;
  /** The last round has no new files. What it generates is compiled, but not processed. */
  readonly isLast: boolean;
  /** Whether an earlier round reported an error. */
  readonly errorRaised: boolean;
  /** The top-level declarations of the files that are new in this round. */
  readonly rootElements: readonly Element[];
  /** The elements at any depth in those files that have the annotation, and those that were deferred. */
  elementsAnnotatedWith<A extends object, Target extends ElementKind>(
    annotation: Annotation<A, Target>,
  ): readonly Annotated<A, Target>[];
}

export interface RoundResult {
  /** Hides this processor's annotations from later processors in this round. */
  readonly claimed?: boolean;
  /** Elements to get again in the next round. */
  readonly deferred?: readonly Element[];
}

// biome-ignore lint/suspicious/noConfusingVoidType: a function without a return statement must be accepted
type Outcome = RoundResult | void;

/** A part of a processor that gets an element only once every type in its declaration exists. */
export interface Step<State = undefined> {
  readonly annotations: readonly Annotation[];
  /** False hands elements over at once, for a class that names what is generated from it. */
  readonly deferUnresolved?: boolean;
  process(round: Round, state: State): Outcome | Promise<Outcome>;
}

interface Common<State> {
  readonly name: string;
  /** The keys of `generatorOptions` that it knows. */
  readonly options?: readonly string[];
  /**
   * A promise that each file and message depends only on its originating elements, on what their files import, on the
   * options and on resources. Watch mode then hands the processor only the elements that an edit can affect.
   */
  readonly isolating?: boolean | undefined;
  /** Runs once for each compilation. Its result is the second argument of `process`. */
  init?(environment: ProcessingEnvironment): State | Promise<State>;
}

export type ProcessorDefinition<State = undefined> = Common<State> &
  (
    | {
        readonly annotations: readonly Annotation[] | '*';
        process(round: Round, state: State): Outcome | Promise<Outcome>;
        readonly steps?: undefined;
      }
    | { readonly steps: readonly Step<State>[]; readonly annotations?: undefined; readonly process?: undefined }
  );

/** The result of {@link defineProcessor}. */
export interface Processor {
  readonly kind: 'processor';
  readonly name: string;
}

/** A step as the rounds run it. A processor with `process` has one. */
export interface Stage {
  readonly annotations: readonly Annotation[] | '*';
  readonly deferUnresolved: boolean;
  process(round: Round, state: unknown): unknown;
}

export interface DefinedProcessor extends Processor, Common<unknown> {
  readonly stages: readonly Stage[];
}

export function isProcessor(value: unknown): value is DefinedProcessor {
  return (value as Processor | undefined)?.kind === 'processor' && 'stages' in (value as Processor);
}

const ANNOTATIONS: Rule = [
  'an array of results of defineAnnotation',
  (value) => Array.isArray(value) && value.every(isAnnotation),
];

/**
 * Defines an annotation processor. It keeps no state of its own, so it can serve many compilations at once.
 *
 * @example
 * export default defineProcessor({
 *   name: 'names',
 *   annotations: [Named],
 *   process(round) {
 *     for (const element of round.elementsAnnotatedWith(Named)) {
 *       round.filer.createSource(`${element.name}.name.ts`, code`export default ${literal(element.name)};`, [element]);
 *     }
 *   },
 * });
 */
export function defineProcessor<State = undefined>(definition: ProcessorDefinition<State>): Processor {
  const rules: Record<string, Rule> = {
    name: TEXT,
    options: STRINGS,
    isolating: BOOLEAN,
    init: FUNCTION,
    annotations: [`${ANNOTATIONS[0]}, or '*'`, (value) => value === '*' || ANNOTATIONS[1](value)],
    process: FUNCTION,
    steps: ['an array with at least one step', (value) => Array.isArray(value) && value.length > 0],
  };
  checkShape('processor', definition, rules, definition?.steps ? ['name'] : ['name', 'annotations', 'process']);
  const { name, options, init } = definition;
  if (definition.steps && (definition.process || definition.annotations)) {
    throw misuse(`The processor "${name}" has steps, so \`annotations\` and \`process\` belong in those.`);
  }
  const stages: Stage[] = definition.steps
    ? definition.steps.map((step, index) => {
        const stepRules = { annotations: ANNOTATIONS, process: FUNCTION, deferUnresolved: BOOLEAN };
        checkShape(`processor.steps[${index}]`, step, stepRules, ['annotations', 'process']);
        return { ...step, deferUnresolved: step.deferUnresolved ?? true };
      })
    : [{ annotations: definition.annotations, deferUnresolved: false, process: definition.process.bind(definition) }];
  const processor: DefinedProcessor = {
    kind: 'processor',
    name,
    options,
    isolating: definition.isolating,
    init: init?.bind(definition),
    stages,
  };
  return Object.freeze(processor);
}
