// A cause as a small project that `tsc -p` opens.
import { isCode, isTypeScript, relativePath } from '../../base/sources/paths.js';
import type { Settings } from '../../fixture/pipeline/options.js';
import { compilersFor } from '../../typescript/programs/compilers.js';
import { ownOptions } from '../../typescript/programs/options.js';
import { withoutSuppressions } from '../../typescript/programs/suppressions.js';
import type { Document } from '../run/document.js';

const CONFIG = 'tsconfig.json';

const json = (value: unknown): string => `${JSON.stringify(value, null, 2)}\n`;

function configOf({ all }: Document, settings: Settings, folder: string): object {
  const fromHere = (file: string): string => relativePath(folder, file).replace(/^(?!\.\.\/|\/|\w:)/, './');
  const typed = [...all.keys()].filter(isTypeScript);
  const files = typed.length > 0 ? typed : [...all.keys()].filter(isCode);
  const aliases = Object.entries(settings.alias).map(([specifier, file]) => [specifier, [fromHere(file)]]);
  return {
    ...(settings.tsconfig && { extends: fromHere(settings.tsconfig) }),
    compilerOptions: {
      ...ownOptions(settings),
      ...(typed.length === 0 && { allowJs: true }),
      ...(aliases.length > 0 && { paths: Object.fromEntries(aliases) }),
      ...(settings.tsconfig && { rootDir: fromHere(settings.root), composite: false, incremental: false }),
      noEmit: true,
    },
    files,
    include: [],
    // With this, tsc accepts a project without files, as when the generator has thrown.
    ...(files.length === 0 && { references: [] }),
  };
}

/** The input and the output as they were checked, by path. `folder` is where they will lie. */
export function projectOf(document: Document, settings: Settings, folder: string): Map<string, string> {
  const unsuppressed =
    settings.suppressions === 'ignore'
      ? withoutSuppressions(compilersFor(settings, folder).native.session, document.files, ['nocheck', 'ignore'])
      : [];
  const own = [...document.all, ...unsuppressed].map(([path, text]): [string, string] => [
    path === CONFIG ? 'tsconfig.fixture.json' : path,
    text,
  ]);
  return new Map([
    ['package.json', json({ type: 'module' })],
    ...own,
    [CONFIG, json(configOf(document, settings, folder))],
  ]);
}
