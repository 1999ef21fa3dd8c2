// The types that a processor asks for as text. Each probe goes at the end of the file whose names it needs, where it
// moves no other node. The program that has them is never checked.
import { SyntaxKind as K, NodeFlags } from 'typescript/ast';
import type { API } from 'typescript/sync';
import type { Workspace } from '../../base/sources/workspace.js';
import { findNode } from '../../typescript/programs/walk.js';
import { declarationsOf, type Probe, propertyProbe, withProbes } from '../../typescript/types/probes.js';
import type { CompilerView } from './compiler-view.js';
import { keywordsOf, parseTemporarily, type Syntax } from './syntax.js';

/** The file for probes that see only globals. */
const OWN_FILE = '.probes.mts';

/** Whether some text is one type and nothing else. */
export function isTypeText(api: API, text: string): boolean {
  const file = parseTemporarily(api, 'type.ts', `let it: ${text}\n;`);
  const isSound = !findNode(file, (node) => node !== file && (node.flags & NodeFlags.ThisNodeHasError) !== 0);
  const [variable, another] = Array.from(file.statements?.[0]?.declarationList?.declarations ?? []);
  const isAlone = file.statements?.length === 1 && !another && !variable?.initializer;
  return isSound && isAlone && file.statements?.[0]?.end === file.end;
}

/** Opens the namespaces around `scope` again, so that a declaration sees what they export. */
function inNamespacesOf(scope: Syntax | undefined, declaration: string): string {
  if (!scope) return declaration;
  const { parent } = scope;
  if (parent?.kind !== K.ModuleDeclaration || parent.body !== scope) return inNamespacesOf(parent, declaration);
  const name = parent.name?.getText();
  const heading =
    parent.name?.kind === K.StringLiteral ? `module ${name}` : name === 'global' ? name : `namespace ${name}`;
  const keywords = parent.parent.kind === K.ModuleDeclaration ? ['export'] : keywordsOf(parent);
  return inNamespacesOf(parent, `${keywords.join(' ')} ${heading} { ${declaration} }`);
}

/** The types of one compilation that were asked for as text. */
export class Probes {
  readonly #probes = new Map<string, Probe>();

  get count(): number {
    return this.#probes.size;
  }

  /** Probes that are added before any of them is read share one program, so add many at once where possible. */
  add(view: CompilerView, text: string, scope: Syntax | undefined): Probe {
    const file = scope?.getSourceFile().fileName ?? view.workspace.absolute(OWN_FILE);
    const key = `${file}\n${inNamespacesOf(scope, text)}`;
    const fresh = propertyProbe(file, this.count, text);
    const probe = this.#probes.get(key) ?? { ...fresh, declaration: inNamespacesOf(scope, fresh.declaration) };
    this.#probes.set(key, probe);
    return probe;
  }

  /** Evaluates a type in the scope of a file, by default at the root. Returns a text that means it in any other probe. */
  share(view: CompilerView, text: string, file: string = view.workspace.absolute(OWN_FILE)): string {
    const key = `global ${file}\n${text}`;
    const fresh = propertyProbe(file, this.count, text);
    const probe = this.#probes.get(key) ?? { ...fresh, declaration: `declare global { ${fresh.declaration} }` };
    this.#probes.set(key, probe);
    return `${probe.name}['it']`;
  }

  addedTo(view: CompilerView): Workspace {
    return withProbes(view.workspace, this.#probes.values(), (file) => view.sourceFile(file)?.text ?? '');
  }
}

/** The property that has a probe's type, in a view that has the probe. */
export function nodeOfProbe(view: CompilerView, probe: Probe): Syntax {
  const [declaration] = declarationsOf(view.program, [probe]) as Syntax[];
  return declaration?.members?.[0] as Syntax;
}
