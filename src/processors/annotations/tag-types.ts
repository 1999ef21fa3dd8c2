import type { Diagnostic, Place } from '../../base/diagnostics/diagnostic.js';
import { compiledName } from '../../base/sources/paths.js';
import { Workspace } from '../../base/sources/workspace.js';
import type { NativeCompiler } from '../../typescript/programs/native.js';
import { withProgram } from '../../typescript/programs/program.js';
import type { Annotation } from '../elements/annotation.js';
import { definitionFile } from './identity.js';

/** A JSDoc tag with arguments in JSON. */
export interface TagUse {
  readonly annotation: Annotation;
  readonly given: object;
  readonly place: Place;
}

/** The compiler's codes for a value that does not fit. Any other means that the definition could not be reached. */
const WRONG_VALUE = new Set(
  Object.values({
    notAssignable: 2322,
    notAssignableButSimilar: 2820,
    unknownProperty: 2353,
    unknownPropertyButSimilar: 2561,
    missingProperty: 2741,
    missingProperties: 2739,
    manyMissingProperties: 2740,
  }),
);

/** Has TypeScript check tags' arguments against the types of their definitions, where those are exported. */
export function checkTagTypes(compiler: NativeCompiler, workspace: Workspace, uses: readonly TagUse[]): Diagnostic[] {
  const checkable = uses.filter(({ annotation }) => definitionFile(annotation) !== undefined);
  if (checkable.length === 0) return [];
  const lines = checkable.map(({ annotation, given }, index) => {
    const module = JSON.stringify(compiledName(definitionFile(annotation) ?? ''));
    const type = `Partial<NonNullable<(typeof import(${module}))[${JSON.stringify(annotation.annotationName)}]['arguments_']>>`;
    return `export const use${index}: ${type} = ${JSON.stringify(given)};`.replace(/[\u2028\u2029]/g, ' ');
  });
  const withTags = new Workspace({ ...workspace, diskSources: [], files: new Map([['.tags.mts', lines.join('\n')]]) });
  const found = withProgram(compiler.open(withTags), (program) =>
    program.diagnostics([withTags.absolute('.tags.mts')]),
  );
  return found.flatMap(({ code = 0, line = 0, message }) => {
    const use = checkable[line - 1];
    if (!use || !WRONG_VALUE.has(code)) return [];
    return [
      {
        severity: 'error',
        origin: 'generator',
        message: `@${use.annotation.annotationName} has a wrong argument: ${message}`,
        ...use.place,
      },
    ];
  });
}
