// The compiler's API cannot instantiate a type. So a type that no source spells out is appended to a copy of a file,
// where it moves no other node, and read from a program that is never checked.
import { SyntaxKind as K, NodeFlags } from 'typescript/ast';
import type { API } from 'typescript/sync';
import type { Workspace } from '../../base/sources/workspace.js';
import { findNode, walk } from '../../typescript/programs/walk.js';
import { keywordsOf, parseTemporarily, type Syntax } from './syntax.js';
import type { TypeReader } from './type.js';
import { missingTypes } from './unresolved.js';
import type { View } from './view.js';

/** The file for probes that see only globals. */
const OWN_FILE = '.probes.mts';

export interface Probe {
  /** An absolute path. */
  readonly file: string;
  readonly name: string;
  readonly declaration: string;
}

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
    const name = `__Probe${this.count}`;
    // As a property's type, it gets no alias.
    const declaration = inNamespacesOf(scope, `interface ${name} { it: ${text}\n}`);
    const probe = this.#probes.get(key) ?? { file, name, declaration };
    this.#probes.set(key, probe);
    return probe;
  }

  addedTo(view: View): Workspace {
    const texts = new Map<string, string>();
    for (const { file, declaration } of this.#probes.values()) {
      const path = view.workspace.relative(file);
      texts.set(path, `${texts.get(path) ?? view.sourceFile(file)?.text ?? ''}\n${declaration}`);
    }
    return view.workspace.with(texts);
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

function nodeOf(view: View, { file, name }: Probe): Syntax {
  let found: Syntax | undefined;
  walk(view.sourceFile(file) as Syntax, (node) => {
    if (node.kind === K.InterfaceDeclaration && node.name?.text === name) found = node.members?.[0];
    return node.kind === K.SourceFile || node.kind === K.ModuleDeclaration || node.kind === K.ModuleBlock;
  });
  return found as Syntax;
}
