import type { ClassElement, DeclaredType, ObjectType, Property, TupleType, Type } from '../model/model.js';
import type { TypeReader } from '../model/type.js';
import { requiresSymbolKey } from '../model/type-members.js';
import { accessText } from '../writer/text.js';
import { mapped, NEVER, pairOf, REFUSED, type Shape, type Slot } from './shape.js';

/** No values can be made for the type at `path`. */
export class Underivable extends Error {
  constructor(path: string, type: Type, reason: string) {
    super(`${path} has the type ${type.text}, ${reason}`);
  }
}

type Constructor = new (...parameters: unknown[]) => object;

/** A generic type that keeps instantiating itself anew is cut off after this many. */
const MOST_INSTANTIATIONS = 5;

function extendsContainer(type: Type): boolean {
  if (type.kind !== 'declared') return type.kind === 'array';
  return type.isGlobal
    ? /^(Map|Set|Date|RegExp|Promise|\w+Array)$/.test(type.name)
    : type.element.supertypes.some(extendsContainer);
}

function define(target: object, name: string, value: unknown): void {
  Object.defineProperty(target, name, { value, enumerable: true, writable: true, configurable: true });
}

/** Turns types into shapes. */
export class Deriver {
  readonly #shapes = new Map<Type, Shape>();
  readonly #generics: unknown[] = [];
  readonly #classOf: (element: ClassElement) => (() => Constructor) | undefined;

  /** `classOf` finds a class at run time, if it can be reached. */
  constructor(classOf: (element: ClassElement) => (() => Constructor) | undefined) {
    this.#classOf = classOf;
  }

