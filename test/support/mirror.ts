// A processor that writes the type of every exported member of a library, and has the compiler compare each with the original.
import { join } from 'node:path';
import ts from 'typescript6';
import { compile } from 'vitest-environment-generated';
import { code, defineProcessor, literal, typeParametersOf } from 'vitest-environment-generated/processor';

/** The exports of each module, those of its namespaces too, as another compiler lists them. */
function exportsOf(root: string, modules: string[], types: string[]) {
  const entry = join(root, 'entry.ts');
  const options = { module: ts.ModuleKind.Preserve, types, typeRoots: [join(root, 'node_modules/@types')] };
  const host = ts.createCompilerHost(options);
  const text = modules.map((name, index) => `import * as m${index} from '${name}';`).join('\n');
  const { readFile } = host;
  host.readFile = (file) => (file === entry ? text : readFile(file));
  const program = ts.createProgram([entry], options, host);
  const checker = program.getTypeChecker();
  const seen = new Set();
  const namesIn = (module, prefix) =>
    checker.getExportsOfModule(module).flatMap((exported) => {
      const symbol = exported.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(exported) : exported;
      if (seen.has(symbol) || symbol.flags & ts.SymbolFlags.ClassMember) return [];
      seen.add(symbol);
      const name = prefix + exported.name;
      return [name, ...(symbol.flags & ts.SymbolFlags.Module ? namesIn(symbol, `${name}.`) : [])];
    });
  return program
    .getSourceFile(entry)
    .statements.flatMap(({ moduleSpecifier }) =>
      namesIn(checker.getSymbolAtLocation(moduleSpecifier), '').map((name) => [moduleSpecifier.text, name]),
    );
}

/** What there is to write of an export: `original` is its type by way of the export's own name. */
function subjectsOf(element, module, name) {
  const path = `import('${module}').${name}`;
  const id = `${module} ${name}`;
  const value = `(typeof import('${module}'))${name
    .split('.')
    .map((each) => `['${each}']`)
    .join('')}`;
  if (element.kind === 'function' || element.kind === 'variable') return [{ id, element, original: value }];
  if (!['class', 'interface', 'typeAlias'].includes(element.kind)) return [];
  const generics = element.typeParameters.length > 0 ? `<${element.typeParameters.map((each) => each.name)}>` : '';
  const isShown = ({ kind, name, modifiers }) =>
    kind !== 'constructor' && !name.startsWith('[') && !modifiers.some((each) => /private|protected/.test(each));
  return element.members.filter(isShown).map((member) => {
    const isStatic = member.modifiers.includes('static');
    return {
      id: `${id}${isStatic ? '.' : '#'}${member.name}`,
      element: member,
      owner: element,
      original: `${isStatic ? value : path + generics}[${literal(member.name)}]`,
    };
  });
}

/** Whether a member's type was written as that member's, which cannot be wrong and so proves little. */
function refersBack({ element }) {
  const text = String(code`${element.type}`);
  return text.endsWith(`['${element.name}']`) || (text.startsWith('typeof ') && text.endsWith(element.name));
}

/** The compiler relates two conditional types only if what follows `extends` is identical, so `any` does not pass. */
const comparison = ({ id, element, owner, original }, index) => code`
  // ${id}
  export function same${index}${owner ? typeParametersOf(owner) : ''}(
    written: <Any>() => Any extends (${element.type}) ? 1 : 2,
  ): <Any>() => Any extends (${original}) ? 1 : 2 {
    return written;
  }
`;

/** `imports` are what the one source imports; `modules` are mirrored. */
export async function mirror(root: string, { modules, imports = modules, types = [] }) {
  const names = exportsOf(root, modules, types);
  const sources = imports.map((name) => `import type {} from '${name}';`).join('\n') || 'export {};';
  const options = { root, timeout: 280_000, compilerOptions: { types, lib: ['esnext', 'dom'] } };
  const ids: string[] = [];
  const run = (write) => {
    const process = (round) => {
      if (round.number > 1) return;
      const subjects = names.flatMap(([module, name]) => {
        const element = round.findElement(name, module);
        if (!element) throw new Error(`${name} was not found in ${module}`);
        return subjectsOf(element, module, name);
      });
      write(subjects, round);
    };
    return compile(defineProcessor({ name: 'mirror', annotations: '*', process }), sources, options);
  };

  // A type that cannot be written holds back its file, so each is first tried in a file of its own.
  const trial = await run((subjects, { filer, messager }) => {
    for (const subject of subjects)
      filer.createSource(
        `${ids.push(subject.id) - 1}.ts`,
        code`// @ts-nocheck
${comparison(subject, 0)}`,
      );
    messager.error('The trial is over');
  });
  const refused = new Map<string, string>();
  for (const { message, cause } of trial.errors.filter(
    ({ message, origin }) => origin !== 'typescript' && message !== 'The trial is over',
  )) {
    const index = /cannot be written to (\d+)\.ts/.exec(message)?.[1];
    if (index === undefined) throw cause ?? new Error(message);
    refused.set(ids[index], message);
  }

  let byName = 0;
  const { errors, files } = await run((subjects, { filer }) => {
    const written = subjects.filter(({ id }) => !refused.has(id));
    byName = written.filter(refersBack).length;
    filer.createSource('mirror.ts', code`${written.map(comparison)}`);
  });
  const lines = files['mirror.ts'].split('\n');
  const wrong = errors.map(({ line, message }) => {
    const start = lines.findLastIndex((text, index) => index < line && text.startsWith('// '));
    return `${lines.slice(start, start + 3).join('\n')}\n${message}`;
  });
  return { members: ids.length, refused: Object.fromEntries(refused), wrong, byName };
}
