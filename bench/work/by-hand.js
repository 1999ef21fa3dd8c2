// The harness that generators' authors write themselves on TypeScript's JavaScript API.
import { createRequire } from 'node:module';
import { basename } from 'node:path';
import { builderText, validators } from './fixtures.js';
import { DIR, load, OPTIONS } from './load.js';

const ts = createRequire(import.meta.url)('typescript6');
const parsed = new Map();

function programOf(files, isTuned) {
  const disk = ts.createCompilerHost(OPTIONS);
  const own = (file) => (file.startsWith(DIR) ? files[basename(file)] : undefined);
  const host = {
    ...disk,
    fileExists: (file) => own(file) !== undefined || disk.fileExists(file),
    directoryExists: (folder) => folder === DIR || ts.sys.directoryExists(folder),
    getSourceFile(file, how) {
      if (own(file) !== undefined) return ts.createSourceFile(file, own(file), how);
      if (!isTuned || !parsed.has(file)) parsed.set(file, disk.getSourceFile(file, how));
      return parsed.get(file);
    },
  };
  return ts.createProgram(
    Object.keys(files)
      .filter((name) => name.endsWith('.ts'))
      .map((name) => `${DIR}/${name}`),
    OPTIONS,
    host,
  );
}

function builder(sources, isTuned) {
  const program = programOf(sources, isTuned);
  const checker = program.getTypeChecker();
  const owner = program.getSourceFile(`${DIR}/item.ts`).statements.find((node) => ts.getDecorators(node)?.length);
  const fields = owner.members.map((member) => ({
    name: member.name.text,
    type: checker.typeToString(checker.getTypeAtLocation(member)),
  }));
  return { 'generated.ts': builderText(owner.name.text, './item.js', fields) };
}

export function compileByHand(sources, isTuned) {
  const program = programOf(
    { ...sources, ...('item.ts' in sources ? builder(sources, isTuned) : validators({ sources })) },
    isTuned,
  );
  const errors = ts.getPreEmitDiagnostics(program);
  if (errors.length > 0) throw new Error(ts.flattenDiagnosticMessageText(errors[0].messageText, '\n'));
  const compiled = {};
  for (const file of program.getRootFileNames()) {
    program.emit(program.getSourceFile(file), (name, text) => {
      compiled[basename(name)] = text;
    });
  }
  return load(compiled);
}
