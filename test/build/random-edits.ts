import { existsSync, renameSync, rmSync, symlinkSync } from 'node:fs';
import * as fc from 'fast-check';
import { expect } from 'vitest';
import { folderWith, write } from '../support/folders.js';
import { application, build, watching, withTypeScript } from './application.js';

/**
 * `shapes` is isolating: it describes each marked class, and waits for generated types that the class uses. `index`
 * lists the marked classes of every round, and `summary` is isolating and works on generated files. `beside` writes
 * next to its sources, so its output moves with their folder.
 */
const PROCESSORS = `
  import { code, defineAnnotation, defineProcessor, literal } from 'vitest-environment-generated/processor';
  const [Shape, Listed, Made] = ['Shape', 'Listed', 'Made'].map((name) => defineAnnotation(name));
  const describe = (element) => code\`{ \${element.allMembers.map((each) => code\`\${each.name}: \${each.type}\`)} }\`;
  const shapes = defineProcessor({ name: 'shapes', isolating: true, steps: [{ annotations: [Shape], process(round) {
    for (const element of round.elementsAnnotatedWith(Shape)) {
      console.log('handed', element.name);
      if (element.members.some(({ name }) => name === 'warned')) round.messager.warning('Warned', element);
      if (element.members.some(({ name }) => name === 'refused')) round.messager.error('Refused', element);
      const note = literal(round.filer.readResource('note.txt') ?? '');
      const text = code\`/** @Made */ export interface \${element.name}Shape \${describe(element)} export const note = \${note};\`;
      round.filer.createSource('src/' + element.name + '.shape.ts', text, [element]);
    }
  } }] });
  const summary = defineProcessor({ name: 'summary', isolating: true, annotations: [Made], process(round) {
    for (const element of round.elementsAnnotatedWith(Made))
      round.filer.createResource('out/' + element.name + '.txt', element.members.map(({ type }) => type.kind + type.text).join(), [element]);
  } });
  const Beside = defineAnnotation('Beside');
  const beside = defineProcessor({ name: 'beside', isolating: true, annotations: [Beside], process(round) {
    for (const element of round.elementsAnnotatedWith(Beside))
      round.filer.createSource(element.file.replace('.ts', '.g.ts'), code\`export type All = [\${element}, \${describe(element)}];\`, [element]);
  } });
  const index = defineProcessor({ name: 'index', annotations: [Listed], init: () => [], process(round, all) {
    for (const element of round.elementsAnnotatedWith(Listed)) {
      console.log('listed', element.name);
      all.push(element.name + ': ' + element.allMembers.map(({ name, type }) => name + ' ' + type.text));
    }
    if (round.isLast) round.filer.createSource('src/index.ts', code\`export const index = \${literal(all.join())} as const;\`);
  } });
  export default [shapes, summary, beside, index];
`;

export const project = (files, compilerOptions = {}) =>
  application({
    'tools/names.ts': PROCESSORS,
    'src/a.ts': 'export {};',
    'src/named.ts': 'export {};',
    'tsconfig.json': JSON.stringify({
      compilerOptions: {
        strict: true,
        module: 'nodenext',
        lib: ['es2022'],
        types: [],
        skipLibCheck: true,
        ...compilerOptions,
      },
      include: ['src'],
    }),
    ...files,
  });

function randomFrom(seed) {
  const numbers = fc.sample(fc.noBias(fc.nat()), { seed, numRuns: 5000 });
  return (limit) => numbers.pop() % limit;
}

const FILES = 6;
const TYPES = ['string', 'number', 'boolean', 'string[]', 'Wide'];

function sourceOf(index, { tag, type, base, shape, extra }) {
  return [
    base !== undefined && `import { C${base} } from './c${base}.js';`,
    shape !== undefined && `import type { C${shape}Shape } from './C${shape}.shape.js';`,
    `/** ${tag} */ export class C${index} ${base === undefined ? '' : `extends C${base} `}{`,
    `  f${index}!: ${type};`,
    shape !== undefined && `  s${index}!: C${shape}Shape['f${shape}'];`,
    /^(warned|refused)$/.test(extra) && `  ${extra}?: 1;`,
    '}',
    // Whether these are errors depends on other files.
    base !== undefined && `export const text: string = new C${base}().f${base};`,
    `export const wide: keyof Wide = 'w';`,
    { broken: 'class {', global: `declare global { interface Wide { g${index}: 1 } }`, using: 'using held = null;' }[
      extra
    ],
  ]
    .filter(Boolean)
    .join('\n');
}

