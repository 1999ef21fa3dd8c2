import { all, type Checker, SymbolFlags, type Type, TypeFlags, TypeFormatFlags } from 'typescript/sync';
import type { NativeProgram } from '../programs/native.js';
import { Libraries } from './libraries.js';
import { declaredName, readClass } from './read-class.js';
import { type Reading, readForm, type Source } from './read-form.js';
import { readAll, readMembers } from './read-members.js';
import {
  type DeclaredClass,
  type Form,
  hasMembers,
  isKeyword,
  type Members,
  type Part,
  type Prefetcher,
  type TypeNode,
} from './structure.js';

const NAMES_A_TYPE = SymbolFlags.TypeAlias | SymbolFlags.Class | SymbolFlags.Interface;

class LazyType implements TypeNode {
  readonly reader: StructureReader;
  readonly type: Type;
  readonly known: { form?: Form; members?: Members; validates?: [TypeNode['validates']] } = {};

  constructor(reader: StructureReader, type: Type) {
    this.reader = reader;
    this.type = type;
  }

  get form(): Form {
    if (!this.known.form) this.reader.prefetch([this], 'form');
    return this.known.form as Form;
  }

  get members(): Members {
    if (!this.known.members) this.reader.prefetch([this], 'members');
    return this.known.members as Members;
  }

  get validates(): TypeNode['validates'] {
    if (!this.known.validates && this.mayValidate) this.reader.prefetch([this], 'validates');
    return this.known.validates?.[0];
  }

  /** False if the members that have been read show that it is no Standard Schema. */
  get mayValidate(): boolean {
    return this.form.kind === 'library' || this.known.members?.properties.has('~standard') !== false;
  }

  get text(): string {
    return this.reader.checker.typeToString(this.type, undefined, TypeFormatFlags.InTypeAlias);
  }

  get name(): string | undefined {
    const symbol = this.type.getAliasSymbol() ?? (hasMembers(this) ? this.type.getSymbol() : undefined);
    return symbol && symbol.flags & NAMES_A_TYPE ? declaredName(symbol) : undefined;
  }

  get defined(): TypeNode {
    const { form, type, reader } = this;
    if (form.kind !== 'union' || !type.isUnionType()) return this;
    const has = (keyword: string): boolean => form.parts.some((part) => isKeyword(part, keyword));
    if (!has('undefined')) return this;
    // A union's origin has its members as they were written, so an alias among them is still whole.
    const origin = type.getOrigin();
    const written = origin?.isUnionType() ? origin.getTypes() : type.getTypes();
    const [only, other] = written.filter(({ flags }) => !(flags & TypeFlags.Undefined));
    if (only && !other) return reader.node(only).defined;
    const rest = type.getNonNullableType();
    return reader.node(has('null') ? reader.checker.getNullableType(rest, TypeFlags.Null) : rest);
  }

  get declaredClass(): DeclaredClass | undefined {
    return this.form.kind === 'object' ? readClass(this.reader, this.type) : undefined;
  }
}

/** Reads the types of one open program. Each has one node. */
export class StructureReader implements Source, Prefetcher {
  readonly checker: Checker;
  readonly libraries: Libraries;
  readonly hasExactOptionals: boolean;
  readonly #program: NativeProgram;
  readonly #nodes = new Map<number, LazyType>();

  constructor(program: NativeProgram) {
    this.#program = program;
    this.checker = program.checker;
    this.hasExactOptionals = program.handle.getCompilerOptions().exactOptionalPropertyTypes === true;
    this.libraries = new Libraries(program);
  }

  readonly node = (type: Type): TypeNode => {
    const node = this.#nodes.get(type.id) ?? new LazyType(this, type);
    this.#nodes.set(type.id, node);
    return node;
  };

  prefetch(nodes: readonly TypeNode[], part: Part): void {
    const unread = [...new Set(nodes as LazyType[])].filter(({ known }) => !known[part]);
    this.#program.api.batch(readAll(unread, (node) => this.#read(node, part)));
  }

  *#read({ known, type }: LazyType, part: Part): Reading<void> {
    if (part === 'form') known.form = yield* readForm(this, type);
    else if (part === 'members') known.members = yield* readMembers(this, type);
    else known.validates = [yield* this.#readValidation(type)];
  }

  *#readValidation(type: Type): Reading<TypeNode['validates']> {
    const property = this.checker.getTypeOfPropertyOfType.gen;
    const standard = yield* property(type, '~standard');
    const optional = standard && (yield* property(standard, 'types'));
    const types = optional && (yield* optional.getNonNullableType.gen());
    if (!types) return undefined;
    const [input, output] = yield* all(property(types, 'input'), property(types, 'output'));
    return input && output && { input: this.node(input), output: this.node(output) };
  }
}
