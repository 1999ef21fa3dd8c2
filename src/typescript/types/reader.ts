import { type Checker, SymbolFlags, type Type, TypeFlags, TypeFormatFlags } from 'typescript/sync';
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
  type Prefetcher,
  type TypeNode,
} from './structure.js';

const NAMES_A_TYPE = SymbolFlags.TypeAlias | SymbolFlags.Class | SymbolFlags.Interface;

class LazyType implements TypeNode {
  readonly reader: StructureReader;
  readonly type: Type;
  readonly known: { form?: Form; members?: Members } = {};
  #validates: [TypeNode['validates']] | undefined;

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
    this.#validates ??= [this.#readValidation()];
    return this.#validates[0];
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

  #readValidation(): TypeNode['validates'] {
    const { checker, node } = this.reader;
    const isPossible = this.form.kind === 'library' || this.known.members?.properties.has('~standard') !== false;
    const standard = isPossible && checker.getTypeOfPropertyOfType(this.type, '~standard');
    const types = standard && checker.getTypeOfPropertyOfType(standard, 'types')?.getNonNullableType();
    if (!types) return undefined;
    const [input, output] = ['input', 'output'].map((name) => checker.getTypeOfPropertyOfType(types, name));
    return input && output && { input: node(input), output: node(output) };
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

  prefetch(nodes: readonly TypeNode[], part: 'form' | 'members'): void {
    const unread = [...new Set(nodes as LazyType[])].filter(({ known }) => !known[part]);
    this.#program.api.batch(readAll(unread, (node) => this.#read(node, part)));
  }

  *#read({ known, type }: LazyType, part: 'form' | 'members'): Reading<void> {
    if (part === 'form') known.form = yield* readForm(this, type);
    else known.members = yield* readMembers(this, type);
  }
}
