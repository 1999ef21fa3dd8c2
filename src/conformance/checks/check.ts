import type { Adapters, SetUpFault } from '../adapters/adapters.js';
import type { Case, Edition } from '../cases/case.js';
import type { FormatDefinition } from '../formats/format.js';
import type { CombinedOutput } from '../output/combined-output.js';
import type { LoadedModules } from '../output/loaded-modules.js';
import type { Plan } from '../plan.js';
import type { Document } from '../run/document.js';
import type { Check, ConformanceReport } from '../spec.js';
import type { Finding, Findings } from './finding.js';

/** Whether a check runs, and on what or why not. */
export type Note = ConformanceReport['checks'][Check];

/** All that the rest of conformance knows of a check. */
export interface CheckDefinition {
  readonly name: Check;
  /** The first edition that has it; 1 by default. */
  readonly edition?: Edition;
  /** Whether a spec cannot turn it off. */
  readonly isAlwaysOn?: boolean;
  /** Whether no later check can run on output that fails it. */
  readonly isFinal?: boolean;
  /** For a check that reaches the output through an adapter: whether the user must give one. */
  readonly adapter?: 'detected' | 'required';
  /** For a check that only some formats can have. The summary of another does not mention it. */
  suits?(format: FormatDefinition | undefined): boolean;
  /** What to try if the plainest case fails it. */
  readonly advice?: string;
  /** For a check that may run on some cases and not on others: a case's scope. With an adapter, by default its role. */
  scopeOf?(each: Case): string | undefined;
  /** Called once for each run, unless the spec turns the check off. */
  start(plan: Plan): ActiveCheck;
}

/** The plainest case of one kind of subject, whose output has compiled and loaded. */
export interface Trial {
  readonly plain: Case;
  readonly document: Document;
  readonly output: CombinedOutput;
  readonly modules: LoadedModules;
}

/** A check within one run, with what it has learned of the generator. It has only the steps that it needs. */
export interface ActiveCheck {
  readonly adapters?: Adapters<unknown>;
  /** Whether `checkCase` needs HTTP requests to be recorded and answered. */
  readonly recordsRequests?: boolean;

  /** In the set-up: chooses an adapter for one kind of subject. */
  adapt?(trial: Trial): Promise<SetUpFault | undefined>;
  /** In the set-up, once every check has chosen. */
  afterAdapting?(trial: Trial): void;
  /** Last in the set-up. `controls` generates the control cases. */
  learn?(plain: Document, controls: () => Promise<readonly Document[]>): Promise<void>;

  /** First: judges documents as a whole. */
  checkOutput?(output: CombinedOutput, documents: readonly Document[]): Findings | Promise<Findings>;
  /** Second: runs the code of one case. */
  checkCase?(modules: LoadedModules, each: Case): Promise<Finding[]> | undefined;
  /** Third: judges documents with what the second step has found out. */
  checkAfterCases?(output: CombinedOutput, documents: readonly Document[]): Findings;

  /** Whether it has anything to say of a case that gets this far. By default, if it has an adapter or needs none. */
  judges?(each: Case): boolean;
  /** After the set-up: what it runs on, which a known file records. By default the kinds of subject with an adapter. */
  scopes?(): string[];

  /** For the summary, after the set-up. */
  note(): Note;
}

export const RAN: Note = { ran: true, note: '' };
export const NO_CASE_SELECTED: Note = { ran: false, note: 'no case for it was selected' };
