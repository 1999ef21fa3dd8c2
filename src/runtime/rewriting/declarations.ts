import type * as Swc from '@swc/core';
import type { Attributes } from './attributes.js';
import type { Edits } from './edits.js';
import type { Linkage } from './module-record.js';
import type { Requires } from './requires.js';

/** The state of one module's rewriting. */
export interface Rewriting {
  readonly code: string;
  readonly at: (position: number) => number;
  readonly edits: Edits;
  readonly linkage: Linkage;
  /** A prefix that the code does not use, for names of our own. */
  readonly own: string;
  /** The `ctxt` of each imported name. */
  readonly importScopes: Map<string, number>;
  readonly requires: Requires;
  /** Statements to run before the module's own. */
  readonly prologue: string[];
}

function boundNames(pattern: Swc.Pattern | Swc.ObjectPatternProperty | undefined): string[] {
  switch (pattern?.type) {
    case 'Identifier':
      return [pattern.value];
    case 'ArrayPattern':
      return pattern.elements.flatMap(boundNames);
    case 'ObjectPattern':
      return pattern.properties.flatMap(boundNames);
    case 'KeyValuePatternProperty':
      return boundNames(pattern.value);
    case 'AssignmentPatternProperty':
      return [pattern.key.value];
    case 'AssignmentPattern':
      return boundNames(pattern.left);
    case 'RestElement':
      return boundNames(pattern.argument);
    default:
      return [];
  }
}

function rewriteDefault(item: Swc.ExportDefaultDeclaration | Swc.ExportDefaultExpression, state: Rewriting): Swc.Node {
  const { at, edits, code } = state;
  const value = item.type === 'ExportDefaultDeclaration' ? item.decl : item.expression;
  const { start, end } = (value as Swc.HasSpan).span;
  const declared = item.type === 'ExportDefaultDeclaration' ? (value as Swc.ClassExpression).identifier : undefined;
  const local = declared?.value ?? `${state.own}default`;
  state.linkage.localExports.set('default', local);
  if (declared) {
    edits.replace(at(item.span.start), at(start), ';');
  } else if (item.type === 'ExportDefaultDeclaration' && value.type === 'FunctionExpression') {
    // It stays a declaration, so that it is hoisted.
    const head = /^(?:\/\*[\s\S]*?\*\/|\/\/.*|[^(])*/.exec(code.slice(at(start), at(end)))?.[0] ?? '';
    const keyword = `${value.async ? 'async ' : ''}function${value.generator ? '*' : ''}`;
    edits.replace(at(item.span.start), at(start) + head.length, `;${keyword} ${local}`);
    state.prologue.push(`${state.own}host.nameDefault(${local});`);
  } else {
    // As a property's value, an anonymous function or class gets the name "default".
    edits.replace(at(item.span.start), at(start), `;const ${local} = { default: `);
    edits.replace(at(end), at(end), ' }.default;');
  }
  return value;
}

/** Records an import or export declaration and takes it out of the code. Returns the code that remains of it. */
export function rewriteDeclaration(item: Swc.ModuleItem, state: Rewriting): Swc.Node | undefined {
  const { at, edits, linkage } = state;
  if (item.type === 'ExportDefaultDeclaration' || item.type === 'ExportDefaultExpression') {
    return rewriteDefault(item, state);
  }
  if (item.type === 'ExportDeclaration') {
    const { declaration } = item;
    const names =
      declaration.type === 'VariableDeclaration'
        ? declaration.declarations.flatMap(({ id }) => boundNames(id))
        : [(declaration as Swc.FunctionDeclaration).identifier.value];
    for (const name of names) linkage.localExports.set(name, name);
    edits.replace(at(item.span.start), at(item.span.start) + 'export'.length, ';');
    return declaration;
  }
  if (
    item.type !== 'ImportDeclaration' &&
    item.type !== 'ExportAllDeclaration' &&
    item.type !== 'ExportNamedDeclaration'
  ) {
    return item;
  }
  edits.replace(at(item.span.start), at(item.span.end), ';');
  const specifier = item.source?.value ?? '';
  if (item.source) {
    const [offset, attributes] = [at(item.source.span.start), attributesOf(item)];
    const names =
      item.type === 'ExportAllDeclaration' ? [] : item.specifiers.flatMap((entry) => takenName(entry) ?? []);
    linkage.requests.push({ specifier, by: 'declaration', offset, attributes, names });
  }
  if (item.type === 'ExportAllDeclaration') linkage.starExports.push(specifier);
  else for (const entry of item.specifiers) recordSpecifier(entry, item.source ? specifier : undefined, state);
  return undefined;
}

function attributesOf(item: Swc.Node): Attributes {
  const properties = ((item as { with?: Swc.ObjectExpression }).with?.properties ?? []) as Swc.KeyValueProperty[];
  return Object.fromEntries(
    properties.map(({ key, value }) => [key, value].map((part) => (part as Swc.StringLiteral).value)),
  );
}

/** The name that an import or a re-export asks for. A namespace has none. */
function takenName(entry: Swc.ImportSpecifier | Swc.ExportSpecifier): string | undefined {
  if (entry.type === 'ImportSpecifier') return (entry.imported ?? entry.local).value;
  if (entry.type === 'ExportSpecifier') return entry.orig.value;
  return entry.type === 'ImportDefaultSpecifier' ? 'default' : undefined;
}

function recordSpecifier(
  entry: Swc.ImportSpecifier | Swc.ExportSpecifier,
  from: string | undefined,
  state: Rewriting,
): void {
  const { linkage } = state;
  const specifier = from ?? '';
  if (entry.type === 'ExportNamespaceSpecifier') {
    linkage.indirectExports.set(entry.name.value, { specifier, name: undefined });
  } else if (entry.type === 'ExportSpecifier') {
    const exported = (entry.exported ?? entry.orig).value;
    if (from === undefined) linkage.localExports.set(exported, entry.orig.value);
    else linkage.indirectExports.set(exported, { specifier, name: entry.orig.value });
  } else if (entry.type !== 'ExportDefaultSpecifier') {
    linkage.imports.set(entry.local.value, { specifier, name: takenName(entry) });
    state.requires.seeAlias(entry.local, takenName(entry));
    state.importScopes.set(entry.local.value, (entry.local as Swc.Identifier & { ctxt: number }).ctxt);
  }
}
