// Puts calls of the probes into a module's JavaScript.
import { Edits } from '../../../fixture/loader/rewriting/edits.js';
import type { Declaration, ParsedModule } from '../changes/module.js';
import { ancestry, childOf, isFunction, nodesIn, type Tree } from '../changes/tree.js';
import type { ForeignNames } from './foreign.js';
import { isHook } from './hooks.js';
import type { Probes } from './probes.js';

interface Insertion {
  readonly at: number;
  readonly text: string;
  /** Of those at one place, the lowest comes first. */
  readonly rank: number;
}

/** What goes around one node, the outermost first. */
const LAYERS = ['braces', 'shorthand', 'arguments', 'region', 'condition', 'value', 'call', 'callee'] as const;
type Layer = (typeof LAYERS)[number];

const LOOP = /^(For|ForIn|ForOf|While|DoWhile)Statement$/;
const FAKER = /^(@faker-js\/)?faker(\/|$)/;
/** Such as `faker.number.int`, and not `faker.setDefaultRefDate`. */
const DRAWS = /faker\w*\.\w+\.\w+$/;
const SHORT_CIRCUITS = new Set<unknown>(['&&', '||', '??', '&&=', '||=', '??=']);

/** A function or class takes its name from where it stands, so nothing may be put around it. */
export function isDefinition(node: Tree): boolean {
  return isFunction(node) || node.type === 'ClassExpression';
}

function isDirective({ type, children }: Tree): boolean {
  return type === 'ExpressionStatement' && children[0]?.type === 'StringLiteral';
}

/** A block without braces, which the tree has put around the one statement of a branch or loop, or a lone `;`. */
function isImplied({ type, start, end, children }: Tree): boolean {
  return type === 'BlockStatement' && (children[0]?.start === start || end === start + 1);
}

function isStatement({ role, parent, type }: Tree): boolean {
  const isInList = role === 'stmts' || (role === 'consequent' && parent?.type === 'SwitchCase');
  return isInList && type !== 'FunctionDeclaration';
}

/** An expression that is not always evaluated when the statement around it is. */
function isBranch({ role, parent, type }: Tree): boolean {
  if (parent?.type === 'ConditionalExpression') return role !== 'test';
  if (parent?.type === 'ArrowFunctionExpression') return role === 'body' && type !== 'FunctionBody';
  if (parent?.type === 'ClassProperty' || parent?.type === 'PrivateProperty') return role === 'value';
  if (role === 'arguments') return parent?.role === 'base' && type !== 'Spread';
  return role === 'right' && (parent?.type === 'AssignmentPattern' || SHORT_CIRCUITS.has(parent?.value));
}

export class Instrumenter {
  readonly #module: ParsedModule;
  readonly #probes: Probes;
  readonly #nextProbe: () => number;
  readonly #foreign: ForeignNames;
  readonly #insertions: Insertion[] = [];
  readonly #regions = new Map<Tree, number>();

  constructor(module: ParsedModule, foreign: ForeignNames, probes: Probes, nextProbe: () => number) {
    this.#module = module;
    this.#probes = probes;
    this.#nextProbe = nextProbe;
    this.#foreign = foreign;
  }

