/** A way in which the output is not like the reference, or could not be compared with it. */
export interface Finding {
  /** The export, or the member of one, as `except` takes it. */
  readonly name: string;
  /** To follow the name. */
  readonly problem: string;
  readonly reference?: string;
  readonly actual?: string;
  /** Set if no difference was seen, but nothing was shown to be the same either. */
  readonly isUnexercised?: boolean;
}

export function unexercised(name: string, reason: string): Finding {
  return { name, problem: `cannot be exercised: ${reason}.`, isUnexercised: true };
}
