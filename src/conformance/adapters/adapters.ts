// An adapter leads from the output's exports to one case's type, validator or client.
import { list } from '../../base/diagnostics/wording.js';
import { isPart, type Role } from '../cases/case.js';
import { NO_CASE_SELECTED, type Note } from '../checks/check.js';
import type { Finding } from '../checks/finding.js';
import type { Check } from '../spec.js';

export interface Candidate<Adapter> {
  /** For people, such as `z<Name>`. */
  readonly label: string;
  readonly adapter: Adapter;
  /** Whether nothing else can be meant, so that it is the generator's fault if it fails the plainest case. */
  readonly isSure: boolean;
}

/** An adapter reaches the plainest case, and the case fails. */
export interface SetUpFault {
  readonly finding: Finding;
  readonly advice: string;
}

/** One check's adapter for each kind of subject: the user's, or one that was detected. */
export class Adapters<Adapter> {
  readonly check: Check;
  readonly #given: Adapter | undefined;
  readonly #chosen = new Map<Role, Adapter>();
  /** For each kind of subject that has been tried, what the check runs on. */
  readonly #labels = new Map<Role, string[]>();
  /** Why the user's adapter has not reached a kind of subject. */
  readonly #misses = new Map<Role, Finding>();

  constructor(check: Check, given: Adapter | false | undefined) {
    this.check = check;
    this.#given = given || undefined;
  }

  for(role: Role): Adapter | undefined {
    return this.#chosen.get(role);
  }

  /** The kinds of subject that have an adapter. */
  get roles(): Role[] {
    return [...this.#chosen.keys()];
  }

  /**
   * Takes the first candidate for which `tryOut` finds nothing wrong with the plainest case, or else the first that is
   * surely meant, with the fault that it shows.
   */
  async choose(
    role: Role,
    tryOut: (adapter: Adapter) => Finding[] | Promise<Finding[]>,
    detect: () => Candidate<Adapter>[] = () => [],
  ): Promise<SetUpFault | undefined> {
    const given = isPart(role) ? undefined : this.#given;
    const candidates = given ? [{ label: 'your adapter', adapter: given, isSure: true }] : detect();
    this.#labels.set(role, []);
    let fallback: (Candidate<Adapter> & { finding: Finding }) | undefined;
    for (const { label, adapter, isSure } of candidates) {
      const [finding] = await tryOut(adapter);
      if (!finding) {
        this.#chosen.set(role, adapter);
        this.addLabel(role, label);
        return undefined;
      }
      if (finding.check !== 'adapter' && isSure) fallback ??= { label, adapter, isSure, finding };
      else if (given) this.#misses.set(role, finding);
    }
    if (!fallback) return undefined;
    this.#chosen.set(role, fallback.adapter);
    this.addLabel(role, fallback.label);
    return { finding: fallback.finding, advice: this.#adviceFor(fallback.label) };
  }

  #adviceFor(label: string): string {
    const check = this.check;
    const condition = this.#given
      ? 'If the adapter is right'
      : `${label} was taken for the subject's ${check}. If it is not, pass \`${check}\`. If it is`;
    return `${condition}, pass \`${check}: false\` to go on without this check.`;
  }

  addLabel(role: Role, label: string): void {
    this.#labels.get(role)?.push(label);
  }

  /** A generator is seldom made for every kind of subject, so a miss counts only if the adapter reaches no kind. */
  missOn(role: Role): Finding | undefined {
    return this.#chosen.size === 0 ? this.#misses.get(role) : undefined;
  }

  /** `whyNone` is the note if no adapter was given or detected. */
  note(whyNone: string): Note {
    const tried = [...this.#labels];
    if (tried.every(([, labels]) => labels.length === 0))
      return this.#given ? NO_CASE_SELECTED : { ran: false, note: whyNone };
    const notes = tried.map(([role, labels]) => {
      const text = labels.join(', and ') || 'none found';
      return tried.length > 1 ? `${role}: ${text}` : text;
    });
    return { ran: true, note: list(notes) };
  }
}
