import { generate } from 'ts-to-zod';
import { describeConformance, type GeneratorFunction } from 'vitest-environment-generated';

const toZod: GeneratorFunction = ({ sources }) =>
  generate({ sourceText: sources['schema.ts'] }).getZodSchemasFile('./schema.js');

describeConformance(toZod, {
  format: 'typescript',
  allowRejection: true,
  // biome-ignore format: as it is printed
  known: [
    '*enum/from-constant', '*extends/index-signature', '*spelling/in-namespace', '*spelling/merged',
    '*spelling/template', '*spelling/template-of-unions', '*tuple/leading-rest', '*tuple/optional',
    '*tuple/readonly', '*utility/conditional', '*utility/exclude', '*utility/extract', '*utility/index-of-array',
    '*utility/index-of-optional', '*utility/index-of-tuple', '*utility/keyof', '*utility/mapped',
    '*utility/non-nullable', '*utility/partial-of-omit', '*utility/partial-record', 'collision/type/1st+_1st',
    'collision/type/_id+id+id_', 'collision/type/class+class_+_class', 'collision/type/user+User+USER',
    'collision/type/userID+userId', 'collision/type/userId+user_id', 'extends/parent-holds-child',
    'field-name/required/__proto__', 'nullable/const/empty-array', 'optional/const/empty-array', 'readonly/*',
    'type-name/Date',
  ],
});
