import { crashOf } from '../../base/diagnostics/crash.js';
import { badOutput } from '../../base/diagnostics/misuse.js';
import { list } from '../../base/diagnostics/wording.js';
import type { Output } from '../../base/sources/output.js';
import type { Workspace } from '../../base/sources/workspace.js';
import type { ImportStyle } from '../../base/writer/specifiers.js';
import { type Deadline, EXPIRED } from '../../typescript/process/deadline.js';
import type { NativeCompiler, NativeProgram } from '../../typescript/programs/native.js';
import { checkNesting } from '../../typescript/programs/nesting.js';
import { BadUse } from '../annotations/bad-use.js';
import { decoratorsOn } from '../annotations/decorators.js';
import { withoutDecorators } from '../annotations/strip.js';
import { checkTagTypes } from '../annotations/tag-types.js';
import { unresolvedAnnotations } from '../annotations/unresolved.js';
import { Uses } from '../annotations/uses.js';
import type { Annotation } from '../elements/annotation.js';
import type { ElementReader } from '../elements/element.js';
import { Series } from '../elements/series.js';
import type { Syntax } from '../elements/syntax.js';
import type { View } from '../elements/view.js';
import { NAMING } from '../naming/naming.js';
import { createFiler } from './filer.js';
import { createLookups } from './lookups.js';
import { createMessager } from './messager.js';
import type { DefinedProcessor, GeneratorOptions, ProcessingEnvironment, Round } from './processor.js';
import { type RoundInput, StageRun } from './stage-run.js';

const MAX_ROUNDS = 100;

/** How a build that follows another saves work. */
export interface RoundHooks {
  /** The absolute paths of the files to process; by default all. */
  readonly only?: ReadonlySet<string> | undefined;
  /** Annotations that processors have asked about in the files that are left out. */
  readonly annotations?: readonly Annotation[] | undefined;
  openProgram?(workspace: Workspace): NativeProgram;
}

export interface Processing {
  readonly processors: readonly DefinedProcessor[];
  readonly compiler: NativeCompiler;
  readonly output: Output;
  /** A copy of the options for one processor. */
  optionsFor(label: string): GeneratorOptions;
  readonly deadline: Deadline;
  readonly onRound: ((number: number) => void) | undefined;
  readonly hooks?: RoundHooks | undefined;
  /** By default, that of the sources. */
  readonly importStyle?: ImportStyle | undefined;
}

export interface Processed {
  /** Files without their source-retention decorators, by relative path. */
  readonly stripped: ReadonlyMap<string, string>;
  /** An open program of all the files, if the rounds needed one. It is the caller's to close. */
  readonly program: NativeProgram | undefined;
  /** Every annotation that a processor has declared or asked about. */
  readonly annotations?: readonly Annotation[] | undefined;
}

interface Participant {
  readonly processor: DefinedProcessor;
  readonly label: string;
  readonly environment: ProcessingEnvironment;
  readonly runs: readonly StageRun[];
  state?: unknown;
  hasCrashed?: boolean;
}

class Rounds {
  readonly #job: Processing;
  readonly #uses: Uses;
  readonly #series: Series;
  readonly #participants: readonly Participant[];
  /** Every annotation that a processor has declared or asked about. */
  readonly #annotations: Set<Annotation>;
  readonly #stripped = new Map<string, string>();
  readonly #seenFiles = new Set<string>();
  #isOver = false;

