// Writes a type from its structure, down to the declarations that have names.
import { SyntaxKind as K } from 'typescript/ast';
import type * as Compiler from 'typescript/sync';
import { TypeFlags as F, ObjectFlags, SymbolFlags } from 'typescript/sync';
import { isInPackage } from '../../base/sources/paths.js';
import { freeName, isIdentifierName, quote } from '../../base/writer/names.js';
import { globalReference, PARTS, type Part } from '../../base/writer/parts.js';
import { keywordsOf, type Syntax } from '../elements/syntax.js';
import type { TypeReader } from '../elements/type.js';
import type { View } from '../elements/view.js';
import { withoutDefaults } from './default-arguments.js';
import type { InnerWriter } from './inner-writer.js';
import { writeObject } from './object-types.js';
import { pathTo, referenceToSymbol } from './reference.js';
import { writeConditional, writeMapped } from './type-operators.js';
import { writeUnresolved } from './unresolved-types.js';
import {
  BINDING,
  indexed,
  isReachable,
  listOf,
  operand,
  typeOfValue,
  Unwritable,
  unionOf,
  type Written,
  whole,
  withArguments,
  written,
} from './written.js';

/** A generic type can grow with each level, so that no type ever repeats. These limits end that. */
const MAX_DEPTH = 50;
const MAX_TYPES = 20_000;

const NAMED_VALUES = SymbolFlags.Class | SymbolFlags.Enum | SymbolFlags.ValueModule;

function isOfLibrary({ workspace }: View, symbol: Compiler.Symbol): boolean {
  return symbol.declarations.every(({ path }) => isInPackage(workspace.relative(path)));
}

/** Whether an interface has a private member, by way of a class that it extends. */
function isNominal(type: TypeReader): boolean {
  return type.properties.some(({ element }) =>
    element?.modifiers.some((each) => each === 'private' || each === 'protected'),
  );
}

class TypeWriter implements InnerWriter {
  /** The names of the type variables that the type uses, and of those that it declares itself. */
  readonly freeNames: Set<string> = new Set();
  readonly boundNames: Set<string> = new Set();
  isExact = true;
  readonly #reserved: ReadonlySet<string>;
  readonly #variables = new Map<Compiler.Type, Written>();
  readonly #namesInScope: string[] = [];
  readonly #expanded: TypeReader[] = [];
  #count = 0;

  /** The type variables that it declares get none of the `reserved` names. */
  constructor(reserved: ReadonlySet<string> = new Set()) {
    this.#reserved = reserved;
  }

  write(type: TypeReader): Written {
    const variable = this.#variables.get(type.in());
    if (variable) return variable;
    if (++this.#count > MAX_TYPES) throw new Unwritable('it is too large');
    if (type.kind !== 'unresolved') return this.#byAlias(type) ?? this.#expand(type);
    if (type.spelling?.whole) return writeUnresolved(type.view, type.spelling.whole);
    // The compiler prints `Missing | null` as `any`.
    if (type.text === 'any') throw new Unwritable('it depends on something that does not exist');
    return whole(type.text);
  }

  writeDefined(type: TypeReader): Written {
    const members =
      type.kind === 'union' && !type.in().getAliasSymbol() && !type.declaredAlias ? type.writtenTypes : [];
    const defined = members.filter(({ kind }) => kind !== 'undefined');
    return defined.length < members.length ? unionOf(defined.map((member) => this.write(member))) : this.write(type);
  }

  get isInHiddenAlias(): boolean {
    return this.#expanded.some((type) => type.knownAliasArguments.length > 0);
  }

  declaring<T>(variables: readonly TypeReader[], action: (names: readonly string[]) => T): T {
    const isTaken = (name: string): boolean => this.#reserved.has(name) || this.#namesInScope.includes(name);
    const names = variables.map((variable) => {
      const name = freeName(variable.name, isTaken);
      this.#namesInScope.push(name);
      this.boundNames.add(name);
      return name;
    });
    try {
      return this.replacing(
        variables,
        names.map((name) => whole(name)),
        () => action(names),
      );
    } finally {
      this.#namesInScope.length -= names.length;
    }
  }

  replacing<T>(types: readonly TypeReader[], texts: readonly Written[], action: () => T): T {
    const before = new Map(this.#variables);
    for (const [index, type] of types.entries()) this.#variables.set(type.in(), texts[index] as Written);
    try {
      return action();
    } finally {
      this.#variables.clear();
      for (const [type, text] of before) this.#variables.set(type, text);
    }
  }

  #byAlias(type: TypeReader): Written | undefined {
    const declared = type.declaredAlias && pathTo(type.view, type.declaredAlias);
    const byDeclared =
      declared &&
      withArguments(
        declared,
        type.aliasArguments.map((each) => this.write(each)),
      );
    if (byDeclared && isReachable(byDeclared.parts)) return byDeclared;
    const symbol = type.in().getAliasSymbol();
    const name = symbol && pathTo(type.view, symbol);
    return name && this.#applied(name, symbol, type.knownAliasArguments);
  }

  /** A library's default arguments are left out: they are often its inner types, and differ between its versions. */
  #applied(name: readonly Part[], symbol: Compiler.Symbol, all: readonly TypeReader[]): Written {
    const writeAll = (types: readonly TypeReader[]): Written =>
      withArguments(
        name,
        types.map((each) => this.write(each)),
      );
    if (all[0] && !isOfLibrary(all[0].view, symbol)) {
      const full = writeAll(all);
      if (isReachable(full.parts)) return full;
    }
    return writeAll(withoutDefaults(symbol, all));
  }

