import { clip, paragraphs } from '../../base/diagnostics/wording.js';

/** A way in which the output is not like the reference, or could not be compared with it. */
export interface Finding {
  /** The export, or the member of one, as `except` takes it. */
  readonly name: string;
  /** To follow the name. */
  readonly problem: string;
  readonly reference?: string;
  readonly actual?: string;
  readonly file?: string | undefined;
  /** Set if no difference was seen, but nothing was shown to be the same either. */
  readonly isUnverified?: boolean;
  /** Set if the reference cannot be loaded, which other options may mend. */
  readonly isUnloadable?: boolean;
}

export function unverified(name: string, problem: string): Finding {
  return { name, problem, isUnverified: true };
}

export function unexercised(name: string, reason: string): Finding {
  return unverified(name, `cannot be exercised: ${reason}.`);
}

export const isDifference = ({ isUnverified }: Finding): boolean => !isUnverified;

/** Whether a name is another, or that of a part of it. */
export function covers(whole: string, name: string): boolean {
  return name.startsWith(whole) && /^($|[.[(<])/.test(name.slice(whole.length));
}

const SHOWN = 8;

/** `oldSide` is the word for the reference. */
export function describeFindings(findings: readonly Finding[], oldSide = 'reference', newSide = 'generated'): string {
  const width = Math.max(oldSide.length, newSide.length) + 1;
  const line = (side: string, text: string | undefined): string => `    ${`${side}:`.padEnd(width)} ${text}`;
  const describe = ({ name, problem, reference, actual }: Finding): string => {
    const heading = `✗ ${name} ${clip(problem, 700)}`;
    return reference === undefined ? heading : [heading, line(oldSide, reference), line(newSide, actual)].join('\n');
  };
  const rest = findings.slice(SHOWN).map(({ name }) => name);
  return paragraphs(
    ...findings.slice(0, SHOWN).map(describe),
    rest.length > 0 && `✗ Also: ${clip(rest.join(', '), 1000)}`,
  );
}
