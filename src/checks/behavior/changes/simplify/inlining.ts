// A constant that is used once, by the next statement, stands for its value there, if nothing in between could tell.
import { childOf, isFunction, mentionsIn, nodesIn, type Tree } from '../tree.js';
import { inRole, localOf, nodeLike, PRIMITIVE } from './nodes.js';

/** These evaluate all their children in order, before they do anything. */
const IN_ORDER =
  /^((Return|Expression|Throw)Statement|(Call|New|Await|Object|Array|Member)Expression|VariableDeclarat(ion|or)|KeyValueProperty|Spread(Element)?|TemplateLiteral|(Not)?NullTest)$/;
/** These are sure to evaluate only their first. */
const FIRST_ONLY = /^(IfStatement|SwitchStatement|ConditionalExpression|BinaryExpression)$/;
const ONLY_READS =
  /Literal$|^(Identifier|Key|Computed|KeyValueProperty|SpreadElement|TemplateElement|(Not)?NullTest|(This|Object|Array|Member|Binary|Conditional|OptionalChaining)Expression)$/;

function onlyReads(node: Tree): boolean {
  return node.type === 'Function' || (ONLY_READS.test(node.type) && node.children.every(onlyReads));
}

/** The variables that are assigned to anywhere in a tree. */
export function assignedIn(root: Tree): Set<string | undefined> {
  const isTarget = ({ role, parent, type }: Tree): boolean =>
    type !== 'MemberExpression' &&
    (parent?.type === 'UpdateExpression' ||
      (role === 'left' && /^(AssignmentExpression|For(In|Of)Statement)$/.test(parent?.type ?? '')));
  const targets = nodesIn(root.origin ?? root).filter(isTarget);
  return new Set(targets.flatMap(nodesIn).flatMap(({ variable, value }) => variable ?? String(value)));
}

/** The names of the properties that are assigned to anywhere in a tree. */
function propertiesSetIn(root: Tree): Set<unknown> {
  const targets = nodesIn(root).filter(({ type }) => type === 'AssignmentExpression');
  return new Set(targets.map((each) => childOf(childOf(each, 'left'), 'property')?.value));
}

class Inliner {
  readonly #mentions: ReadonlyMap<string, number>;
  readonly #assigned: ReadonlySet<unknown>;
  readonly #setProperties: ReadonlySet<unknown>;
  readonly #mayChange: (variable: string) => boolean;

  constructor(root: Tree, mayChange: (variable: string) => boolean) {
    this.#mentions = mentionsIn(root);
    this.#assigned = assignedIn(root);
    this.#setProperties = propertiesSetIn(root);
    this.#mayChange = mayChange;
  }

  inline(node: Tree): Tree {
    const children: Tree[] = [];
    for (const child of node.children) {
      let statement = this.inline(child);
      while (statement.role === 'stmts') {
        const joined = this.#joined(children.at(-1), statement);
        if (!joined) break;
        statement = joined;
        children.pop();
      }
      children.push(statement);
    }
    return nodeLike(node, { children });
  }

  #joined(declaration: Tree | undefined, statement: Tree): Tree | undefined {
    const { variable, value } = localOf(declaration) ?? {};
    // A function or a class would lose its name.
    if (!variable || !value || isFunction(value) || value.type === 'ClassExpression') return undefined;
    if (this.#mentions.get(variable) !== 2) return undefined;
    const mayPrecede = onlyReads(value) ? onlyReads : (node: Tree): boolean => this.#isFixed(node);
    const replaced = (node: Tree): Tree | undefined => {
      // As a callee, `a.b` would get another `this`.
      if (node.variable === variable) return node.role === 'callee' ? undefined : inRole(value, node.role);
      const candidates = IN_ORDER.test(node.type) ? node.children : node.children.slice(0, 1);
      for (const [index, child] of IN_ORDER.test(node.type) || FIRST_ONLY.test(node.type) ? candidates.entries() : []) {
        const other = replaced(child);
        if (other) return nodeLike(node, { children: node.children.with(index, other) });
        // A template makes text of each value at once, and an object may have changed by the next.
        if (!mayPrecede(child) || (node.type === 'TemplateLiteral' && !onlyReads(value))) break;
      }
      return undefined;
    };
    return replaced(statement);
  }

  /**
   * Whether an expression gives the same whatever has run before it. `this` and globals are taken to keep
   * the methods that this declaration does not set.
   */
  #isFixed({ type, role, variable, value, children }: Tree): boolean {
    if (PRIMITIVE.test(type) || /^(Key|Function|ThisExpression)$/.test(type)) return true;
    if (type === 'Identifier')
      return !this.#assigned.has(variable ?? value) && !(variable !== undefined && this.#mayChange(variable));
    if (type === 'MemberExpression') {
      const [object, property] = children as [Tree, Tree];
      const isKept = property.type !== 'Computed' && !this.#setProperties.has(property.value);
      return role === 'callee' && isKept && !object.variable && this.#isFixed(object);
    }
    return /^(KeyValueProperty|(Object|Array)Expression)$/.test(type) && children.every((each) => this.#isFixed(each));
  }
}

/** `mayChange` says whether other declarations can assign to a variable. */
export function inlined(root: Tree, mayChange: (variable: string) => boolean): Tree {
  return new Inliner(root, mayChange).inline(root);
}
