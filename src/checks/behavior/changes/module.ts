// A file as its imports, its exports, and its other top-level statements, which are called declarations here.
import type * as Swc from '@swc/core';
import { isDeclaration } from '../../../base/sources/paths.js';
import { offsetsIn, type SyntaxNode, variableOf } from '../../../typescript/programs/swc.js';
import { walkEstree } from '../../../typescript/programs/walk-estree.js';
import { type Tree, treeOf } from './tree.js';

/** An export of another module. The name `*` stands for all of them. */
export interface Imported {
  readonly source: string;
  readonly name: string;
}

/** `isType` is set by the keyword `type`. */
export type Binding = (Imported | { readonly source?: undefined; readonly name: string }) & {
  readonly isType: boolean;
};

const WORD = /[$_\p{ID_Start}][$\p{ID_Continue}]*/gu;
const FUNCTIONS = new Set<unknown>(['FunctionDeclaration', 'FunctionExpression', 'ArrowFunctionExpression']);
const TYPES = new Set<unknown>(['TsTypeAliasDeclaration', 'TsInterfaceDeclaration']);

export function wordsIn(text: string): Set<string> {
  return new Set(text.match(WORD));
}

/** The identifiers that a declaration binds. */
export function boundBy(node: SyntaxNode): Swc.Identifier[] {
  const found: Swc.Identifier[] = [];
  const roots = (node.declarations as SyntaxNode[] | undefined)?.map(({ id }) => id) ?? [node.identifier ?? node.id];
  for (const root of node.global ? [] : (roots.filter(Boolean) as SyntaxNode[])) {
    walkEstree(root, (each, { key, parent }) => {
      const isShorthand = parent?.node.type === 'AssignmentPatternProperty';
      if (key === 'typeAnnotation' || key === 'right' || key === (isShorthand ? 'value' : 'key')) return false;
      if (each.type === 'Identifier') found.push(each as unknown as Swc.Identifier);
      return true;
    });
  }
  return found;
}

export class Declaration {
  readonly module: ParsedModule;
  readonly node: SyntaxNode;
  /** What it declares. An anonymous default export has the name `default`. */
  readonly names: readonly string[];
  readonly start: number;
  readonly end: number;
  /** Where the comments before it start. */
  readonly fullStart: number;
  #tree: Tree | undefined;
  #words: Set<string> | undefined;

  constructor(module: ParsedModule, node: SyntaxNode, names: readonly string[], at: readonly [number, number, number]) {
    this.module = module;
    this.node = node;
    this.names = names;
    [this.fullStart, this.start, this.end] = at;
  }

  get text(): string {
    return this.module.text.slice(this.start, this.end);
  }

  get fullText(): string {
    return this.module.text.slice(this.fullStart, this.end);
  }

  get tree(): Tree {
    this.#tree ??= treeOf(this.node, this.module.offsetOf);
    return this.#tree;
  }

  /** Every name that it could refer to, and more. */
  get words(): ReadonlySet<string> {
    this.#words ??= wordsIn(this.text);
    return this.#words;
  }

  get isType(): boolean {
    return TYPES.has(this.node.type);
  }

  /** Whether it only defines functions, so that nothing happens when it is evaluated. */
  get isInert(): boolean {
    const declarators = this.node.declarations as { init?: SyntaxNode }[] | undefined;
    return FUNCTIONS.has(this.node.type) || declarators?.every(({ init }) => FUNCTIONS.has(init?.type)) === true;
  }
}

export class ParsedModule {
  readonly path: string;
  readonly text: string;
  readonly offsetOf: (position: number) => number;
  readonly declarations: Declaration[] = [];
  /** By local name. */
  readonly imports: Map<string, Binding> = new Map();
  readonly exports: Map<string, Binding> = new Map();
  /** The modules that it loads, in order, with their attributes. */
  readonly requests: string[] = [];
  /** The variables of the imports and the declarations. */
  readonly topLevel: Set<string> = new Set();
  readonly declaredNames: Set<string> = new Set();
  /** The text before and in each import or export of names, up to its module's name, and after the last statement. */
  readonly gaps: { readonly start: number; readonly end: number }[] = [];