  /** The code with all probes, or undefined if it has none. */
  code(): string | undefined {
    if (this.#insertions.length === 0) return undefined;
    const edits = new Edits();
    for (const { at, text } of this.#insertions.sort((a, b) => a.at - b.at || a.rank - b.rank))
      edits.replace(at, at, text);
    return edits.apply(this.#module.text);
  }

  /** Adds a probe to each statement, branch and loop. With `seesHandovers`, also to each call into a package. */
  add({ tree }: Declaration, seesHandovers: boolean): void {
    for (const node of nodesIn(tree).sort((a, b) => a.start - b.start)) {
      if (isImplied(node)) this.#surround(node, 'braces', '{', '}');
      if (node.role === 'body' && LOOP.test(node.parent?.type ?? '')) this.#atStartOf(node, 'iterate()');
      this.#addRegion(node);
      this.#foreign.note(node);
      if (seesHandovers) this.#addHandover(node);
    }
  }

  /** The probe that is hit when a node is evaluated. Undefined if that happens as the module loads. */
  regionOf(node: Tree): number | undefined {
    for (const each of ancestry(node)) {
      const own = this.#regions.get(each);
      if (own !== undefined) return own;
      if (each.parent && isFunction(each.parent) && each.role !== 'key') return this.entryOf(each.parent);
    }
    return undefined;
  }

  /** The probe that is hit when a function is called. */
  entryOf(definition: Tree): number | undefined {
    const body = childOf(definition, 'body') as Tree;
    return [body, ...body.children].map((each) => this.#regions.get(each)).find((each) => each !== undefined);
  }

  regionsIn(root: Tree): [Tree, number][] {
    return nodesIn(root).flatMap((node) => {
      const probe = this.#regions.get(node);
      return probe === undefined ? [] : [[node, probe]];
    });
  }

  /** Returns the probe for true. The next is the one for false. */
  addCondition(node: Tree): number {
    const probe = this.#nextProbe();
    this.#nextProbe();
    this.#passThrough(node, 'condition', `condition(${probe}, `, ')');
    return probe;
  }

  addValue(node: Tree): number {
    const probe = this.#nextProbe();
    const isShorthand = node.parent?.type === 'KeyValueProperty' && node.parent.start === node.start;
    if (isShorthand) this.#surround(node, 'shorthand', `${node.value}: `, '');
    if (node.type === 'TemplateElement') this.#insert(node.start, `\${${this.#probes.name}.value(${probe}, '')}`, 0);
    else this.#passThrough(node, 'value', `value(${probe}, `, ')');
    return probe;
  }

  /** Whether a node is in a call into a package that makes validators. */
  isInValidator(node: Tree): boolean {
    return ancestry(node).some((each) => this.#probes.validatorPackages.has(this.#foreign.originOf(each)?.to ?? ''));
  }

  #addRegion(node: Tree): void {
    const isBlock = node.type === 'FunctionBody' || node.type === 'BlockStatement';
    const isEmpty = isBlock && !node.children.some((each) => isStatement(each) && !isDirective(each));
    const isOwnStatement = isStatement(node) && !isDirective(node);
    if (!isEmpty && !isOwnStatement && node.type !== 'SwitchCase' && !(isBranch(node) && !isDefinition(node))) return;
    const probe = this.#nextProbe();
    const hit = `${this.#probes.name}.hit(${probe})`;
    this.#regions.set(node, probe);
    if (isOwnStatement || isImplied(node)) this.#surround(node, 'region', ` ${hit};`, '');
    else if (isEmpty) this.#insert(node.end - 1, `;${hit};`, 0);
    else if (node.type === 'SwitchCase') this.#insert(childOf(node, 'consequent')?.start ?? node.end, ` ${hit};`, 0);
    else this.#surround(node, 'region', `(${hit}, `, ')');
  }

  #addHandover(node: Tree): void {
    const isAssignment = node.type === 'AssignmentExpression';
    if (!isAssignment && node.type !== 'CallExpression' && node.type !== 'NewExpression') return;
    const target = childOf(node, isAssignment ? 'left' : 'callee');
    const owner = childOf(target, 'object');
    const isOwnPlace = target?.type === 'Identifier' || owner?.type === 'ThisExpression' || owner?.value === 'exports';
    const origin = isAssignment && isOwnPlace ? undefined : this.#foreign.originOf(target);
    if (!origin) return;
    const isPlainCall = node.type === 'CallExpression' && node.role !== 'base';
    const isFakers = isPlainCall && FAKER.test(origin.to);
    const isDraw = isFakers && DRAWS.test(origin.callee);
    const faker = isDraw ? childOf(owner, 'object') : isFakers && origin.callee.endsWith('.seed') && owner;
    if (faker) this.#passThrough(faker, 'callee', 'seeded(', ')');
    const probe = this.#nextProbe();
    this.#probes.callees.set(probe, { ...origin, isDraw });
    const handOver = `${this.#probes.name}.handOver(${probe}, [`;
    const given = node.children.filter(({ role }) => role === (isAssignment ? 'right' : 'arguments'));
    const [first] = given;
    const last = given.at(-1);
    if (first && last)
      this.#surround(
        { ...first, end: last.end },
        'arguments',
        isAssignment ? handOver : `...${handOver}`,
        isAssignment ? '])[0]' : '])',
      );
    if (target && isPlainCall && isHook(origin)) {
      this.#probes.hooks.callers.add(ancestry(node).at(-1) as Tree);
      this.#passThrough(target, 'callee', `hook(${probe}, `, ')');
    }
    // Wrapping a link of an optional chain would end the chain there.
    if (!isAssignment && node.role !== 'base') this.#passThrough(node, 'call', `returned(${probe}, `, ')');
  }

  #atStartOf(block: Tree, call: string): void {
    const text = `${this.#probes.name}.${call};`;
    if (isImplied(block)) this.#surround(block, 'region', text, '');
    else this.#insert(block.start + 1, text, 0);
  }

  #passThrough(node: Tree, layer: Layer, before: string, after: string): void {
    // Parentheses keep a `new` in front from taking the probe, but would join a statement to the line above.
    const isFirst = ancestry(node).some(({ type, start }) => type === 'ExpressionStatement' && start === node.start);
    this.#surround(node, layer, `${isFirst ? '' : '('}${this.#probes.name}.${before}`, isFirst ? after : `${after})`);
  }

  /** At one place, what is closed comes before what is opened, and nothing crosses anything else. */
  #surround(node: Tree, layer: Layer, before: string, after: string): void {
    const depth = ancestry(node).length * LAYERS.length + LAYERS.indexOf(layer);
    this.#insert(node.start, before, depth);
    this.#insert(node.end, after, -depth);
  }

  #insert(at: number, text: string, rank: number): void {
    if (text !== '') this.#insertions.push({ at, text, rank });
  }
}
