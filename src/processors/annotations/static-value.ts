import type * as Ast from 'typescript/ast';
import { SyntaxKind as K } from 'typescript/ast';
import { type Symbol as CompilerSymbol, SymbolFlags } from 'typescript/sync';
import type { Place } from '../../base/diagnostics/diagnostic.js';
import { isRecord } from '../../base/diagnostics/misuse.js';
import { clip } from '../../base/diagnostics/wording.js';
import { isConstant, nameOf, type Syntax } from '../elements/syntax.js';
import type { View } from '../elements/view.js';
import { builtInProperty, elementOfValue, isTypeLike, resultOf } from './named-value.js';
import { merged, type PartlyRead, REST, Unreadable } from './unreadable.js';

/** An expression whose value cannot be known without running the program. */
export class NotStatic extends Unreadable {
  readonly place: Place;
  /** Whether it is a name that nothing declares, and that may yet be generated. */
  readonly isMissing: boolean;

  constructor(view: View, node: Syntax, isMissing: boolean) {
    super(clip(node.getText().replace(/\s+/g, ' '), 60));
    this.place = view.place(node);
    this.isMissing = isMissing;
  }
}

// The operands are whatever the user wrote; TypeScript judges whether they fit.
const BINARY = new Map<K, (left: number, right: number) => unknown>([
  [K.PlusToken, (left, right) => left + right],
  [K.MinusToken, (left, right) => left - right],
  [K.AsteriskToken, (left, right) => left * right],
  [K.SlashToken, (left, right) => left / right],
  [K.PercentToken, (left, right) => left % right],
  [K.AsteriskAsteriskToken, (left, right) => left ** right],
  [K.BarToken, (left, right) => left | right],
  [K.AmpersandToken, (left, right) => left & right],
  [K.LessThanLessThanToken, (left, right) => left << right],
  [K.GreaterThanGreaterThanToken, (left, right) => left >> right],
]);
const UNARY = new Map<K, (operand: number) => unknown>([
  [K.MinusToken, (operand) => -operand],
  [K.PlusToken, (operand) => Number(operand)],
  [K.TildeToken, (operand) => ~operand],
  [K.ExclamationToken, (operand) => !operand],
]);
const KEYWORDS = new Map<K, unknown>([
  [K.TrueKeyword, true],
  [K.FalseKeyword, false],
  [K.NullKeyword, null],
]);
const GLOBALS = new Map<string | undefined, unknown>([
  ['undefined', undefined],
  ['NaN', NaN],
  ['Infinity', Infinity],
]);
const WRAPPERS = new Set([
  K.ParenthesizedExpression,
  K.AsExpression,
  K.SatisfiesExpression,
  K.NonNullExpression,
  K.TypeAssertionExpression,
]);

/** An expression without the parentheses and assertions around it. */
export function unwrapped(node: Syntax): Syntax {
  return WRAPPERS.has(node.kind) ? unwrapped(node.expression as Syntax) : node;
}

/** Reads the arguments of decorators. A class becomes its element. */
export class Evaluator {
  readonly #view: View;
  /**
   * Set for someone else's decorator. Functions and globals then have values too, and a part that cannot be read is
   * kept as a `NotStatic` instead of failing the whole argument.
   */
  readonly #isForeign: boolean;
  /** The constants that are being read, and the argument that led to the first. */
  readonly #constants: readonly Syntax[];
  readonly #use: Syntax | undefined;

  constructor(view: View, isForeign: boolean, constants: readonly Syntax[] = [], use?: Syntax) {
    this.#view = view;
    this.#isForeign = isForeign;
    this.#constants = constants;
    this.#use = use;
  }