  constructor(path: string, text: string, { body }: Swc.Module) {
    this.path = path;
    this.text = text;
    this.offsetOf = offsetsIn(text);
    let end = 0;
    for (const item of body) {
      if (item.type === 'EmptyStatement') continue;
      const at = [end, this.#startOf(item), this.offsetOf(item.span.end)] as const;
      if (this.#link(item)) this.gaps.push({ start: end, end: this.#endOfNames(item) });
      else this.#declare(item, at);
      end = at[2];
    }
    this.gaps.push({ start: end, end: text.length });
  }

  /** In a script, a declaration file or a fragment, top-level names are what users see. */
  get showsAllNames(): boolean {
    return this.exports.size === 0 || isDeclaration(this.path);
  }

  isExported(name: string): boolean {
    return this.showsAllNames || [...this.exports.values()].some((each) => !each.source && each.name === name);
  }

  /** A decorator may stand before `export`. */
  #startOf(item: Swc.ModuleItem): number {
    const { declaration, decl } = item as { declaration?: Swc.HasDecorator; decl?: Swc.HasDecorator };
    const [decorator] = (declaration ?? decl ?? (item as Swc.HasDecorator)).decorators ?? [];
    return this.offsetOf(Math.min(item.span.start, decorator?.span.start ?? Infinity));
  }

  #endOfNames(item: Swc.ModuleItem): number {
    const { source } = item as { source?: Swc.StringLiteral };
    return this.offsetOf(source?.span.start ?? item.span.end);
  }

  #request({ source, with: attributes }: { source?: Swc.StringLiteral; with?: Swc.HasSpan }, isType: boolean): void {
    const { start = 1, end = 1 } = attributes?.span ?? {};
    const written = this.text.slice(this.offsetOf(start), this.offsetOf(end)).replace(/[\s'",]/g, '');
    if (source && !isType) this.requests.push(source.value + written);
  }

  /** Takes in an import or an export of names. Returns false for any other statement. */
  #link(item: Swc.ModuleItem): boolean {
    if (item.type === 'ImportDeclaration') {
      this.#request(item, item.typeOnly);
      for (const each of item.specifiers) {
        const isNamed = each.type === 'ImportSpecifier';
        const whole = each.type === 'ImportDefaultSpecifier' ? 'default' : '*';
        const name = isNamed ? (each.imported ?? each.local).value : whole;
        const isType = item.typeOnly || (isNamed && each.isTypeOnly);
        this.imports.set(each.local.value, { source: item.source.value, name, isType });
        this.topLevel.add(variableOf(each.local));
      }
      return true;
    }
    if (item.type === 'ExportAllDeclaration') {
      const isType = (item as { typeOnly?: boolean }).typeOnly === true;
      this.#request(item, isType);
      this.exports.set(`* from ${item.source.value}`, { source: item.source.value, name: '*', isType });
      return true;
    }
    if (item.type !== 'ExportNamedDeclaration') return false;
    this.#request(item, item.typeOnly);
    // In a declaration file, even `export {}` hides what is not exported.
    if (isDeclaration(this.path)) this.exports.set('{}', { name: '', isType: true });
    for (const each of item.specifiers) {
      const from = item.source ? { source: item.source.value } : {};
      if (each.type === 'ExportNamespaceSpecifier')
        this.exports.set(each.name.value, { ...from, name: '*', isType: item.typeOnly });
      if (each.type !== 'ExportSpecifier') continue;
      const isType = item.typeOnly || each.isTypeOnly;
      this.exports.set((each.exported ?? each.orig).value, { ...from, name: each.orig.value, isType });
    }
    return true;
  }

  #declare(item: Swc.ModuleItem, at: readonly [number, number, number]): void {
    const { declaration, decl, isExport } = item as { declaration?: unknown; decl?: unknown; isExport?: boolean };
    const node = (declaration ?? decl ?? item) as SyntaxNode;
    const bound = boundBy(node);
    for (const each of bound) this.topLevel.add(variableOf(each));
    const names = bound.map(({ value }) => value);
    if (/^(ExportDefault|TsExportAssignment)/.test(item.type)) {
      if (names.length === 0) names.push('default');
      this.exports.set('default', { name: names[0] as string, isType: false });
    } else if (declaration || isExport) for (const name of names) this.exports.set(name, { name, isType: false });
    for (const name of names) this.declaredNames.add(name);
    this.declarations.push(new Declaration(this, node, names, at));
  }
}