/** Edits of every kind, most of them to one field's type, which is what a partial run is for. */
function editor(app, seed) {
  const random = randomFrom(seed);
  const pick = (choices) => choices[random(choices.length)];
  const states = Array.from({ length: FILES }, (_, index) => ({
    tag: ['@Shape', '', '@Shape', '@Shape', '@Listed', '@Shape'][index],
    type: 'string',
    base: { 2: 1, 4: 3 }[index],
    shape: { 5: 2 }[index],
  }));
  const change = (index, changes) => {
    write(app, { [`src/c${index}.ts`]: sourceOf(index, Object.assign(states[index], changes)) });
    return `c${index} ${JSON.stringify(changes)}`;
  };
  const other = (path, text) => {
    write(app, { [path]: text });
    return `${path} ${text}`;
  };
  for (const index of states.keys()) change(index, {});
  const retype = (index) => change(index, { type: pick(TYPES.filter((type) => type !== states[index].type)) });
  const edits = [
    ...Array(7).fill(retype),
    (index) => change(index, { tag: pick(['', '@Shape', '@Listed', '@Shape @Listed']) }),
    (index) => change(index, { base: index > 0 && random(3) > 0 ? random(index) : undefined }),
    (index) =>
      change(index, {
        shape: pick([
          undefined,
          ...[...states.keys()].filter((each) => each < index && states[each].tag.includes('Shape')),
        ]),
      }),
    (index) => change(index, { extra: pick(['warned', 'refused', 'broken', 'global', 'using']) }),
    () => other('src/wide.d.ts', `interface Wide { ${pick(['w', 'v'])}: ${pick(TYPES)} }`),
    (index) => `${other('note.txt', String(random(1000)))}, ${change(index, {})}`,
    () => other('src/user.ts', `import { index } from './index.js'; export const first: '' = index;`),
    () => {
      const isAdded = random(2) === 0;
      write(app, { 'src/late.ts': '/** @Shape */ export class Late {}' });
      if (!isAdded) rmSync(`${app}/src/late.ts`);
      return isAdded ? 'late.ts added' : `late.ts removed, ${retype(0)}`;
    },
  ];
  return () => {
    // What spoils a build is soon undone, or little else would be tried.
    const spoiled = states.findIndex(
      ({ extra, shape }) => extra || (shape !== undefined && !states[shape].tag.includes('Shape')),
    );
    const mended = spoiled >= 0 && random(3) > 0;
    return mended
      ? change(spoiled, states[spoiled].extra ? { extra: undefined } : { shape: undefined })
      : pick(edits)(random(FILES));
  };
}

/** Moves of a folder with its output, and changes to a linked package in the ways that build tools make them. */
function workspaceEditor(app, seed) {
  const random = randomFrom(seed);
  const core = folderWith();
  symlinkSync(core, `${app}/node_modules/core`);
  let entry = 'lib';
  let place = 'src/one';
  let version = 0;
  const emit = (folder) =>
    write(core, {
      [`${folder}/index.d.ts`]: "export * from './in/base.js';",
      [`${folder}/in/base.d.ts`]: `export interface Base { version: ${++version} }`,
    });
  const publish = () =>
    write(core, { 'package.json': JSON.stringify({ name: 'core', exports: `./${entry}/index.js` }) });
  const clean = () => rmSync(`${core}/${entry}`, { recursive: true, force: true });
  const source = () =>
    `import type { Base } from 'core'; /** @Beside */ export interface Moved extends Base { own: ${++version} }`;
  emit(entry);
  publish();
  write(app, { [`${place}/moved.ts`]: source() });
  const edits = {
    rebuilt: () => emit(entry),
    cleaned: () => (existsSync(`${core}/${entry}`) ? clean() : emit(entry)),
    'cleaned and rebuilt': () => [clean(), emit(entry)],
    swapped() {
      emit('.next');
      if (existsSync(`${core}/${entry}`)) renameSync(`${core}/${entry}`, `${core}/.old${version}`);
      renameSync(`${core}/.next`, `${core}/${entry}`);
    },
    'given another entry'() {
      entry = `lib${version}`;
      emit(entry);
      publish();
    },
    moved() {
      const from = place;
      place = `src/place${version}`;
      renameSync(`${app}/${from}`, `${app}/${place}`);
      write(app, { [`${place}/moved.ts`]: source() });
    },
  };
  return () => {
    const name = Object.keys(edits)[random(Object.keys(edits).length)];
    edits[name]();
    return name;
  };
}

const diagnosticsIn = (output) =>
  output.split('\n').filter((line) => line && !/^(handed|listed|generated:) ?/.test(line));
const handedIn = (output) => output.match(/^(handed|listed) /gm)?.length ?? 0;

/** Edits a project at random under watch mode, and compares each result with a clean build's. */
export async function expectCleanResults({ seed, steps, declaration = false, typescript = '', workspace = false }) {
  const app = project({ 'src/wide.d.ts': 'interface Wide { w: 1 }' }, { declaration });
  if (typescript) withTypeScript(app, typescript);
  const editors = [editor(app, seed), ...(workspace ? [workspaceEditor(app, seed)] : [])];
  const { after } = await watching(app);
  const history = [];
  let partialRuns = 0;
  for (let step = 0; step < steps; step++) {
    const report = await after(() => history.push(editors[step % editors.length]()));
    const { output: clean } = await build(app, '--check');
    const said = history.join('\n');
    // It lists every file that differs from what it would write.
    expect(diagnosticsIn(report), said).toEqual(diagnosticsIn(clean));
    expect(clean, said).toMatch(report.includes('nothing written') ? 'nothing written' : /\d+ files? up to date/);
    expect(report, said).not.toContain('not written by this build');
    if (handedIn(report) < handedIn(clean)) partialRuns++;
  }
  if (!workspace) expect(partialRuns, 'builds that saved work').toBeGreaterThan(0);
}
