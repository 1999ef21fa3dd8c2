// V8's code cache works for scripts, but before Node 22 not for ES modules. So the large chunks of the ES build become
// scripts that hold one function, each behind a small module with the chunk's imports and exports.
import { parseAst } from 'rolldown/parseAst';

function findNodes(value, test, found = []) {
  if (test(value)) found.push(value);
  for (const child of Object.values(value)) if (typeof child === 'object' && child) findNodes(child, test, found);
  return found;
}

/** What a script has in the place of syntax that only a module may have: the end of that syntax, and the new text. */
function replacementOf(node) {
  if (node.type === 'ImportDeclaration' || node.type === 'ExportNamedDeclaration') return [node.end, ''];
  if (node.type === 'MetaProperty' && node.meta.name === 'import') return [node.end, '$importMeta'];
  if (node.type === 'ImportExpression') return [node.start + 'import'.length, '$import'];
  return undefined;
}

/** V8 holds a script in two bytes a character if a single one needs them. */
function inAscii(code) {
  const isBeyondAscii = ({ start, end }) => /\P{ASCII}/u.test(code.slice(start, end));
  const tagged = findNodes(parseAst(code), ({ type }) => type === 'TaggedTemplateExpression');
  if (tagged.some(isBeyondAscii)) throw new Error('A tagged template would see the escapes in its raw text.');
  return code.replace(/[\x80-\uffff]/g, (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`);
}

function split(chunk, scriptName, runner) {
  const { code } = chunk;
  const program = parseAst(code);
  const imports = program.body.filter(({ type }) => type === 'ImportDeclaration');
  const imported = imports.flatMap(({ specifiers }) => specifiers.map(({ local }) => local.name));
  const exported = program.body.flatMap((node) => (node.type === 'ExportNamedDeclaration' ? node.specifiers : []));
  const variables = program.body.flatMap((node) => (node.kind === 'let' ? node.declarations : []));
  const changing = exported.find(({ local }) => variables.some(({ id }) => id.name === local.name));
  if (changing) throw new Error(`${chunk.name} exports the variable ${changing.local.name}, which would be copied.`);

  let [body, position] = ['', 0];
  for (const node of findNodes(program, replacementOf).sort((a, b) => a.start - b.start)) {
    const [end, text] = replacementOf(node);
    body += code.slice(position, node.start) + text;
    position = end;
  }
  const values = exported.map(({ local }) => local.name);
  const script = `(function (${['$importMeta', '$import', ...imported]}) {'use strict';
${body}${code.slice(position)}
return [${values}];
})`;
  const module = [
    `import { runScript as $runScript } from './${runner}';`,
    ...imports.map(({ start, end }) => code.slice(start, end)),
    'const $import = (specifier) => import(/* @vite-ignore */ specifier);',
    `const [${values.map((_, index) => `$${index}`)}] = $runScript('${scriptName}')(${['import.meta', '$import', ...imported]});`,
    `export { ${exported.map((each, index) => `$${index} as ${each.exported.name}`)} };\n`,
  ].join('\n');
  return { script, module };
}

/** A plugin that does this to the chunks with these names. `runner` is the chunk that exports `runScript`. */
export const cachedChunks = (names, runner) => ({
  name: 'cached-chunks',
  generateBundle(_, files) {
    const chunkNamed = (name) => Object.values(files).find((each) => each.name === name && !each.isEntry);
    for (const name of names) {
      const chunk = chunkNamed(name);
      const loaded = new Set(chunk.imports);
      for (const file of loaded) for (const next of files[file]?.imports ?? []) loaded.add(next);
      if (loaded.has(chunk.fileName)) throw new Error(`The chunk ${name} is in a circle, so it needs live bindings.`);
      const fileName = `${name}.script.js`;
      const { script, module } = split(chunk, fileName, chunkNamed(runner).fileName);
      this.emitFile({ type: 'asset', fileName, source: inAscii(script) });
      chunk.code = module;
    }
  },
});
