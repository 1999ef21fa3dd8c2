import { Project } from 'ts-morph';

/** For each interface in `model.ts`, writes a type guard to `guards.ts`. It knows primitive properties only. */
export async function writeGuards(folder: string): Promise<void> {
  const project = new Project({ skipLoadingLibFiles: true });
  const guards = project.createSourceFile(`${folder}/guards.ts`);
  for (const model of project.addSourceFileAtPath(`${folder}/model.ts`).getInterfaces()) {
    const name = model.getName();
    const checks = model
      .getType()
      .getProperties()
      .map((property) => {
        const type = property.getTypeAtLocation(model).getText();
        return `typeof Reflect.get(value, ${JSON.stringify(property.getName())}) === '${type}'`;
      });
    guards.addImportDeclaration({ moduleSpecifier: './model.js', isTypeOnly: true, namedImports: [name] });
    guards.addFunction({
      isExported: true,
      name: `is${name}`,
      parameters: [{ name: 'value', type: 'unknown' }],
      returnType: `value is ${name}`,
      statements: `return ${["typeof value === 'object'", 'value !== null', ...checks].join(' && ')};`,
    });
  }
  await guards.save();
}
