import { basename } from 'node:path';
import { Project } from 'ts-morph';
import { builderText, validators } from './fixtures.js';
import { load, OPTIONS } from './load.js';

const fieldsIn = (owner) =>
  owner.getProperties().map((field) => ({ name: field.getName(), type: field.getType().getText() }));

export function compileByTsMorph(sources) {
  const project = new Project({ useInMemoryFileSystem: true, compilerOptions: OPTIONS });
  if ('item.ts' in sources) {
    project.createSourceFile('/builder/annotations.d.ts', 'export function Builder(...given: unknown[]): void;');
    const owner = project
      .createSourceFile('/virtual/item.ts', sources['item.ts'])
      .getClass((each) => each.getDecorator('Builder'));
    project.createSourceFile('/virtual/generated.ts', builderText(owner.getName(), './item.js', fieldsIn(owner)));
  } else {
    project.createSourceFile('/virtual/generated.ts', validators({ sources })['generated.ts']);
  }
  const errors = project.getPreEmitDiagnostics();
  if (errors.length > 0) throw new Error(project.formatDiagnosticsWithColorAndContext(errors));
  return load(
    Object.fromEntries(
      project
        .emitToMemory()
        .getFiles()
        .map(({ filePath, text }) => [basename(filePath), text]),
    ),
  );
}
