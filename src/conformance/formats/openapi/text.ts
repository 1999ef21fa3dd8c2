// The places for text that OpenAPI has besides those in its schemas.
import { awkward } from '../../../checks/contracts/awkward.js';
import type { TextCases } from '../../cases/text.js';
import { type TextPlace, unchanged } from '../../cases/text-places.js';
import { schemaText } from '../json-schema/cases.js';
import type { Dialect } from '../json-schema/writer.js';
import { awkwardFormField, awkwardOperation, awkwardParameters } from './requests.js';

const NAMES = awkward.names.filter((name) => name !== '');
/** What clients like to call their own arguments and variables. */
const CLIENT_NAMES = ['body', 'data', 'options', 'params', 'query', 'url', 'path', 'headers', 'config', 'signal'];
const MOST_OWN_PATH_PARAMETERS = 15;

const PLACES: Readonly<Record<string, TextPlace>> = {
  operation: {
    family: 'operation-name',
    texts: NAMES,
    template: (name) => awkwardOperation([name]),
    ownNames: ({ declared }) => declared.filter((name) => /^[a-z]/.test(name)),
  },
  parameter: {
    family: 'parameter-name',
    texts: [...NAMES, 'filter[name]', 'ids[]', 'a&b', 'my\\table'],
    template: (name) => awkwardParameters('query', [name]),
    kept: unchanged,
  },
  'header-parameter': {
    family: 'parameter-name/header',
    texts: ['class', 'x_snake', '1st', "it's", 'a.b', '$ref'],
    template: (name) => awkwardParameters('header', [name]),
  },
  'form-field': {
    family: 'field-name/form',
    texts: ['class', 'snake_case', '1st', "it's", 'a.b', 'ids[]', 'two words', 'größe'],
    template: awkwardFormField,
  },
  'path-parameter': {
    family: 'parameter-name/path',
    texts: [
      ...CLIENT_NAMES,
      'class',
      'default',
      'kebab-case',
      'snake_case',
      'PascalCase',
      'a.b',
      '1st',
      '$ref',
      'größe',
      'constructor',
    ],
    template: (name) => awkwardParameters('path', [name]),
    ownNames: ({ inner }) => inner.slice(0, MOST_OWN_PATH_PARAMETERS),
  },
};

export function openApiText(dialect: Dialect): TextCases {
  const { syntax, places } = schemaText(dialect);
  return {
    syntax,
    places: { ...places, ...PLACES },
    collisions: {
      operation: (names) => awkwardOperation(names.map((name) => `¶_${name}`)),
      parameter: (names) => awkwardParameters('query', names),
    },
  };
}
