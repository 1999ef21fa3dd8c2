// A snapshot's text has no file name, and may be only a part of a file: an expression, a type, some members.
import { isDeclaration } from '../../base/sources/paths.js';
import { SwcError } from '../../typescript/programs/swc.js';
import { parseSource } from '../behavior/changes/changes.js';
import type { ParsedModule } from '../behavior/changes/module.js';
import { nodesIn } from '../behavior/changes/tree.js';

/** A way to make a module of a fragment, and the texts on which it is worth trying. */
interface Frame {
  readonly fits: RegExp;
  around(text: string): string;
}

const bare = (text: string): string => text.replace(/[;,]\s*$/, '');
const asType = (text: string): string => `export type Fragment =\n${bare(text)}\n;`;

const FRAMES: readonly Frame[] = [
  // As a statement, `{ a: string }` would be a block with a label.
  { fits: /^\s*\{/, around: asType },
  { fits: /^\s*\{/, around: (text) => `export default (\n${bare(text)}\n);` },
  { fits: /^/, around: (text) => text },
  // Only now, since in the type `(a) => a` the second `a` would not be the parameter.
  { fits: /^\s*\(/, around: asType },
  { fits: /;/, around: (text) => `export interface Fragment {\n${text}\n}` },
  { fits: /\).*\{/s, around: (text) => `export class Fragment {\n${text}\n}` },
];

const CALL_OR_ARROW = /^(Call|ArrowFunction)Expression$/;

/** Prose, YAML and the like can happen to parse. Code declares, imports or calls something. */
function isCode({ declarations, imports, exports, requests }: ParsedModule): boolean {
  if (declarations.some(({ node }) => node.type === 'LabeledStatement')) return false;
  if (imports.size + exports.size + requests.length > 0) return true;
  return declarations.some(
    ({ names, tree }) => names.length > 0 || nodesIn(tree).some(({ type }) => CALL_OR_ARROW.test(type)),
  );
}

/** Both texts as modules, in the first way that fits both. Undefined if they are not code. */
export function parseFragments(texts: readonly string[]): ParsedModule[] | undefined {
  for (const { around } of FRAMES.filter(({ fits }) => texts.every((text) => fits.test(text)))) {
    for (const path of ['generated.ts', 'generated.tsx']) {
      try {
        const modules = texts.map((text) => parseSource(path, around(text)));
        if (modules.every(isCode)) return modules;
      } catch (error) {
        if (!(error instanceof SwcError)) throw error;
      }
    }
  }
  return undefined;
}

/** The text of a module, with something to compare if it exports nothing: its declarations, or its one expression. */
export function withExports({ path, text, exports, declarations, declaredNames }: ParsedModule): string {
  if (exports.size > 0 || isDeclaration(path) || /\bexports\b/.test(text)) return text;
  if (declaredNames.size > 0) return `${text}\n;export { ${[...declaredNames].join(', ')} };`;
  const [only, another] = declarations;
  if (only?.node.type !== 'ExpressionStatement' || another) return text;
  return `${text.slice(0, only.start)}export default ${text.slice(only.start)}`;
}