  value(written: Syntax): unknown {
    const node = unwrapped(written);
    if (KEYWORDS.has(node.kind)) return KEYWORDS.get(node.kind);
    const primitive = (child: unknown): number => this.#primitive(child as Syntax, node);
    const text = node.text ?? '';
    switch (node.kind) {
      case K.StringLiteral:
      case K.NoSubstitutionTemplateLiteral:
        return text;
      case K.NumericLiteral:
        return Number(text);
      case K.BigIntLiteral:
        return BigInt(text.slice(0, -1));
      case K.RegularExpressionLiteral:
        return new RegExp(text.slice(1, text.lastIndexOf('/')), text.slice(text.lastIndexOf('/') + 1));
      case K.TemplateExpression: {
        const { head, templateSpans } = node as unknown as Ast.TemplateExpression;
        return (
          head.text + Array.from(templateSpans, (span) => `${primitive(span.expression)}${span.literal.text}`).join('')
        );
      }
      case K.PrefixUnaryExpression: {
        const { operator, operand } = node as unknown as Ast.PrefixUnaryExpression;
        const apply = UNARY.get(operator);
        if (apply) return apply(primitive(operand));
        break;
      }
      case K.BinaryExpression: {
        const { left, operatorToken, right } = node as unknown as Ast.BinaryExpression;
        const apply = BINARY.get(operatorToken.kind);
        if (apply) return apply(primitive(left), primitive(right));
        break;
      }
      case K.ArrayLiteralExpression: {
        const { values, rest } = this.list(Array.from(node.elements ?? []));
        if (rest) throw rest;
        return values;
      }
      case K.ObjectLiteralExpression:
        return Array.from(node.properties ?? [], (property) => this.#entries(property)).reduce(merged, {});
      case K.Identifier:
        return GLOBALS.has(text) ? GLOBALS.get(text) : this.#named(this.#view.symbolAt(node), node);
      case K.PropertyAccessExpression:
      case K.ElementAccessExpression:
        return this.#property(node);
      case K.ArrowFunction:
      case K.FunctionExpression: {
        const result = this.#isForeign ? resultOf(node) : undefined;
        const value = result && this.#part(() => this.value(result));
        if (isTypeLike(value)) return value;
      }
    }
    throw this.#refusal(node);
  }

  /** The items of an array or a call, up to `rest`: a spread that cannot be read. */
  list(nodes: readonly Syntax[]): { values: unknown[]; rest?: NotStatic } {
    const values: unknown[] = [];
    for (const node of nodes) {
      const isSpread = node.kind === K.SpreadElement;
      const value = this.#part(() => this.value(isSpread ? (node.expression as Syntax) : node));
      if (!isSpread) values.push(value);
      else if (Array.isArray(value)) values.push(...value);
      else return { values, rest: this.#refusal(node) };
    }
    return { values };
  }

  /** The error points to the annotation's argument, and not into a constant, which may be in another file. */
  #refusal(node: Syntax, isMissing = false): NotStatic {
    return new NotStatic(this.#view, this.#use ?? node, isMissing);
  }

  /**
   * Reads a part of a larger value. A name that nothing declares always fails the whole, so that the element can wait
   * for it to be generated.
   */
  #part(read: () => unknown): unknown {
    try {
      return read();
    } catch (error) {
      if (this.#isForeign && error instanceof NotStatic && !error.isMissing) return error;
      throw error;
    }
  }

  #primitive(operand: Syntax, whole: Syntax): number {
    const value = this.value(operand);
    if (Object(value) === value) throw this.#refusal(whole);
    return value as number;
  }

  #entries(property: Syntax): PartlyRead {
    const { kind, name, initializer, expression } = property;
    if (kind === K.SpreadAssignment) {
      const spread = this.#part(() => this.value(expression as Syntax));
      if (isRecord(spread)) return spread;
      return { [REST]: this.#part(() => this.value(property)) as NotStatic };
    }
    const key =
      name?.kind === K.ComputedPropertyName
        ? this.#part(() => this.#primitive(name.expression as Syntax, property))
        : nameOf(property);
    if (key instanceof NotStatic) return { [REST]: key };
    const { checker } = this.#view;
    const value = this.#part(() =>
      kind === K.ShorthandPropertyAssignment
        ? this.#named(this.#view.targetOf(checker.getShorthandAssignmentValueSymbol(property)), property)
        : this.value(initializer ?? property),
    );
    return { [String(key)]: value };
  }

  #property(node: Syntax): unknown {
    const view = this.#view;
    const { argumentExpression: argument } = node;
    const expression = node.expression as Syntax;
    const symbol = view.symbolAt(argument ?? node);
    if (symbol && !(symbol.flags & SymbolFlags.Property)) return this.#named(symbol, node);
    const key = String(argument ? this.#primitive(argument, node) : nameOf(node));
    const builtIn = this.#isForeign ? builtInProperty(view, view.symbolAt(expression), key) : undefined;
    if (builtIn !== undefined) return builtIn;
    const owner = this.value(expression);
    if (!isRecord(owner) && !Array.isArray(owner)) return this.#named(symbol, node);
    if (!Object.hasOwn(owner, key)) {
      if (!symbol && this.#isForeign) throw this.#refusal(node);
      return this.#named(symbol, node);
    }
    const value = (owner as PartlyRead)[key];
    if (value instanceof NotStatic) throw value;
    return value;
  }

  #named(symbol: CompilerSymbol | undefined, use: Syntax): unknown {
    const view = this.#view;
    if (!symbol?.declarations.length) throw this.#refusal(use, !symbol || view.checker.isUnknownSymbol(symbol));
    if (symbol.flags & SymbolFlags.Class) return view.elementOf(symbol, ['class']);
    const value = this.#part(() => this.#constant(symbol, use));
    if (!(value instanceof NotStatic)) return value;
    const element = elementOfValue(view, symbol);
    if (!element) throw value;
    return element;
  }

  #constant(symbol: CompilerSymbol, use: Syntax): unknown {
    const view = this.#view;
    const declaration = symbol.valueDeclaration?.resolve() as Syntax | undefined;
    if (!declaration || this.#constants.includes(declaration)) throw this.#refusal(use);
    const { initializer, kind } = declaration;
    if (kind === K.EnumMember) {
      const { value } = view.element(declaration);
      if (value !== undefined) return value;
    } else if (isConstant(declaration) || (kind === K.PropertyDeclaration && view.checker.isReadonlySymbol(symbol))) {
      if (initializer && kind !== K.BindingElement) {
        const constants = [...this.#constants, declaration];
        return new Evaluator(view, this.#isForeign, constants, this.#use ?? use).value(initializer);
      }
      const type = view.checker.getTypeOfSymbol(symbol);
      if (type.isLiteralType()) return type.value;
    }
    throw this.#refusal(use);
  }
}
