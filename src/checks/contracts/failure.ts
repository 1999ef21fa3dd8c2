import { stripVTControlCharacters } from 'node:util';
import { describeThrown, isErrorObject } from '../../base/diagnostics/crash.js';
import type { Place } from '../../base/diagnostics/diagnostic.js';
import { renderAt, type Texts, userFrames } from '../../base/diagnostics/render.js';
import { clipLines, paragraphs } from '../../base/diagnostics/wording.js';
import type { Workspace } from '../../base/sources/workspace.js';
import { assertionText } from './difference.js';

/** The places inside a fixture that an error passed through, the innermost first. */
export function fixturePlaces(thrown: unknown, workspace: Workspace): Place[] {
  const frames = isErrorObject(thrown) ? (thrown.stack?.match(/^\s+at .*/gm) ?? []) : [];
  return frames.flatMap((frame) => {
    const [, file, line, column] = /^(.*):(\d+):(\d+)\)?$/.exec(frame.split(`${workspace.dir}/`)[1] ?? '') ?? [];
    return file === undefined ? [] : [{ file, line: Number(line), column: Number(column) }];
  });
}

export function isAssertion(thrown: unknown): thrown is Error {
  return isErrorObject(thrown) && (thrown.name === 'AssertionError' || 'matcherResult' in thrown);
}

function wrapsItsOrigin(thrown: unknown): thrown is Error {
  return isErrorObject(thrown) && (thrown.name === 'LawError' || thrown.name === 'StrayError');
}

function messageOf(thrown: unknown): string {
  if (isAssertion(thrown)) return assertionText(thrown);
  if (!wrapsItsOrigin(thrown)) return stripVTControlCharacters(describeThrown(thrown));
  return thrown.name === 'LawError' ? thrown.message : `It left an error unhandled: ${messageOf(thrown.cause)}`;
}

/** What was thrown, in a few lines. */
export function thrownText(thrown: unknown, workspace: Workspace): string {
  return clipLines(workspace.tidy(messageOf(thrown)), 40);
}

/** What was thrown, where in the fixture, and at which line of the contract in `own` or of the user's function. */
export function explainThrown(thrown: unknown, workspace: Workspace, texts: Texts, own?: string): string {
  const origin = wrapsItsOrigin(thrown) ? thrown.cause : thrown;
  const places = fixturePlaces(origin, workspace);
  const shown = [places.find(({ file }) => file !== own), places.find(({ file }) => file === own)];
  const caller =
    own === undefined &&
    userFrames(origin).find((frame) => !frame.includes(workspace.dir) && !frame.includes('node_modules'));
  return paragraphs(thrownText(thrown, workspace), ...shown.map((place) => place && renderAt(place, texts)), caller);
}