  shapeOf(type: Type, path: string): Shape {
    const known = this.#shapes.get(type);
    if (known) return known;
    const isBuiltIn = type.kind === 'declared' && type.isGlobal;
    const generic = type.kind === 'declared' && !isBuiltIn ? type.element : type.alias;
    if (generic && this.#generics.filter((each) => each === generic).length >= MOST_INSTANTIATIONS) return NEVER;
    // Filled in afterwards, so that a type can contain itself.
    const options: Shape[] = [];
    const shape: Shape = { kind: 'choice', options };
    const before = this.#shapes.size;
    this.#shapes.set(type, shape);
    this.#generics.push(generic);
    try {
      options.push(this.#derive(type, path));
      return shape;
    } catch (error) {
      for (const unfinished of [...this.#shapes.keys()].slice(before)) this.#shapes.delete(unfinished);
      throw error;
    } finally {
      this.#generics.pop();
    }
  }

  #derive(type: Type, path: string): Shape {
    switch (type.kind) {
      case 'string':
      case 'number':
      case 'bigint':
      case 'boolean':
      case 'symbol':
        return { kind: type.kind };
      case 'any':
      case 'unknown':
        return { kind: 'json' };
      case 'null':
        return { kind: 'constant', value: null };
      case 'undefined':
      case 'void':
        return { kind: 'constant', value: undefined };
      case 'never':
        return NEVER;
      case 'literal':
        return { kind: 'constant', value: type.value };
      case 'enum':
        if (type.element.members.some(({ value }) => value === undefined))
          throw new Underivable(path, type, 'which has a computed member');
        return { kind: 'choice', options: type.element.members.map(({ value }) => ({ kind: 'constant', value })) };
      case 'template':
        return { kind: 'template', texts: type.texts, parts: type.types.map((part) => this.shapeOf(part, path)) };
      case 'union':
        return { kind: 'choice', options: type.types.map((member) => this.shapeOf(member, path)) };
      case 'array':
        return { kind: 'list', item: this.shapeOf(type.elementType, `${path}[]`) };
      case 'tuple':
        return this.#tuple(type, path);
      case 'intersection':
        if (type.isPrimitive) {
          // `string & {}` keeps a union's literals apart, and is any string.
          const [only, brand] = type.types.filter(
            (each) => each.isPrimitive || (each.text !== '{}' && !/^Record<never, /.test(each.text)),
          );
          if (only && !brand) return this.shapeOf(only, path);
          throw new Underivable(path, type, 'whose brand stands for a rule that only its author knows');
        }
        if (type.types.some((member) => member.kind === 'declared' && member.element.kind === 'class')) break;
        return this.#object(type, path);
      case 'object':
        return this.#object(type, path);
      case 'declared':
        return this.#declared(type, path);
    }
    throw new Underivable(path, type, 'for which no values can be made up');
  }

  #slot({ name, type, optional }: Pick<Property, 'name' | 'type' | 'optional'>, path: string): Slot {
    return { shape: this.shapeOf(optional ? type.defined : type, path + accessText(name)), optional };
  }

  #tuple({ items }: TupleType, path: string): Shape {
    const slots = items.map(({ type, optional, rest }, index): Slot => {
      const shape = this.shapeOf(optional ? type.defined : type, `${path}[${index}]`);
      return { shape: rest ? { kind: 'list', item: shape } : shape, optional };
    });
    const isRest = items.map(({ rest }) => rest);
    // Whatever follows a missing item is missing too.
    const assemble = (values: ReadonlyMap<number, unknown>): unknown[] =>
      [...values]
        .filter(([index], position) => index === position)
        .flatMap(([index, value]) => (isRest[index] ? value : [value]));
    return { kind: 'composite', slots, assemble };
  }

  #object(type: Pick<ObjectType, 'properties' | 'indexSignatures' | 'signatures'> & Type, path: string): Shape {
    if (type.signatures.length > 0) throw new Underivable(path, type, 'which is a function');
    if (requiresSymbolKey(type as unknown as TypeReader))
      throw new Underivable(path, type, 'which has a symbol as a key');
    const names = type.properties.map(({ name }) => name);
    // One signature is enough: a key that two of them cover would have to satisfy both.
    const indexes =
      type.indexSignatures.length > 1
        ? type.indexSignatures.filter(({ key }) => key.kind === 'number')
        : type.indexSignatures;
    const entries = indexes.map(
      ({ key, value }): Slot => ({
        shape: { kind: 'list', item: pairOf(this.shapeOf(key, path), this.shapeOf(value, `${path}[${key.text}]`)) },
      }),
    );
    const assemble = (values: ReadonlyMap<number, unknown>): object =>
      Object.fromEntries(
        [...values].flatMap(([index, value]) =>
          index < names.length
            ? [[names[index], value]]
            : (value as [string, unknown][]).filter(([key]) => !names.includes(key)),
        ),
      );
    return {
      kind: 'composite',
      slots: [...type.properties.map((property) => this.#slot(property, path)), ...entries],
      assemble,
    };
  }

  #declared(type: DeclaredType, path: string): Shape {
    if (type.isGlobal) {
      const [first, second] = type.typeArguments;
      if (type.name === 'Date') return { kind: 'date' };
      if (type.name === 'Uint8Array') return { kind: 'bytes' };
      if (/^(Readonly)?Set$/.test(type.name) && first) {
        return mapped({ kind: 'list', item: this.shapeOf(first, `${path}[]`) }, (items: unknown[]) => new Set(items));
      }
      if (/^(Readonly)?Map$/.test(type.name) && first && second) {
        const item = pairOf(this.shapeOf(first, `${path}[key]`), this.shapeOf(second, `${path}[value]`));
        return mapped({ kind: 'list', item }, (entries: [unknown, unknown][]) => new Map(entries));
      }
      if (type.properties.some((property) => property.type.kind === 'function'))
        throw new Underivable(path, type, 'for which no values can be made up');
    }
    return type.element.kind === 'class' ? this.#instance(type, type.element, path) : this.#object(type, path);
  }

  /** Instances are made as a user would make them: by the constructor, and by setting public fields. */
  #instance(type: DeclaredType, element: ClassElement, path: string): Shape {
    if (element.modifiers.includes('abstract')) throw new Underivable(path, type, 'which is abstract');
    if (extendsContainer(type)) throw new Underivable(path, type, 'which extends a built-in container');
    const findClass = this.#classOf(element);
    if (!findClass) throw new Underivable(path, type, 'a class that the fixture does not export');
    const fields = type.properties.filter(
      (property) => property.element?.kind === 'field' || property.element?.modifiers.includes('accessor'),
    );
    const isHidden = (modifiers: readonly string[] = []): boolean =>
      modifiers.includes('private') || modifiers.includes('protected');
    const isMethodLike = (field: Property): boolean =>
      field.type.kind === 'function' && (field.element as { hasDefault?: boolean }).hasDefault === true;
    const init = element.allMembers.find((member) => member.kind === 'constructor');

    let parameters: Slot[] | undefined;
    try {
      if (isHidden(init?.modifiers)) throw new Underivable(path, type, 'whose constructor is not public');
      parameters = (init?.parameters ?? []).filter(({ rest }) => !rest).map((parameter) => this.#slot(parameter, path));
    } catch (error) {
      // Without the constructor an instance can still be put together, unless it needs what only that can install.
      const needsConstructor = fields.some(
        (field) => field.name.startsWith('#') || field.element?.kind === 'accessor' || isMethodLike(field),
      );
      if (!(error instanceof Underivable) || needsConstructor) throw error;
    }

    const setters = type.properties.filter(
      (each) => each.element?.kind === 'accessor' && !each.readonly && !fields.includes(each),
    );
    const isSettable = (field: Property): boolean => !isHidden(field.element?.modifiers) && !isMethodLike(field);
    const settable = parameters ? [...fields, ...setters].filter(isSettable) : fields;
    // A field that the constructor is given, or that is readonly, keeps what the constructor put there.
    const given = new Set(init?.parameters.map(({ name }) => name));
    const targets = settable.map(({ name, readonly }) => ({ name, keeps: readonly || given.has(name) }));
    const count = parameters?.length ?? 0;
    const assemble = (values: ReadonlyMap<number, unknown>): unknown => {
      const Class = findClass();
      try {
        const instance: Record<string, unknown> = parameters
          ? new Class(...parameters.map((_, index) => values.get(index)))
          : Object.create(Class.prototype);
        for (const [index, { name, keeps }] of targets.entries()) {
          if (!values.has(count + index) || (parameters && keeps && instance[name] !== undefined)) continue;
          if (parameters) Reflect.set(instance, name, values.get(count + index));
          else define(instance, name, values.get(count + index));
        }
        return instance;
      } catch {
        return REFUSED;
      }
    };
    return {
      kind: 'composite',
      slots: [...(parameters ?? []), ...settable.map((field) => this.#slot(field, path))],
      assemble,
    };
  }
}