  #expand(type: TypeReader): Written {
    if (this.#expanded.includes(type)) throw new Unwritable('it contains itself, and has no exported name');
    if (this.#expanded.length > MAX_DEPTH) throw new Unwritable('it never ends');
    this.#expanded.push(type);
    try {
      return this.#byKind(type);
    } finally {
      this.#expanded.pop();
    }
  }

  #byKind(type: TypeReader): Written {
    switch (type.kind) {
      case 'literal':
        return literalOf(type);
      case 'enum':
      case 'declared':
        return this.#declared(type);
      case 'union':
        return unionOf(type.writtenTypes.map((member) => this.write(member)));
      case 'intersection': {
        const members = type.types.map((member) => operand(this.write(member), BINDING.prefix));
        return written(BINDING.intersection, listOf(members, ' & '));
      }
      case 'array':
        return readonlyIf(type, whole(operand(this.write(type.elementType as TypeReader), BINDING.whole), '[]'));
      case 'tuple':
        return readonlyIf(type, whole('[', listOf(type.items.map((item) => this.#tupleItem(item))), ']'));
      case 'template': {
        const [head = '', ...texts] = type.texts.map((text) =>
          quote(text)
            .slice(1, -1)
            .replace(/`|\$\{/g, '\\$&'),
        );
        const spans = type.types.map((each, index) => whole('${', this.write(each), `}${texts[index]}`));
        return whole(`\`${head}`, ...spans, '`');
      }
      case 'typeParameter':
        return this.#variable(type);
      case 'object':
      case 'function':
      case 'other':
        return type.in().isObjectType() ? this.#anonymous(type) : this.#computed(type);
      default:
        return whole(type.kind);
    }
  }

  #declared(type: TypeReader): Written {
    const symbol = type.symbol as Compiler.Symbol;
    const name = referenceToSymbol(type.view, symbol);
    if (isReachable(name)) return this.#applied(name, symbol, type.typeArguments);
    // Users can export their own interfaces, but not another package's.
    const isInterface = type.kind === 'declared' && !(symbol.flags & SymbolFlags.Class);
    return isInterface && type.element?.package !== undefined && !isNominal(type)
      ? writeObject(this, type)
      : whole(name);
  }

  #tupleItem({ type, optional, rest, variadic }: TypeReader['items'][number]): Written {
    if (rest) return whole('...', operand(this.write(type), BINDING.whole), variadic ? '' : '[]');
    return optional ? whole(operand(this.writeDefined(type), BINDING.whole), '?') : this.write(type);
  }

  #variable(type: TypeReader): Written {
    // Inside a conditional type that takes its union apart, a variable is a copy that is constrained by itself.
    const { constraint } = type;
    if (constraint?.kind === 'typeParameter' && constraint.symbol === type.symbol) return this.write(constraint);
    if (type.name !== 'this') {
      this.freeNames.add(type.name);
      return whole(type.name);
    }
    const owner = type.derive((each, { checker }) =>
      checker.getDeclaredTypeOfSymbol(each.getSymbol() as Compiler.Symbol),
    );
    const ownerName = referenceToSymbol(type.view, owner.symbol as Compiler.Symbol);
    return whole({ kind: 'this', ownerName, owner: this.write(owner).parts });
  }

  #anonymous(type: TypeReader): Written {
    const { symbol, view } = type;
    if (symbol && symbol.flags & NAMED_VALUES) return typeOfValue(referenceToSymbol(view, symbol));
    // The compiler does not tell the type arguments of `typeof Box<string>`.
    if ((type.in() as Compiler.ObjectType).objectFlags & ObjectFlags.InstantiationExpressionType) this.isExact = false;
    return (type.in().isMappedType() && writeMapped(this, type)) || writeObject(this, type);
  }

