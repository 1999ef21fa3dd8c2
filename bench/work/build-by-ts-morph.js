// The job of `generated build`: write a builder for each marked class, and type-check the result.
import { Project } from 'ts-morph';
import { builderText } from './fixtures.js';

const project = new Project({ tsConfigFilePath: 'tsconfig.json' });
const outputs = project.getSourceFiles().flatMap((file) =>
  file
    .getClasses()
    .filter((owner) => owner.getDecorator('Builder'))
    .map((owner) => {
      const fields = owner.getProperties().map((field) => ({ name: field.getName(), type: field.getType().getText() }));
      return [
        file.getFilePath().replace(/ts$/, 'builder.ts'),
        builderText(owner.getName(), `./${file.getBaseNameWithoutExtension()}.js`, fields),
      ];
    }),
);
for (const [path, text] of outputs) project.createSourceFile(path, text);
const errors = project.getPreEmitDiagnostics();
if (errors.length > 0) throw new Error(project.formatDiagnosticsWithColorAndContext(errors));
project.saveSync();
