// The cases, as a bundle of their own that loads on first use. Reach it through `catalogue()`.
import type { Files } from '../../base/sources/sources.js';
import type { FormatDefinition } from '../formats/format.js';
import { FORMATS } from '../formats/index.js';
import { UNSUPPORTED } from '../formats/writing.js';
import { valuesOf } from '../shapes/values.js';
import type { ConformanceCase, FilesCase, Format } from '../spec.js';
import type { Case, CaseTemplate, Edition, OwnNames, Snippet, Value } from './case.js';
import { subjectNameFor } from './naming.js';
import { controlTemplates, ownNameTemplates } from './text.js';

export { PLAIN_TEXT } from './text.js';
export { FORMATS };

/** A copy of some data with the subject's name in place of `§`, `¶` and `¤`. */
function withName<T>(data: T, name: string): T {
  const forms: Record<string, string> = {
    '§': name,
    '¶': `c${name.slice(1)}`,
    '¤': `CASE_${name.slice(4).toUpperCase()}`,
  };
  return JSON.parse(JSON.stringify(data).replace(/[§¶¤]/g, (mark) => forms[mark] as string));
}

/** Undefined if the format cannot express the case. */
function snippetOf({ writer }: FormatDefinition, template: CaseTemplate): Snippet | undefined {
  if (template.snippet) return template.snippet;
  if (!template.subject) throw new Error(`The case ${template.id} has neither a subject nor a snippet.`);
  try {
    return writer.write(template.subject, template);
  } catch (thrown) {
    if (thrown === UNSUPPORTED) return undefined;
    throw thrown;
  }
}

function caseOf(format: FormatDefinition, template: CaseTemplate, edition: Edition): Case | undefined {
  const snippet = snippetOf(format, template);
  if (!snippet) return undefined;
  const { id, subject, role = 'schema', globalNames, keptText, requests, responses, furtherFiles } = template;
  const needsOwnDocument = furtherFiles ? true : template.needsOwnDocument;
  const name = subjectNameFor(id);
  const rules = format.rulesFor(template);
  const derive = (): Value[] => {
    const derived = subject ? valuesOf({ subject, rules }, edition) : [];
    const looksLikeJson = format.looksLikeJson?.(template) ?? true;
    return looksLikeJson ? derived : derived.map((value) => ({ ...value, appliesToTypes: false }));
  };
  const named = withName(
    { id, name, role, snippet, globalNames, needsOwnDocument, keptText, requests, responses, furtherFiles },
    name,
  );
  let values: Value[] | undefined;
  return {
    ...named,
    edition,
    model: subject && { subject: withName(subject, name), rules },
    keywords: format.writer.keywordsIn?.(named.snippet),
    // Deriving these is most of the work, and a run may want only a few cases.
    get values(): Value[] {
      values ??= withName(derive(), name);
      return values;
    },
  };
}

function casesOf(format: Format, templates: readonly CaseTemplate[], edition: Edition = 1): Case[] {
  return templates.flatMap((template) => caseOf(FORMATS[format], template, edition) ?? []);
}

/** Oldest first. */
export const EDITIONS: readonly Edition[] = [1, 2];

const built = new Map<string, readonly Case[]>();

function addedBy(format: Format, edition: Edition): readonly Case[] {
  const key = `${format} ${edition}`;
  const cases = built.get(key) ?? casesOf(format, FORMATS[format].templates[edition](), edition);
  built.set(key, cases);
  return cases;
}

/** The cases of an edition, with those of the editions before it. The plainest comes first. */
export function casesFor(format: Format, edition: Edition = 2): readonly Case[] {
  return EDITIONS.filter((each) => each <= edition).flatMap((each) => addedBy(format, each));
}

/** The cases in which the usual file refers to others. They belong to edition 2, and `casesFor` leaves them out. */
export function casesInSeveralFiles(format: Format): Case[] {
  return casesOf(format, FORMATS[format].inSeveralFiles(), 2);
}

/** The cases that are only generated, to learn what a generator makes of plain text and which names it uses. */
export function controlsFor(format: Format): Case[] {
  return casesOf(format, controlTemplates(FORMATS[format].text));
}

export function casesWithOwnNames(format: Format, names: OwnNames): Case[] {
  return casesOf(format, ownNameTemplates(FORMATS[format].text, names));
}

/** A case from `spec.cases`. */
export function usersCase(format: Format | undefined, own: ConformanceCase | FilesCase): Case {
  const { id, name = 'Subject', accepts = [], refuses = [], misshapen = [] } = own;
  const values = [
    ...accepts.map((json) => ({ json, isAccepted: true, appliesToTypes: true })),
    ...refuses.map((json) => ({ json, isAccepted: false, appliesToTypes: false })),
    ...misshapen.map((json) => ({ json, isAccepted: false, appliesToTypes: true })),
  ];
  const common = { id, edition: 1, name, values, needsOwnDocument: true, isUsers: true } as const;
  if ('files' in own && own.files) return { ...common, role: 'schema', snippet: {}, fixture: own.files };
  const written = own as ConformanceCase;
  const role = written.operations === undefined ? 'schema' : 'operation';
  const { writer } = FORMATS[format as Format];
  const snippet = writer.writeUsersCase(written, name);
  const keywords = writer.keywordsIn?.(snippet);
  return { ...common, role, snippet, keywords };
}

export function documentOf(format: Format, cases: readonly Case[]): Files {
  const usual = FORMATS[format].writer.document(cases.map(({ snippet }) => snippet));
  return Object.assign({}, usual, ...cases.map(({ furtherFiles }) => furtherFiles));
}
