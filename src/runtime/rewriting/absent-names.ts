/** Names that CommonJS has and an ES module lacks, with what to use in their place. */
const INSTEAD: Readonly<Record<string, string>> = {
  require: '`import` or `createRequire`',
  module: '`export`',
  exports: '`export`',
  __dirname: '`import.meta.dirname`',
  __filename: '`import.meta.filename`',
};

export function isCommonJsName(name: string): boolean {
  return Object.hasOwn(INSTEAD, name);
}

function absence(name: string, file: string): ReferenceError {
  return new ReferenceError(
    `${name} is not defined in ES module scope (${file}). Use ${INSTEAD[name]}. If the output is meant to be CommonJS, ` +
      `give TypeScript compilerOptions: { module: 'commonjs' }, and JavaScript a package.json with "type": "commonjs".`,
  );
}

/** Where an ES module looks up such names: among the globals, and failing that in an error with the remedy. */
export function commonJsNamesFor(file: string): object {
  const present = (name: string | symbol): string | symbol => {
    if (name in globalThis) return name;
    throw absence(String(name), file);
  };
  return new Proxy(Object.create(null), {
    get: (_, name) => Reflect.get(globalThis, present(name)),
    set: (_, name, value) => Reflect.set(globalThis, present(name), value),
  });
}
