import type { Json, RequestInput, SubjectKind } from '../spec.js';
import type { JsonObject, Model, Shape } from './shape.js';

export interface Value {
  readonly json: Json;
  readonly isAccepted: boolean;
  /** Whether a type must give the same judgement. */
  readonly bindsTypes: boolean;
  /** For a refusal: the keyword that the value breaks, and where. */
  readonly rule?: string | undefined;
  readonly path?: string | undefined;
}

/** A call of a client, and the request that OpenAPI prescribes for it. */
export interface Call {
  readonly input: Omit<RequestInput, 'name'>;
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

/** One case's share of a document. */
export interface Part {
  /** JSON Schemas by name. */
  readonly schemas?: JsonObject;
  readonly paths?: JsonObject;
  /** OpenAPI's other components, by their kind. */
  readonly components?: Readonly<Record<string, JsonObject>>;
  /** Declarations, in a format that is not JSON. */
  readonly source?: string;
  /** The fields that it adds to GraphQL's `Query`. */
  readonly query?: string;
  readonly operations?: string;
  /** Only parts of the same syntax can share a document. */
  readonly syntax?: 'proto2' | 'proto3';
}

/** `none` is a case without a subject. */
export type Role = SubjectKind | 'request' | 'none';

/** Text in a place, which the output must keep. */
export interface PlacedText {
  readonly place: string;
  readonly text: string;
}

interface Common {
  readonly id: string;
  /** Names that it declares and that are not made from its subject's, so that they can touch other cases. */
  readonly claims?: readonly string[] | undefined;
  /** Whether it needs a document to itself. */
  readonly isApart?: boolean | undefined;
  readonly placed?: PlacedText | undefined;
  readonly calls?: readonly Call[] | undefined;
}

/** A case before it is put into a format. */
export interface Draft extends Common {
  readonly role?: Role;
  readonly subject?: Shape;
  /** Declares the subject before the types that it refers to. */
  readonly isSubjectFirst?: boolean;
  /** For a case that is written out in its format; `subject` is then only its meaning. */
  readonly part?: Part;
}

export interface Case extends Common {
  /** The subject's. */
  readonly name: string;
  readonly role: Role;
  readonly part: Part;
  readonly values: readonly Value[];
  readonly model?: Model | undefined;
}

/** Names from a generator's own output. In `derived`, `§` stands for the subject's name. */
export interface OwnNames {
  readonly declared: readonly string[];
  readonly derived: readonly string[];
  readonly inner: readonly string[];
}
