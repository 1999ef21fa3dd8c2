import { describeThrown, explained, isRaisedByEngine } from '../diagnostics/crash.js';
import { show } from '../diagnostics/wording.js';
import type { ClassElement, DeclaredType, ObjectType, Property, TupleType, Type } from '../model/model.js';
import type { TypeReader } from '../model/type.js';
import { requiresSymbolKey } from '../model/type-members.js';
import { accessText } from '../writer/text.js';
import { type Overrides, Path } from './path.js';
import { mapped, NEVER, pairOf, REFUSED, type Shape, type Slot } from './shape.js';

/** No values can be made for the type at `path`. */
export class Underivable extends Error {
  constructor(path: Path, type: Type, reason: string) {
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

/** A class may refuse a value, which is then dropped. A bug in it must not look like that. */
function crashed(className: string, values: ReadonlyMap<unknown, unknown>, cause: unknown): Error {
  const message = [
    `Making an instance of ${className} crashed on ${show(Object.fromEntries(values), 300, 6)}.`,
    `It threw ${describeThrown(cause)}`,
    'If it need not take such values, narrow them with `overrides`.',
  ];
  return explained(message.join('\n'), cause);
}

/** Turns types into shapes. */
export class Deriver {
  readonly #shapes = new Map<Type, Shape>();
  readonly #generics: unknown[] = [];
  readonly #classOf: (element: ClassElement) => (() => Constructor) | undefined;

  readonly #overrides: Overrides;

  /** `classOf` finds a class at run time, if it can be reached. */
  constructor(classOf: (element: ClassElement) => (() => Constructor) | undefined, overrides: Overrides) {
    this.#classOf = classOf;
    this.#overrides = overrides;
  }

  shapeOf(type: Type, outer: Path): Shape {
    const name = type.alias?.name ?? (type.kind === 'declared' ? type.name : undefined);
    const own = name === undefined ? [] : [name];
    const arbitrary = this.#overrides.at([...outer.anchored, ...own]);
    if (arbitrary) return { kind: 'given', arbitrary };
    const leadsOn = (each: string): boolean => this.#overrides.leadsOn(each);
    const inherited = outer.anchored.filter(leadsOn);
    const path = new Path(outer.text, [...inherited, ...own.filter(leadsOn)]);
    // On the way to an override, a type has other values than elsewhere.
    return inherited.length > 0 ? this.#derive(type, path) : this.#shared(type, path);
  }

  #shared(type: Type, path: Path): Shape {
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

  #derive(type: Type, path: Path): Shape {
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
        return { kind: 'list', item: this.shapeOf(type.elementType, path.to('[]')) };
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

  #slot({ name, type, optional }: Pick<Property, 'name' | 'type' | 'optional'>, path: Path): Slot {
    return { shape: this.shapeOf(optional ? type.defined : type, path.to(accessText(name))), optional };
  }

  #tuple({ items }: TupleType, path: Path): Shape {
    const slots = items.map(({ type, optional, rest }, index): Slot => {
      const shape = this.shapeOf(optional ? type.defined : type, path.to(`[${index}]`));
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

  #object(type: Pick<ObjectType, 'properties' | 'indexSignatures' | 'signatures'> & Type, path: Path): Shape {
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
        shape: {
          kind: 'list',
          item: pairOf(this.shapeOf(key, path.to('[key]')), this.shapeOf(value, path.to(`[${key.text}]`))),
        },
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

  #declared(type: DeclaredType, path: Path): Shape {
    if (type.isGlobal) {
      const [first, second] = type.typeArguments;
      if (type.name === 'Date') return { kind: 'date' };
      if (type.name === 'Uint8Array') return { kind: 'bytes' };
      if (/^(Readonly)?Set$/.test(type.name) && first) {
        return mapped({ kind: 'list', item: this.shapeOf(first, path.to('[]')) }, (items: unknown[]) => new Set(items));
      }
      if (/^(Readonly)?Map$/.test(type.name) && first && second) {
        const item = pairOf(this.shapeOf(first, path.to('[key]')), this.shapeOf(second, path.to('[value]')));
        return mapped({ kind: 'list', item }, (entries: [unknown, unknown][]) => new Map(entries));
      }
      if (type.properties.some((property) => property.type.kind === 'function'))
        throw new Underivable(path, type, 'for which no values can be made up');
    }
    return type.element.kind === 'class' ? this.#instance(type, type.element, path) : this.#object(type, path);
  }

  /** Instances are made as a user would make them: by the constructor, and by setting public fields. */
  #instance(type: DeclaredType, element: ClassElement, path: Path): Shape {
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
      } catch (error) {
        if (!isRaisedByEngine(error)) return REFUSED;
        const names = [...(parameters ? [...given] : []).slice(0, count), ...targets.map(({ name }) => name)];
        throw crashed(element.name, new Map([...values].map(([index, value]) => [names[index], value])), error);
      }
    };
    return {
      kind: 'composite',
      slots: [...(parameters ?? []), ...settable.map((field) => this.#slot(field, path))],
      assemble,
    };
  }
}
