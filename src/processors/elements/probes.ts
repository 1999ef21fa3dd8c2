// The types that a processor asks for as text. Each probe goes at the end of the file whose names it needs, where it
// moves no other node. The program that has them is never checked.
import { SyntaxKind as K, NodeFlags } from 'typescript/ast';
import type { API } from 'typescript/sync';
import type { Workspace } from '../../base/sources/workspace.js';
import { findNode } from '../../typescript/programs/walk.js';
import { declarationsOf, type Probe, propertyProbe, withProbes } from '../../typescript/types/probes.js';
import { keywordsOf, parseTemporarily, type Syntax } from './syntax.js';
import type { TypeReader } from './type.js';
import { missingTypes } from './unresolved.js';
import type { View } from './view.js';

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
  readonly #view: () => View;

  /** `view` gives the latest view with all the probes so far. */
  constructor(view: () => View) {
    this.#view = view;
  }

  get count(): number {
    return this.#probes.size;
  }

  /** Those that are added before any is read share one program. */
  add(view: View, text: string, scope: Syntax | undefined): Probe {
    const file = scope?.getSourceFile().fileName ?? view.workspace.absolute(OWN_FILE);
    const key = `${file}\n${inNamespacesOf(scope, text)}`;
    const fresh = propertyProbe(file, this.count, text);
    const probe = this.#probes.get(key) ?? { ...fresh, declaration: inNamespacesOf(scope, fresh.declaration) };
    this.#probes.set(key, probe);
    return probe;
  }

  addedTo(view: View): Workspace {
    return withProbes(view.workspace, this.#probes.values(), (file) => view.sourceFile(file)?.text ?? '');
  }

  typeOf(probe: Probe): TypeReader {
    return this.#view().type((view) => view.typeAt(nodeOf(view, probe)));
  }

  /** The names in it that nothing declares, or that are given the wrong number of type arguments. */
  missingIn(probe: Probe): string[] {
    const view = this.#view();
    return missingTypes([{ view, nodes: [nodeOf(view, probe)] }]).flat();
  }
}

/** The property that has a probe's type, in a view that has the probe. */
function nodeOf(view: View, probe: Probe): Syntax {
  const [declaration] = declarationsOf(view.program, [probe]) as Syntax[];
  return declaration?.members?.[0] as Syntax;
}
