import type { Rule } from '../../base/diagnostics/misuse.js';
import type { Files } from '../../base/sources/sources.js';
import type { CaseTemplate, Edition, Role, Snippet } from '../cases/case.js';
import type { TextCases } from '../cases/text.js';
import type { Shape } from '../shapes/shape.js';
import type { ValueRules } from '../shapes/value-rules.js';
import type { ConformanceCase, DeclaredOperation, Json } from '../spec.js';

/** How cases are written in one format. */
export interface Writer {
  /** Calls `unsupported` if the format cannot express the subject. */
  write(subject: Shape, template: CaseTemplate): Snippet;
  writeUsersCase(own: ConformanceCase, name: string): Snippet;
  /** The files that a generator is given for these cases. */
  document(snippets: readonly Snippet[]): Files;
  /** A case's input as a report shows it, without what every document has. */
  show(snippet: Snippet, role: Role): string;
  /** The keywords by which failures are grouped. Without this, they are grouped by the kinds of shape. */
  keywordsIn?(snippet: Snippet): string[];
}

/** One way to encode a value. */
export interface Encoding {
  /** What sets it apart, such as "its fields in reverse order". Empty for the usual way. */
  readonly how: string;
  readonly bytes: Uint8Array;
}

/** A subject's binary form. Values that mean the same have the same `meaning`, as JSON and as bytes. */
export interface WireFormat {
  /** What a parser must accept for these values, the usual encodings first. None for a value that has no encoding. */
  encodingsOf(values: readonly Json[]): (Encoding & { readonly json: Json })[];
  /** Undefined if it is no value of the subject. */
  meaningOfJson(json: Json): string | undefined;
  /** Throws with the reason if they are malformed. */
  meaningOfBytes(bytes: Uint8Array): string;
}

/** All that the rest of conformance knows of a format. */
export interface FormatDefinition {
  /** The files that a generator is given, for the command's help. */
  readonly input: string;
  /** Whether a document can have more than one subject. */
  readonly holdsManySubjects: boolean;
  /** Whether it describes HTTP requests. */
  readonly hasRequests: boolean;
  /** For a format with requests: what one of a case's operations declares. */
  declaredOperation?(snippet: Snippet, name: string): DeclaredOperation;
  /** For a format with a binary form: that of the subject of this name, if the files have one. */
  wireFormatOf?(files: Files, name: string): WireFormat | undefined;
  /** For a format with fragments: those whose data a case's result can hold. */
  fragmentsSpreadIn?(snippet: Snippet): string[];
  /** Whether a header's value may be percent-encoded. */
  readonly allowsEncodedHeaders?: boolean;
  /** What a user's case may have for these. */
  readonly usersCase: { readonly schema: Rule; readonly operations?: Rule };
  readonly writer: Writer;
  readonly text: TextCases;
  /** The cases that each edition adds. The plainest comes first. */
  readonly templates: Readonly<Record<Edition, () => CaseTemplate[]>>;
  /** The cases that have `furtherFiles`. */
  inSeveralFiles(): CaseTemplate[];
  rulesFor(template: CaseTemplate): ValueRules;
  /**
   * Only for a format whose generators may hold a value in another form than its JSON: whether they have no such
   * freedom in this case, so that its type can be checked.
   */
  looksLikeJson?(template: CaseTemplate): boolean;
}
