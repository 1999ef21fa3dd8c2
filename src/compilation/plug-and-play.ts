import type { Diagnostic } from '../diagnostics/diagnostic.js';
import { misuse } from '../diagnostics/misuse.js';
import { engine } from '../engine/load.js';
import { joinPath } from '../sources/absolute-paths.js';
import { isRelativeSpecifier } from '../sources/paths.js';

/** "Cannot find module" in its three wordings, and "Cannot find type definition file". Each quotes the name first. */
const NOT_FOUND = new Set([2307, 2792, 2882, 2688]);

function isInstalled(specifier: string, root: string): boolean {
  const from = joinPath(root, 'package.json');
  try {
    return engine().requireFrom(from)('pnpapi').resolveToUnqualified(specifier, from) !== null;
  } catch {
    return false;
  }
}

/** Throws if TypeScript has missed a package only because Yarn keeps it in a zip file: that is no fault of the code. */
export function rejectPlugAndPlay(diagnostics: readonly Diagnostic[], root: string): void {
  if (!process.versions.pnp) return;
  for (const { code = 0, message } of diagnostics) {
    const name = NOT_FOUND.has(code) ? message.split("'")[1] : undefined;
    if (!name || isRelativeSpecifier(name) || ![name, `@types/${name}`].some((each) => isInstalled(each, root)))
      continue;
    throw misuse(
      `TypeScript cannot read the package '${name}' under Yarn's Plug'n'Play. Put \`nodeLinker: node-modules\` in .yarnrc.yml, and run \`yarn install\`.`,
    );
  }
}
