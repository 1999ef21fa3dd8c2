// The cases, as a bundle of their own that loads on first use. Reach it through `catalogue()`.
import type { Files } from '../../base/sources/sources.js';
import { UNSAYABLE } from '../formats/format.js';
import { looksLikeItsJson } from '../formats/protobuf.js';
import { WRITERS } from '../formats/writers.js';
import type { Case, Draft, OwnNames, Value } from '../model/case.js';
import { valuesOf } from '../model/values.js';
import type { ConformanceCase, Format, Json } from '../spec.js';
import { draftsFor } from './drafts.js';
import { subjectNameFor } from './naming.js';
import { controls, ownNames } from './text.js';

/** A copy of some data in which a subject's name stands for its marks. */
function withName<T>(data: T, name: string): T {
  const forms: Record<string, string> = {
    '§': name,
    '¶': `c${name.slice(1)}`,
    '¤': `CASE_${name.slice(4).toUpperCase()}`,
  };
  return JSON.parse(JSON.stringify(data).replace(/[§¶¤]/g, (mark) => forms[mark] as string));
}

/** None, if the format cannot say it. */
function caseOf(format: Format, draft: Draft): Case[] {
  const { id, subject, role = 'schema', claims, isApart, placed, calls } = draft;
  const writer = WRITERS[format];
  const name = subjectNameFor(id);
  const model = subject && { subject, language: writer.languageOf(draft) };
  const hasTypes = format !== 'protobuf' || (subject !== undefined && !draft.part && looksLikeItsJson(subject));
  const derive = (): Value[] =>
    (model ? valuesOf(model) : []).map((value) => ({ ...value, bindsTypes: value.bindsTypes && hasTypes }));
  let values: Value[] | undefined;
  try {
    const part = draft.part ?? writer.write(subject as NonNullable<typeof subject>, draft);
    return [
      {
        ...withName({ id, name, role, part, model, claims, isApart, placed, calls }, name),
        // Deriving these is most of the work, and a run may want only a few cases.
        get values(): Value[] {
          values ??= withName(derive(), name);
          return values;
        },
      },
    ];
  } catch (thrown) {
    if (thrown === UNSAYABLE) return [];
    throw thrown;
  }
}

const casesOf = (format: Format, drafts: readonly Draft[]): Case[] => drafts.flatMap((draft) => caseOf(format, draft));
const built = new Map<Format, readonly Case[]>();

/** The plainest comes first. */
export function casesFor(format: Format): readonly Case[] {
  const cases = built.get(format) ?? casesOf(format, draftsFor(format));
  built.set(format, cases);
  return cases;
}

/** The cases that are only generated, to learn what a generator makes of plain text and which names it uses. */
export function controlsFor(format: Format): Case[] {
  return casesOf(format, controls(format));
}

export function casesWithOwnNames(format: Format, names: OwnNames): Case[] {
  return casesOf(format, ownNames(format, names));
}

export function adopt(format: Format, own: ConformanceCase): Case {
  const { id, name = 'Subject', accepts = [], refuses = [], misshapen = [] } = own;
  const as = (values: readonly Json[], isAccepted: boolean, bindsTypes: boolean): Value[] =>
    values.map((json) => ({ json, isAccepted, bindsTypes }));
  const values = [...as(accepts, true, true), ...as(refuses, false, false), ...as(misshapen, false, true)];
  const role = own.operations === undefined ? 'schema' : 'operation';
  return { id, name, role, part: WRITERS[format].adopt(own, name), values, isApart: true };
}

export { PLAIN_TEXT } from './text.js';

export function holdsMany(format: Format): boolean {
  return WRITERS[format].holdsMany;
}

export function documentOf(format: Format, cases: readonly Case[]): Files {
  return WRITERS[format].document(cases.map(({ part }) => part));
}