  constructor(job: Processing) {
    const { output } = job;
    this.#job = job;
    this.#uses = new Uses((diagnostic) => output.diagnostics.push(diagnostic));
    const argumentsOn = (element: ElementReader, annotation: Annotation): object[] =>
      this.#argumentsOn(element, annotation);
    this.#series = new Series({ argumentsOn, decoratorsOn }, NAMING, (workspace) => job.compiler.open(workspace));
    const stages = job.processors.flatMap((processor) => processor.stages);
    this.#annotations = new Set(stages.flatMap(({ annotations }) => (annotations === '*' ? [] : annotations)));
    for (const annotation of job.hooks?.annotations ?? []) this.#annotations.add(annotation);
    this.#participants = job.processors.map((processor) => {
      const label = `The processor "${processor.name}"`;
      const context = { label, output, uses: this.#uses, view: () => (this.#isOver ? undefined : this.#series.latest) };
      const environment = {
        options: job.optionsFor(label),
        messager: createMessager(context),
        filer: createFiler(context, job.importStyle),
        ...createLookups(context),
      };
      return {
        processor,
        label,
        environment,
        runs: processor.stages.map((stage) => new StageRun(stage, label, this.#uses)),
      };
    });
  }

  async run(): Promise<Processed> {
    try {
      await this.#runRounds();
      const view = this.#currentView();
      return { stripped: this.#stripped, program: view.detach(), annotations: [...this.#annotations] };
    } finally {
      this.#isOver = true;
      this.#series.close();
    }
  }

  async #runRounds(): Promise<void> {
    const { output, deadline } = this.#job;
    // No element can be trusted in a file that does not parse; the final check reports why.
    if (this.#currentView().program.syntaxErrors().length > 0) return;
    for (const participant of this.#participants.filter(({ processor }) => processor.init)) {
      await this.#call(participant, async (guard) => {
        participant.state = await guard(() => participant.processor.init?.(participant.environment));
      });
    }
    let number = 1;
    const first = this.#currentView();
    const sources = this.#newFiles();
    for (let files = sources; !output.hasErrors() && (number === 1 || files.length > 0); ) {
      if (number > MAX_ROUNDS) this.#stopRunaway(files);
      else await this.#round(number++, this.#wanted(files), false);
      files = output.hasErrors() ? [] : this.#newFiles();
      if (files.length > 0 && this.#currentView().program.syntaxErrors().length > 0) return;
    }
    if (deadline.hasExpired) return;
    await this.#round(number, [], true);
    if (output.hasErrors()) return;
    output.diagnostics.push(...this.#participants.flatMap(({ runs }) => runs.flatMap((run) => run.leftovers())));
    this.#warnOfUnprocessed(this.#wanted(this.#newFiles()));
    // Only a build needs the next check, to keep it from deleting output. In a test, TypeScript reports the same
    // import.
    if (first.workspace.dir !== first.workspace.root) return;
    output.diagnostics.push(
      ...unresolvedAnnotations(first, this.#currentView(), this.#wanted(sources), [...this.#annotations]),
    );
  }

  #wanted(files: readonly string[]): readonly string[] {
    const only = this.#job.hooks?.only;
    return only ? files.filter((file) => only.has(file)) : files;
  }

  /** The view of all files so far. It is new only if a file has been added. */
  #currentView(): View {
    const { output, compiler, hooks } = this.#job;
    const last = this.#series.latest;
    if (last?.age === output.files.size) return last;
    const workspace = output.workspace();
    const added = [...output.files].slice(last?.age ?? output.files.size);
    checkNesting(
      compiler.session,
      added.filter(([path]) => hooks?.only?.has(workspace.absolute(path)) ?? true),
    );
    const open = (): NativeProgram => hooks?.openProgram?.(workspace) ?? compiler.openAfter(last?.program, workspace);
    return this.#series.add(workspace, open, output.files.size);
  }

  #argumentsOn(element: ElementReader, annotation: Annotation): object[] {
    this.#annotations.add(annotation);
    const uses = this.#uses.on(element, annotation);
    for (const { problem } of uses) if (problem) this.#uses.reject(problem);
    return uses.flatMap((use) => use.arguments ?? []);
  }

  #newFiles(): string[] {
    const files = this.#currentView()
      .program.sources()
      .filter((file) => !this.#seenFiles.has(file));
    for (const file of files) this.#seenFiles.add(file);
    return files;
  }

