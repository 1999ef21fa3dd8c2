// Applications load this file at run time, so it imports nothing but types.
import type { Annotation, ClassReference } from '../elements/annotation.js';
import type { ElementKind } from '../elements/model.js';

/** A decorator of either dialect, for any kind of declaration. */
export interface Decorator {
  (value: unknown, context: { readonly kind: string; readonly name: unknown }): void;
  (target: object, key: string | symbol | undefined, descriptorOrIndex?: unknown): void;
  (target: ClassReference): void;
}

type Given<A, Required extends keyof A> = Pick<A, Required> & Partial<Omit<A, Required>>;
type Positional<A, Required extends keyof A> = 'value' extends keyof A
  ? [Exclude<Required, 'value'>] extends [never]
    ? (value: A[keyof A & 'value'], others?: Partial<Omit<A, 'value'>>) => Decorator
    : unknown
  : unknown;
/**
 * The uses without a call. They come first, because each would also pass for a call: a field's decorator gets
 * `undefined`, and a class may fit the arguments.
 */
type Bare<A> = ((value: unknown, context: { readonly kind: string; readonly addInitializer: unknown }) => void) &
  ((target: object, key: string | symbol | undefined, descriptorOrIndex?: unknown) => void) &
  (ClassReference extends A[keyof A & 'value']
    ? <C extends ClassReference>(value: C) => Decorator & C
    : (target: ClassReference) => void);
type CallSignatures<A, Required extends keyof A> = [keyof A] extends [never]
  ? (() => Decorator) & Decorator
  : [Required] extends [never]
    ? Bare<A> & ((given?: Partial<A>) => Decorator) & Positional<A, Required>
    : ((given: Given<A, Required>) => Decorator) & Positional<A, Required>;

/** An annotation, which is also its own decorator. */
export type AnnotationDecorator<
  A extends object,
  Target extends ElementKind = ElementKind,
  Name extends string = string,
  Required extends keyof A = never,
> = Annotation<A, Target> & { readonly annotationName: Name } & CallSignatures<A, Required>;

export interface AnnotationOptions<Target extends ElementKind = ElementKind> {
  /** The kinds of element that it may mark; by default all. */
  readonly targets?: readonly Target[];
  /** `source` (the default) removes the decorator from emitted code. With `from`, the default is `runtime`. */
  readonly retention?: 'source' | 'runtime';
  /** The package that exports the decorator, if it is someone else's. */
  readonly from?: string;
  /** Whether it may stand on one declaration several times. Someone else's always may. */
  readonly repeatable?: boolean;
  /** With `from`: names for the decorator's arguments, in order. The last may be `'...name'`, for all the rest. */
  readonly parameters?: readonly string[];
}

const KINDS: readonly ElementKind[] = [
  ...(['module', 'namespace', 'class', 'interface', 'typeAlias', 'enum', 'enumMember', 'function'] as const),
  ...(['variable', 'field', 'accessor', 'method', 'constructor', 'parameter', 'typeParameter'] as const),
];

const isArrayOf = (value: unknown, test: (item: unknown) => boolean): boolean =>
  Array.isArray(value) && value.length > 0 && value.every(test);

const areParameters = (value: unknown): boolean =>
  isArrayOf(value, (name) => typeof name === 'string') &&
  !(value as string[]).slice(0, -1).some((name) => name.startsWith('...'));

const RULES = new Map<string, [wanted: string, test: (value: unknown) => boolean]>([
  [
    'targets',
    [`an array of ${KINDS.join(', ')}`, (value) => isArrayOf(value, (kind) => KINDS.includes(kind as ElementKind))],
  ],
  ['defaults', ['an object', (value) => typeof value === 'object' && value !== null && !Array.isArray(value)]],
  ['required', ['an array of names', (value) => isArrayOf(value, (name) => typeof name === 'string')]],
  ['retention', ["'source' or 'runtime'", (value) => value === 'source' || value === 'runtime']],
  ['from', ["a package's name", (value) => typeof value === 'string' && value !== '']],
  ['repeatable', ['true or false', (value) => typeof value === 'boolean']],
  ['parameters', ["an array of names, of which only the last may start with '...'", areParameters]],
]);

