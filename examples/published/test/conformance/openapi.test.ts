import openapiTS, { astToString } from 'openapi-typescript';
import { describeConformance, type GeneratorFunction } from 'vitest-environment-generated';

const types: GeneratorFunction = async ({ sources }) =>
  astToString(await openapiTS(JSON.parse(sources['api.json']), { silent: true }));

describeConformance(types, {
  format: 'openapi-3.1',
  batch: true,
  // biome-ignore format: as it is printed
  known: [
    '*const/null', '*discriminator/bare-names', '*keyword/any-of-required', '*keyword/open-tuple',
    '*keyword/ref-to-items', '*keyword/ref-to-member', '*keyword/required-in-later-member',
    '*keyword/required-without-property', '*keyword/short-tuple', '*keyword/type-beside-any-of', '*object/free',
    '*object/typed-others', '*tuple/rest', 'field-name/hasOwnProperty', 'field-name/valueOf',
    'graph/json-value/subject-first', 'graph/json-value/subject-last', 'graph/list-of-itself/subject-first',
    'graph/list-of-itself/subject-last', 'type-name/hasOwnProperty',
  ],
});
