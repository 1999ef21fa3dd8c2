import { expect } from 'vitest';
import { sidesOf } from './changes.js';
import { folderWith } from './folders.js';

/** For tests of stored output in which a harmless change comes with a near twin, which must not pass. */
export function twinsWith(sources, usualReason: RegExp) {
  /** True, or the message. */
  const isSame = (before, after, options = {}) =>
    expect(after)
      .toBehaveLikeStored(`${folderWith({ 'a.ts': before })}/a.ts`, { sources, options })
      .then(
        () => true,
        ({ message }) => (/but (it differs|that is unverified)/.test(message) ? message : Promise.reject(message)),
      );

  /** The twin is the new version with `from` replaced. Its message must have `reason`, so that it fails for no slip. */
  async function expectOnlyTwinToFail(text, from, to, reason: RegExp | string = usualReason, options = {}) {
    const [before, after] = sidesOf(text);
    const [twin] = sidesOf(after.replace(from.replaceAll('OR', '|'), () => to));
    expect(await isSame(before, after, options)).toBe(true);
    expect(await isSame(before, twin, options)).toMatch(reason);
  }

  return { isSame, expectOnlyTwinToFail };
}
