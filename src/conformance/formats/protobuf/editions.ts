// Edition 2023, whose features replace the labels and options of proto2 and proto3, and files without a package.
import type { CaseTemplate } from '../../cases/case.js';
import { graphs } from '../../cases/graphs.js';
import { COMMON_LEAVES } from '../../cases/leaves.js';
import { crossed, POSITIONS } from '../../cases/positions.js';
import {
  BOOLEAN,
  enumOf,
  holding,
  integer,
  list,
  map,
  noted,
  object,
  optional,
  type Shape,
  string,
  withDefault,
} from '../../shapes/shape.js';
import { block } from '../writing.js';
import { SCALARS } from './cases.js';

interface FieldType {
  readonly text: string;
  readonly shape: Shape;
  readonly declares?: string;
}

const colors = (option: string): string =>
  `enum §Color ${block([option, '¤_NONE = 0;', '¤_RED = 1;'].filter(Boolean))}`;
const COLOR = enumOf('¤_NONE', '¤_RED');

const TYPES: Readonly<Record<string, FieldType>> = {
  string: { text: 'string', shape: string() },
  int32: { text: 'int32', shape: integer() },
  bool: { text: 'bool', shape: BOOLEAN },
  int64: { text: 'int64', shape: SCALARS['number/int64'] as Shape },
  bytes: { text: 'bytes', shape: SCALARS['bytes/plain'] as Shape },
  enum: { text: '§Color', shape: COLOR, declares: colors('') },
  'closed-enum': { text: '§Color', shape: COLOR, declares: colors('option features.enum_type = CLOSED;') },
  message: {
    text: '§Item',
    shape: object({ label: optional(string()) }),
    declares: 'message §Item {\n  string label = 1;\n}',
  },
};

interface FieldForm {
  /** `%` stands for the type. */
  readonly text: string;
  shape(type: Shape): Shape;
  /** The types that it is for, if not all. */
  readonly suits?: RegExp;
  /** For a feature that a whole file can have. */
  readonly feature?: string;
}

const PACKABLE = /int|bool|enum/;

const FORMS: Readonly<Record<string, FieldForm>> = {
  explicit: { text: '% value = 1', shape: optional },
  implicit: {
    text: '% value = 1',
    feature: 'field_presence = IMPLICIT',
    shape: (type) => type,
    suits: /^(?!closed|message)/,
  },
  required: {
    text: '% value = 1 [features.field_presence = LEGACY_REQUIRED]',
    shape: (type) => noted(type, { suffix: 'required' }),
  },
  list: { text: 'repeated % value = 1', shape: list },
  expanded: {
    text: 'repeated % value = 1',
    feature: 'repeated_field_encoding = EXPANDED',
    shape: list,
    suits: PACKABLE,
  },
  map: { text: 'map<string, %> value = 1', shape: map },
  delimited: { text: '% value = 1', feature: 'message_encoding = DELIMITED', shape: optional, suits: /message/ },
  'delimited-list': {
    text: 'repeated % value = 1',
    feature: 'message_encoding = DELIMITED',
    shape: list,
    suits: /message/,
  },
  default: { text: '% value = 1 [default = 5]', shape: (type) => withDefault(type, 5), suits: /int32/ },
};

function inEdition([formId, form]: [string, FieldForm], [typeId, type]: [string, FieldType]): CaseTemplate[] {
  if (form.suits?.test(typeId) === false) return [];
  const subject = holding(form.shape(type.shape));
  const source = (option: string): string =>
    [type.declares, `message § ${block([`${form.text.replace('%', type.text)}${option};`])}`]
      .filter(Boolean)
      .join('\n\n');
  const onField = {
    id: `edition/${formId}/${typeId}`,
    subject,
    snippet: { source: source(form.feature ? ` [features.${form.feature}]` : ''), syntax: '2023' },
  };
  if (!form.feature || !/int32|message/.test(typeId)) return [onField];
  const wholeFile = `edition = "2023";\npackage conformance;\noption features.${form.feature};\n\n${source('')}`;
  return [
    onField,
    { id: `edition/whole-file/${formId}/${typeId}`, subject, snippet: { source: wholeFile }, needsOwnDocument: true },
  ];
}

/** In such a file a type's full name starts with its own, which code that cuts off the package gets wrong. */
function withoutPackage(): CaseTemplate[] {
  const leaves = Object.entries({ ...COMMON_LEAVES, ...SCALARS }).filter(([id]) =>
    /^(ref|enum|object\/inline|well-known)/.test(id),
  );
  return [
    ...crossed(POSITIONS, ['required', 'list', 'map'], Object.fromEntries(leaves)),
    ...graphs().filter(({ id }) => id.startsWith('cycle/self/')),
  ].map((template) => ({ ...template, id: `no-package/${template.id}` }));
}

const SERVICE: CaseTemplate = {
  id: 'no-package/service',
  subject: object({ label: string() }),
  snippet: {
    source: 'message § {\n  string label = 1;\n}\n\nservice §Service {\n  rpc Read(.§) returns (stream §);\n}',
    syntax: 'no-package',
  },
};

/** A generator that writes out descriptors must escape the text of an option. */
const OWN_OPTIONS: CaseTemplate = {
  id: 'edition/own-options',
  subject: object({ label: optional(string()) }),
  needsOwnDocument: true,
  snippet: {
    source: [
      'edition = "2023";\npackage conformance;\nimport "google/protobuf/descriptor.proto";',
      'extend google.protobuf.FieldOptions {\n  string ¶_note = 50001;\n}',
      'message § {\n  string label = 1 [(¶_note) = "it\'s \\"a\\" `b` \\\\ */\\n"];\n}',
    ].join('\n\n'),
  },
};

export function editionTemplates(): CaseTemplate[] {
  const editions = Object.entries(FORMS).flatMap((form) =>
    Object.entries(TYPES).flatMap((type) => inEdition(form, type)),
  );
  return [...editions, OWN_OPTIONS, ...withoutPackage(), SERVICE];
}