  /** `object`, a unique symbol, and what stays unevaluated because it depends on a type variable. */
  #computed(type: TypeReader): Written {
    const compiled = type.in();
    const part = <T extends Compiler.Type>(_: T, find: (each: T) => Compiler.Type): Written =>
      this.write(type.derive((each) => find(each as T)));
    if (compiled.flags & F.NonPrimitive) return whole('object');
    if (compiled.isUniqueESSymbolType()) return this.#uniqueSymbol(type);
    if (compiled.isConditionalType()) return writeConditional(this, type);
    if (compiled.isIndexType()) {
      const target = part(compiled, (each) => each.getTarget());
      return written(BINDING.prefix, 'keyof ', operand(target, BINDING.prefix));
    }
    if (compiled.isIndexedAccessType()) {
      const object = part(compiled, (each) => each.getObjectType());
      return indexed(
        object,
        part(compiled, (each) => each.getIndexType()),
      );
    }
    if (compiled.isStringMappingType())
      return withArguments([globalReference(type.name)], [part(compiled, (each) => each.getTarget())]);
    if (!compiled.isSubstitutionType()) throw new Unwritable('it is of a kind that has no syntax');
    const base = part(compiled, (each) => each.getBaseType());
    return compiled.getConstraint().flags & F.Unknown ? withArguments([globalReference('NoInfer')], [base]) : base;
  }

  #uniqueSymbol(type: TypeReader): Written {
    const { view } = type;
    const symbol = type.symbol as Compiler.Symbol;
    if (!(symbol.flags & SymbolFlags.Property)) return typeOfValue(referenceToSymbol(view, symbol));
    const node = symbol.declarations[0]?.resolve() as Syntax;
    if (keywordsOf(node).includes('static')) return typeOfValue(view.element(node)[PARTS]());
    if (node.parent.kind !== K.InterfaceDeclaration) throw new Unwritable(`the symbol ${symbol.name} has no name`);
    return indexed(this.write(view.element(node.parent).type), quote(symbol.name));
  }
}

function readonlyIf({ readonly }: TypeReader, list: Written): Written {
  return readonly ? written(BINDING.prefix, 'readonly ', list) : list;
}

function literalOf({ value, element }: TypeReader): Written {
  if (element && isIdentifierName(element.name)) return whole(element[PARTS]());
  if (element) return indexed(typeOfValue(element.enclosing?.[PARTS]() ?? []), quote(element.name));
  return whole(typeof value === 'string' ? quote(value) : typeof value === 'bigint' ? `${value}n` : String(value));
}

/** Throws `Unwritable` if a type has no spelling of its own. */
export function writeStructure(type: TypeReader): Written & { readonly isExact: boolean } {
  const writer = new TypeWriter();
  const result = writer.write(type);
  const isCaptured = [...writer.freeNames].some((name) => writer.boundNames.has(name));
  return { ...(isCaptured ? new TypeWriter(writer.freeNames).write(type) : result), isExact: writer.isExact };
}
