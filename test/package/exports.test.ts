// A change here is a change to the public API.
import ts from 'typescript6';
import { expect, it } from 'vitest';
import { folderWith, link, REPOSITORY, read, treeOf } from '../support/folders.js';
import { node } from '../support/processes.js';

const CORE = `awkward behaviorTester checkConformance command compile contract fromDirectory onDisk source
  BehaviorTester CaseResult Cause Check Compilation CompileOptions ConformanceCase ConformanceReport ConformanceSpec
  Consumer Contract Diagnostic Format GeneratorFunction Generators Namespace Preset
  Query Sources`;
const ANNOTATION = 'defineAnnotation Annotation AnnotationDecorator ClassReference';
const ELEMENTS = `Accessor Class Constructor Enum EnumMember Field Function Interface Member Method Module Namespace
  Parameter TypeAlias TypeParameter Variable`.replace(/\w+/g, '$&Element');
const TYPES = `Array Declared Enum Function Intersection Keyword Literal Object Other Template Tuple Union
  Unresolved`.replace(/\w+/g, '$&Type');

const EXPORTS = {
  '.': `default describeConformance describeGenerated ${CORE}`,
  './core': CORE,
  './jest': `describeConformance describeGenerated ${CORE}`,
  './jest-environment': 'default',
  './laws': 'comparatorLaws equalityLaws property roundTripLaws',
  './annotation': ANNOTATION,
  './vite': 'default PluginOptions',
  './processor': `code comment defineProcessor globalOf identifier importOf literal propertyAccess propertyKey
    typeParametersOf value Code CodeValue Filer Messager ProcessingEnvironment Processor Round Step
    DecoratorArgument DecoratorUse DocTag Position TypePredicate
    Element ElementKind Modifier Type TypeVariable Property IndexSignature Signature ${ELEMENTS} ${TYPES} ${ANNOTATION}`,
};

const { exports } = JSON.parse(read(REPOSITORY, 'package.json'));

it('has these entry points', () => {
  expect(Object.keys(exports).sort()).toEqual([...Object.keys(EXPORTS), './package.json'].sort());
});

it.each(Object.entries(EXPORTS))('exports these values and types from %s', (entry, names) => {
  const file = `${REPOSITORY}/${exports[entry].import.types}`;
  const program = ts.createProgram([file], { noLib: true, types: [], module: ts.ModuleKind.NodeNext });
  const checker = program.getTypeChecker();
  const found = checker.getExportsOfModule(checker.getSymbolAtLocation(program.getSourceFile(file)));
  expect(found.map(({ name }) => name).sort()).toEqual(names.split(/\s+/).sort());
});

it.each([
  ['annotation', /annotation\.cjs$/],
  ['processor', /dist\/(?!engine)/],
])('loads no compiler or dependency with /%s', async (entry, allowed) => {
  const script = `require('vitest-environment-generated/${entry}'); console.log(Object.keys(require.cache).join('\\n'))`;
  const loaded = (await node(['-e', script], link(folderWith()))).output.trim().split('\n');
  expect(loaded.filter((file) => !allowed.test(file))).toEqual([]);
});

it('imports nothing in /annotation, which browsers load', () => {
  expect(read(REPOSITORY, 'dist/annotation.js')).not.toMatch(/^import\b/m);
});

it('says in each file with parts of TypeScript whose they are, and that they are changed', () => {
  const files = Object.entries(treeOf(`${REPOSITORY}/dist`));
  // The client is minified, and has no comments that name its modules.
  const withParts = files.filter(
    ([, text]) => text.includes('getCachedSourceFile') || /^\s*\/\/(#region)? node_modules\/typescript\//m.test(text),
  );
  expect(withParts.map(([name]) => name)).toContain('typescript-client.script.js');
  expect(withParts.filter(([, text]) => !/Microsoft.*\n.*Changed by/.test(text)).map(([name]) => name)).toEqual([]);
});