  async #round(number: number, files: readonly string[], isLast: boolean): Promise<void> {
    this.#job.onRound?.(number);
    const input: RoundInput = { view: this.#currentView(), files, claimed: new Set() };
    const errorRaised = this.#job.output.hasErrors();
    // Wrong uses are errors even where an earlier processor claims the annotation.
    for (const annotation of this.#annotations) this.#uses.in(input.view, files, annotation);
    if (this.#checkTags(input.view) && !isLast) return;

    for (const participant of this.#participants) {
      const claims: (Annotation | '*')[] = [];
      for (const run of participant.runs) {
        await this.#call(participant, async (guard) => {
          const select = run.begin(input);
          const round = {
            ...participant.environment,
            number,
            isLast,
            errorRaised,
            get rootElements(): ElementReader[] {
              return input.view.sourceFiles(files).flatMap((file) => input.view.element(file).members);
            },
            elementsAnnotatedWith: (annotation: Annotation): ElementReader[] => {
              const elements = select(annotation);
              this.#annotations.add(annotation);
              return elements;
            },
          };
          const { annotations } = run.stage;
          const result = await guard(() =>
            run.stage.process(Object.freeze(round) as unknown as Round, participant.state),
          );
          if (run.end(result)) claims.push(...(annotations === '*' ? (['*'] as const) : annotations));
        });
      }
      for (const claim of claims) input.claimed.add(claim);
    }
    this.#checkTags(input.view);
    this.#strip(input.view, files);
  }

  /** Runs a processor's own code. After a crash, the processor is left alone. */
  async #call(
    participant: Participant,
    action: (guard: (own: () => unknown) => unknown) => Promise<void>,
  ): Promise<void> {
    const { output, deadline, compiler } = this.#job;
    if (participant.hasCrashed || deadline.hasExpired) return;
    try {
      if ((await deadline.race(action((own) => deadline.guard(participant.label, own)))) !== EXPIRED) return;
      // It was interrupted while it talked to the compiler, without which the compilation cannot go on.
      if (!compiler.session.isAlive()) throw badOutput(deadline.describe(participant.label));
      output.diagnostics.push({ severity: 'error', origin: 'crash', message: deadline.describe(participant.label) });
    } catch (thrown) {
      // The processor read an argument that cannot be read, which is no bug of its own.
      if (thrown instanceof BadUse) this.#uses.reject(thrown);
      else output.diagnostics.push(crashOf(participant.label, thrown, false));
    }
    participant.hasCrashed = true;
  }

  /** Says whether any tag was wrong. */
  #checkTags(view: View): boolean {
    const errors = checkTagTypes(this.#job.compiler, view.workspace, this.#uses.uncheckedTags.splice(0));
    this.#job.output.diagnostics.push(...errors);
    return errors.length > 0;
  }

  #strip(view: View, files: readonly string[]): void {
    const removable = [...this.#annotations].filter(({ retention }) => retention === 'source');
    const byFile = new Map<Syntax, Set<Syntax>>();
    for (const { decorator } of removable.flatMap((annotation) => this.#uses.marks(view, files, annotation))) {
      const file = decorator?.getSourceFile() as Syntax | undefined;
      if (file && decorator) byFile.set(file, (byFile.get(file) ?? new Set()).add(decorator));
    }
    for (const [file, decorators] of byFile) {
      this.#stripped.set(view.workspace.relative(file.getSourceFile().fileName), withoutDecorators(file, decorators));
    }
  }

  #stopRunaway(files: readonly string[]): void {
    const { output } = this.#job;
    const paths = files.map((file) => this.#currentView().workspace.relative(file));
    for (const label of new Set(paths.map((path) => output.authors.get(path)?.label))) {
      const own = list(
        paths.filter((path) => output.authors.get(path)?.label === label),
        3,
      );
      const message = `${label} was still generating files after ${MAX_ROUNDS} rounds, and was stopped. Its last were: ${own}.`;
      output.diagnostics.push({ severity: 'error', origin: 'generator', message });
    }
  }

  #warnOfUnprocessed(files: readonly string[]): void {
    const view = this.#currentView();
    for (const annotation of this.#annotations) {
      for (const { element } of this.#uses.in(view, files, annotation)) {
        const message = `@${annotation.annotationName} is not processed here, because this file was generated in the last round.`;
        this.#job.output.diagnostics.push({ severity: 'warning', origin: 'generator', message, ...element.position });
      }
    }
    this.#strip(view, files);
  }
}

/** Runs processors over the files in `output`'s workspace until nothing new appears. */
export function runRounds(job: Processing): Promise<Processed> {
  return new Rounds(job).run();
}
