import type { Files } from '../../base/sources/sources.js';
import type { JsonObject, Model, Shape } from '../shapes/shape.js';
import type { Json, RequestInput, SubjectKind } from '../spec.js';

/** A set of cases. Each has those of the one before it, and a released one never changes. */
export type Edition = 1 | 2;

export interface Value {
  readonly json: Json;
  readonly isAccepted: boolean;
  /** Whether a type must accept or refuse it too, and not only a validator. */
  readonly appliesToTypes: boolean;
  /** For a refusal: the keyword that the value breaks, and where. */
  readonly rule?: string | undefined;
  readonly path?: string | undefined;
}

/** A call of a client, and the request that OpenAPI prescribes for it. */
export interface ExpectedRequest {
  readonly input: Omit<RequestInput, 'name' | 'operation'>;
  readonly method: string;
  /** The path and query. Where the specification allows several, the first is the usual one. */
  readonly targets: readonly string[];
  /** A delimiter that means something else once it is percent-encoded. */
  readonly delimiter?: string | undefined;
  /** `null` for a header that must not be sent. */
  readonly headers: Readonly<Record<string, string | null>>;
  /** For a form, `content` is its pairs, encoded like a query. */
  readonly body?: { readonly type: string; readonly content: Json } | undefined;
}

/** An answer that a server may give to a case's first request. */
export interface ServedResponse {
  readonly status: number;
  /** The `Content-Type`, if there is a body. */
  readonly type?: string;
  readonly body?: string;
  /** Those that the response is declared to have. */
  readonly headers?: Readonly<Record<string, string>>;
  /** What a client must make of the body. Left out for an empty one, an error, or a type that it need not decode. */
  readonly data?: Json;
}

/** What one case adds to a document. Only its format's writer reads the text in it. */
export interface Snippet {
  /** JSON Schemas by name. */
  readonly schemas?: JsonObject;
  readonly paths?: JsonObject;
  /** OpenAPI's other components, by their kind. */
  readonly components?: Readonly<Record<string, JsonObject>>;
  /** Fields of an OpenAPI document itself, such as `info`. They replace the usual ones. */
  readonly root?: JsonObject;
  /** Declarations, in a format that is not JSON. */
  readonly source?: string;
  /** The fields that it adds to GraphQL's `Query`. */
  readonly query?: string;
  /** The same for `Mutation` and `Subscription`. */
  readonly mutation?: string;
  readonly subscription?: string;
  readonly operations?: string;
  /** Only snippets of the same syntax can share a document. */
  readonly syntax?: string;
}

/** What a case tests: a kind of subject, a client's request, or (`none`) only that the output compiles and loads. */
export type Role = SubjectKind | RootRole | PartRole | 'request' | 'none';

/** Operations that generators name otherwise than queries, so that each needs an adapter of its own. */
type RootRole = 'mutation' | 'subscription';

/**
 * A part of an HTTP operation, whose schema has no name. A generator need not give it a type or a validator, so these
 * are judged only where they are found. The user's adapters are for named subjects, and are not asked.
 */
export type PartRole = (typeof PARTS)[number];

export const PARTS = ['query', 'path', 'header', 'body', 'response'] as const;

export function isPart(role: Role): role is PartRole {
  return PARTS.some((part) => part === role);
}

/** What an adapter is told of a subject. */
export function kindOf(role: Role): SubjectKind {
  if (isPart(role)) return 'schema';
  return role === 'mutation' || role === 'subscription' ? 'operation' : (role as SubjectKind);
}

/** Text that the output must keep unchanged, and its place in the schema, such as `description`. */
export interface KeptText {
  readonly place: string;
  readonly text: string;
}

interface Common {
  readonly id: string;
  /** Names that it declares without its subject's name in them. They can collide with another case's. */
  readonly globalNames?: readonly string[] | undefined;
  readonly needsOwnDocument?: boolean | undefined;
  readonly keptText?: KeptText | undefined;
  readonly requests?: readonly ExpectedRequest[] | undefined;
  readonly responses?: readonly ServedResponse[] | undefined;
  /** The files that its document refers to, by path. Only a generator that reads several is given such a case. */
  readonly furtherFiles?: Files | undefined;
}

/** A case before a format has written it and its subject has been given a name. */
export interface CaseTemplate extends Common {
  readonly role?: Role;
  readonly subject?: Shape;
  /** Declares the subject before the types that it refers to. */
  readonly isSubjectFirst?: boolean;
  /** For a case that is written out in its format; `subject` is then only its meaning. */
  readonly snippet?: Snippet;
}

export type TemplateBody = Omit<CaseTemplate, 'id'>;

export interface Case extends Common {
  /** The first edition that has it. A user's own case is in every edition. */
  readonly edition: Edition;
  /** The subject's name. */
  readonly name: string;
  readonly role: Role;
  readonly snippet: Snippet;
  /** The keywords in its snippet, if the format has such. Failures are grouped by them. */
  readonly keywords?: readonly string[] | undefined;
  readonly values: readonly Value[];
  readonly model?: Model | undefined;
  /** Whether it comes from `spec.cases`. */
  readonly isUsers?: boolean;
  /** For a user's case that brings its own files, in place of a snippet. */
  readonly fixture?: Readonly<Record<string, string>>;
}

/** Names from a generator's own output. In `derived`, `§` stands for the subject's name. */
export interface OwnNames {
  /** Helpers, imports and globals. */
  readonly declared: readonly string[];
  /** Names made from a type's, such as `§Schema`. */
  readonly derived: readonly string[];
  /** Members, parameters and variables. */
  readonly inner: readonly string[];
}
