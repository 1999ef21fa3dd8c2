// Whether output gives its users anything.
import { isCode } from '../../base/sources/paths.js';
import type { SyntaxNode } from '../../typescript/programs/swc.js';
import { walkEstree } from '../../typescript/programs/walk-estree.js';
import { treeOf } from './syntax.js';

/** An export before any template or block comment is surely one, which saves parsing nearly every file. */
const PLAIN_EXPORT = /^export (?:const|function|class|interface|enum|default|type \w)/m;
const GLOBAL_TYPES = new Set(['TsInterfaceDeclaration', 'TsTypeAliasDeclaration', 'TsModuleDeclaration']);

function isPlainlyExporting(code: string): boolean {
  const index = code.search(PLAIN_EXPORT);
  return index >= 0 && !/`|\/\*/.test(code.slice(0, index).replace(/\/\*[\s\S]*?\*\//g, ''));
}

const nameOf = (node: unknown): unknown => (node as SyntaxNode | undefined)?.value;
const isEmptyObject = (node: unknown): boolean => ((node as SyntaxNode).properties as unknown[])?.length === 0;
const isModuleExports = (node: unknown): boolean => {
  const { object, property } = node as SyntaxNode;
  return nameOf(object) === 'module' && nameOf(property) === 'exports';
};

function exportsAsCommonJs(tree: SyntaxNode): boolean {
  let found = false;
  walkEstree(tree, (node) => {
    const { type, left, right, arguments: given } = node;
    // These two are what compilers make of a module without exports.
    if (type === 'AssignmentExpression' && isModuleExports(left) && isEmptyObject(right)) return false;
    if (type === 'CallExpression' && nameOf((given as SyntaxNode[])[1]?.expression) === '__esModule') return false;
    if (type === 'MemberExpression' && nameOf(node.property) === '__esModule') return false;
    found ||= type === 'Identifier' && node.value === 'exports';
    return !found;
  });
  return found;
}

function offersSomething(path: string, code: string): boolean {
  if (isPlainlyExporting(code)) return true;
  const tree = treeOf(path, code);
  // The check `compile` will say what is wrong with it.
  if (!tree) return true;
  const statements = tree.body as SyntaxNode[];
  const isModule = statements.some(({ type = '' }) => /^(Import|Export)/.test(type));
  const isExport = ({ type = '', specifiers }: SyntaxNode): boolean =>
    /^(Ts)?Export/.test(type) && (specifiers as unknown[] | undefined)?.length !== 0;
  const isGlobal = ({ type = '', declare }: SyntaxNode): boolean =>
    (declare === true && (!isModule || type === 'TsModuleDeclaration')) ||
    (!isModule && /\.d\.ts$/.test(path) && GLOBAL_TYPES.has(type));
  return statements.some((each) => isExport(each) || isGlobal(each)) || exportsAsCommonJs(tree);
}

/** Global declarations count as exports. */
export function exportsNothing(files: ReadonlyMap<string, string>): boolean {
  return ![...files].some(([path, code]) => isCode(path) && offersSomething(path, code));
}