function checkDefinition(name: unknown, options: unknown): void {
  const fail = (message: string): never => {
    throw Object.assign(new TypeError(`defineAnnotation: ${message}.`), { name: 'MisuseError' });
  };
  if (typeof name !== 'string' || !/^[$_\p{ID_Start}][$\p{ID_Continue}]*$/u.test(name)) {
    fail(`the name must be an identifier, but it is ${JSON.stringify(name)}`);
  }
  if (typeof options !== 'object' || options === null) fail('the options must be an object');
  for (const [key, value] of Object.entries(options as object)) {
    const [wanted, test] =
      RULES.get(key) ?? fail(`there is no option "${key}". It takes: ${[...RULES.keys()].join(', ')}`);
    if (value !== undefined && !test(value)) fail(`${key} must be ${wanted}, but it is ${JSON.stringify(value)}`);
  }
  const { parameters, from } = options as AnnotationOptions;
  if (parameters && !from) fail("parameters describes someone else's decorator, so it needs from");
}

/** Holds an Error whose stack says which file defined the annotation. */
export const DEFINED_AT: unique symbol = Symbol.for('vitest-environment-generated.definedAt');

/**
 * Defines an annotation. The result is a decorator that does nothing, and names a JSDoc tag too.
 * Every argument is listed in `defaults` or `required`. One named `value` can be given on its own.
 *
 * @example
 * export const Column = defineAnnotation('Column', { targets: ['field'], defaults: { nullable: false } });
 * export const Table = defineAnnotation<{ value: string }, 'value', 'class'>('Table', {
 *   targets: ['class'],
 *   required: ['value'],
 * });
 */
export function defineAnnotation<
  A extends object,
  Required extends keyof A,
  Target extends ElementKind = ElementKind,
  Name extends string = string,
>(
  name: Name,
  options: AnnotationOptions<Target> & {
    readonly required: readonly Required[];
    readonly defaults?: Omit<A, Required>;
  },
): AnnotationDecorator<A, Target, Name, Required>;
export function defineAnnotation<
  A extends object = Record<never, never>,
  Target extends ElementKind = ElementKind,
  Name extends string = string,
>(name: Name, options?: AnnotationOptions<Target> & { readonly defaults?: A }): AnnotationDecorator<A, Target, Name>;
/* @__NO_SIDE_EFFECTS__ */
export function defineAnnotation(
  name: string,
  options: AnnotationOptions & { readonly defaults?: object; readonly required?: readonly PropertyKey[] } = {},
): unknown {
  checkDefinition(name, options);
  const { targets, defaults = {}, required = [], from, retention = from ? 'runtime' : 'source' } = options;
  const { value } = defaults as { value?: unknown };
  const mayTakeClass = 'value' in defaults && (value === undefined || value === null || typeof value === 'function');
  const nothing = (): undefined => undefined;
  const decorator = (...given: readonly unknown[]): unknown => {
    const [first, second] = given;
    if (given.length === 1 && typeof first === 'function' && !required.includes('value')) {
      // A legacy `@A class C {}` and `@A(C)` are the same call. The proxy is C for one and a decorator for the other.
      return mayTakeClass ? new Proxy(first, { apply: nothing }) : undefined;
    }
    const isApplied =
      given.length > 2 || (given.length === 2 && (typeof second !== 'object' || 'addInitializer' in Object(second)));
    return isApplied ? undefined : nothing;
  };
  const { repeatable, parameters } = options;
  const definition = { annotationName: name, targets, defaults, required, retention, from, repeatable, parameters };
  // Only the caller's frame is read, and a runner decodes the source map of each file in a stack.
  const limit: unknown = Reflect.get(Error, 'stackTraceLimit');
  if (limit !== undefined) Reflect.set(Error, 'stackTraceLimit', 2);
  const definedAt = new Error();
  if (limit !== undefined) Reflect.set(Error, 'stackTraceLimit', limit);
  return Object.freeze(Object.assign(decorator, definition, { [DEFINED_AT]: definedAt }));
}
