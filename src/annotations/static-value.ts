import type * as Ast from 'typescript/ast';
import { SyntaxKind as K } from 'typescript/ast';
import { type Symbol as CompilerSymbol, SymbolFlags } from 'typescript/sync';
import { isRecord } from '../diagnostics/misuse.js';
import { clip } from '../diagnostics/wording.js';
import { isConstant, nameOf, type Syntax } from '../model/syntax.js';
import type { View } from '../model/view.js';

/** An expression whose value cannot be known without running the program. */
export class NotStatic extends Error {
  readonly node: Syntax;
  /** Whether it is a name that nothing declares, and that may yet be generated. */
  readonly isMissing: boolean;

  constructor(node: Syntax, isMissing = false) {
    super(clip(node.getText().replace(/\s+/g, ' '), 60));
    this.node = node;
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

/** The value of an annotation's argument. A class becomes its element. */
export function staticValue(view: View, node: Syntax, constants: readonly Syntax[] = []): unknown {
  const of = (child: unknown): unknown => staticValue(view, child as Syntax, constants);
  const primitive = (child: unknown): number => {
    const value = of(child);
    if (Object(value) === value) throw new NotStatic(node);
    return value as number;
  };
  if (WRAPPERS.has(node.kind)) return of(node.expression);
  if (KEYWORDS.has(node.kind)) return KEYWORDS.get(node.kind);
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
    case K.ArrayLiteralExpression:
      return Array.from(node.elements ?? []).flatMap((item) => {
        const value = of(item.kind === K.SpreadElement ? item.expression : item);
        if (item.kind === K.SpreadElement && !Array.isArray(value)) throw new NotStatic(item);
        return item.kind === K.SpreadElement ? value : [value];
      });
    case K.ObjectLiteralExpression: {
      const properties = Array.from((node as unknown as Ast.ObjectLiteralExpression).properties) as Syntax[];
      return Object.fromEntries(properties.flatMap((property) => entriesOf(view, property, constants)));
    }
    case K.Identifier:
      return GLOBALS.has(text) ? GLOBALS.get(text) : valueOfSymbol(view, view.symbolAt(node), node, constants);
    case K.PropertyAccessExpression:
    case K.ElementAccessExpression: {
      const argument = (node as unknown as Ast.ElementAccessExpression).argumentExpression as Syntax | undefined;
      const symbol = view.symbolAt(argument ?? node);
      if (symbol && !(symbol.flags & SymbolFlags.Property)) return valueOfSymbol(view, symbol, node, constants);
      const [owner, key] = [of(node.expression), argument ? primitive(argument) : nameOf(node)];
      if ((isRecord(owner) || Array.isArray(owner)) && Object.hasOwn(owner, key))
        return (owner as Record<string, unknown>)[key];
      return valueOfSymbol(view, symbol, node, constants);
    }
  }
  throw new NotStatic(node);
}

function entriesOf(view: View, property: Syntax, constants: readonly Syntax[]): [string, unknown][] {
  const { name, initializer, expression } = property;
  if (property.kind === K.SpreadAssignment && expression) {
    const spread = staticValue(view, expression, constants);
    if (isRecord(spread)) return Object.entries(spread);
  } else if (property.kind === K.ShorthandPropertyAssignment) {
    const symbol = view.targetOf(view.checker.getShorthandAssignmentValueSymbol(property));
    return [[nameOf(property), valueOfSymbol(view, symbol, property, constants)]];
  } else if (property.kind === K.PropertyAssignment && initializer) {
    const key =
      name?.kind === K.ComputedPropertyName
        ? staticValue(view, name.expression as Syntax, constants)
        : nameOf(property);
    return [[String(key), staticValue(view, initializer, constants)]];
  }
  throw new NotStatic(property);
}

function valueOfSymbol(
  view: View,
  symbol: CompilerSymbol | undefined,
  use: Syntax,
  constants: readonly Syntax[],
): unknown {
  if (!symbol?.declarations.length) throw new NotStatic(use, true);
  if (symbol.flags & SymbolFlags.Class) return view.elementOf(symbol, ['class']);
  const declaration = symbol.valueDeclaration?.resolve() as Syntax | undefined;
  if (!declaration || constants.includes(declaration)) throw new NotStatic(use);
  if (declaration.kind === K.EnumMember) {
    const value = view.element(declaration).value;
    if (value !== undefined) return value;
  } else if (
    isConstant(declaration) ||
    (declaration.kind === K.PropertyDeclaration && view.checker.isReadonlySymbol(symbol))
  ) {
    try {
      const { initializer, kind } = declaration;
      if (initializer && kind !== K.BindingElement) return staticValue(view, initializer, [...constants, declaration]);
    } catch (error) {
      // The user is told at the annotation, which may be in another file than the constant.
      throw error instanceof NotStatic ? new NotStatic(use, error.isMissing) : error;
    }
    const type = view.checker.getTypeOfSymbol(symbol);
    if (type.isLiteralType()) return type.value;
  }
  throw new NotStatic(use);
}
