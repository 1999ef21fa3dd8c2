// Reads what a controller's method takes from a request, and what it answers.
import type {
  ClassElement,
  DecoratorUse,
  Element,
  MethodElement,
  ParameterElement,
  Type,
} from 'vitest-environment-generated/processor';
import { Controller, type Paths, VERBS } from './nest.js';
import type { Answer, Place } from './runtime.js';

/** A part of the request. Without a key it is the whole body, or all of the query, say. */
export interface Input {
  readonly place: Place;
  readonly key: string | undefined;
  readonly name: string;
  /** Undefined for a part of the path that no parameter reads. */
  readonly parameter: ParameterElement | undefined;
}

export interface Route {
  readonly method: MethodElement;
  readonly verb: string;
  readonly path: string;
  readonly inputs: readonly Input[];
  readonly result: Type;
  readonly answer: Answer;
}

/** Why a route gets no method in the client. */
export class LeftOut extends Error {
  readonly at: Element | DecoratorUse;

  constructor(reason: string, at: Element | DecoratorUse) {
    super(reason);
    this.at = at;
  }
}

const PLACES = new Map<string, Place>([
  ['Param', 'path'],
  ['Query', 'query'],
  ['Body', 'body'],
  ['Headers', 'headers'],
]);

/** With these, the types of a method do not say what is sent. */
const OPAQUE = ['All', 'Sse', 'Redirect', 'Render', 'Next', 'RawBody', 'UploadedFile', 'UploadedFiles'];

const ofNest = ({ decorators }: Element): DecoratorUse[] => decorators.filter(({ from }) => from === '@nestjs/common');

const firstOf = (paths: Paths): string => (typeof paths === 'string' ? paths : (paths?.[0] ?? ''));

function isOpaque({ name, arguments: [options] }: DecoratorUse): boolean {
  if (name !== 'Res' && name !== 'Response') return OPAQUE.includes(name);
  return !(options?.value as { passthrough?: boolean } | undefined)?.passthrough;
}

function pathOf(controller: ClassElement, own: Paths): string {
  const { prefix } = controller.annotation(Controller) ?? {};
  const start = typeof prefix === 'object' && !Array.isArray(prefix) ? (prefix as { path?: Paths }).path : prefix;
  const segments = `${firstOf(start as Paths)}/${firstOf(own)}`.split('/');
  return `/${segments.filter(Boolean).join('/')}`;
}

/** Nothing for a parameter that the server fills itself, such as `@Req()`. */
function inputOf(parameter: ParameterElement, index: number): Input[] {
  return ofNest(parameter).flatMap(({ name, arguments: [first] }) => {
    const place = PLACES.get(name);
    // The first argument is a key or a pipe, and a pipe such as `new ValidationPipe()` has no value to read.
    const key = place && first?.type.isAssignableTo('string') ? (first.value as string) : undefined;
    const isPattern = /^[[{]/.test(parameter.name);
    return place ? { place, key, name: isPattern ? `${place}${index}` : parameter.name, parameter } : [];
  });
}

/** The value that Nest waits for. */
function settled(type: Type): Type {
  const isWrapper = type.kind === 'declared' && ['Promise', 'Observable'].includes(type.name);
  return isWrapper && type.typeArguments[0] ? settled(type.typeArguments[0]) : type;
}

/** Nest sends an object as JSON, any other value as its text, and nothing for both null and undefined. */
function answerOf(result: Type, method: MethodElement): Answer {
  if (result.kind === 'declared' && result.name === 'StreamableFile') throw new LeftOut('it sends a file', method);
  const members = result.kind === 'union' ? result.types : [result];
  const scalars = members.filter((each) => each.isPrimitive && !['null', 'undefined', 'void'].includes(each.kind));
  const texts = scalars.filter((each) => each.isAssignableTo('string'));
  if (scalars.some((each) => each.isAssignableTo('bigint')) || (texts.length > 0 && texts.length < scalars.length))
    throw new LeftOut(`the text of a ${result.text} does not tell its type`, method);
  return { isText: texts.length === scalars.length, isNullable: members.some(({ kind }) => kind === 'null') };
}

/** Undefined for a method that is no route. */
export function routeOf(controller: ClassElement, method: MethodElement): Route | undefined {
  const opaque = [method, ...method.parameters].flatMap(ofNest).find(isOpaque);
  if (opaque) throw new LeftOut(`with @${opaque.name}, its types do not say what is sent`, opaque);
  const verb = VERBS.find((each) => method.annotation(each));
  if (!verb) return undefined;
  const path = pathOf(controller, method.annotation(verb)?.path);
  if (/[*?(){}\\]/.test(path)) throw new LeftOut(`its path ${path} is a pattern`, method);

  const inputs = method.parameters.flatMap(inputOf);
  const name = verb.annotationName.toUpperCase();
  const body = inputs.find(({ place }) => place === 'body')?.parameter;
  if (body && (name === 'GET' || name === 'HEAD')) throw new LeftOut(`fetch sends no body with ${name}`, body);
  const isRead = (key: string): boolean => inputs.some((each) => each.place === 'path' && (each.key ?? key) === key);
  const unread = Array.from(path.matchAll(/:(\w+)/g), ([, key = '']) => key)
    .filter((key) => !isRead(key))
    .map((key): Input => ({ place: 'path', key, name: key, parameter: undefined }));
  const result = settled(method.returnType);
  return { method, verb: name, path, inputs: [...unread, ...inputs], result, answer: answerOf(result, method) };
}
