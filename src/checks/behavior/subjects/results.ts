// What has behaviour in the result of a call, by its type.

import { accessText } from '../../../base/writer/text.js';
import { alternativesOf, callableOf, isCallable } from '../../../fixture/values/recipes/alternatives.js';
import { type CallSignature, hasMembers, prefetch, type TypeNode } from '../../../typescript/types/structure.js';
import { make, plain } from '../samples/sample.js';
import { argumentsOf, type Sampler } from '../samples/sampler.js';
import { makingFor } from './perform.js';
import { type Locator, partOf, type Target } from './targets.js';

/** A function or a validator, and the way to it from the result. */
export interface ResultPart {
  readonly keys: readonly string[];
  readonly type: TypeNode;
}

/** As in `api.pets.photos.list`. */
const DEEPEST = 3;

/** What a result resolves with. Of a union, that is its first member, unless it is wanted whole. */
export function awaited(type: TypeNode | undefined, isWhole = false): TypeNode | undefined {
  const [first] = alternativesOf(type);
  if (first?.form.kind === 'library' && first.form.name === 'Promise')
    return awaited(first.form.arguments[0]?.type, isWhole);
  return isWhole ? type : first;
}

/** The result itself comes first, then its members, then theirs. Libraries' objects are not looked into. */
export function partsOfResult({ result }: CallSignature): ResultPart[] {
  const whole = awaited(result);
  const parts: ResultPart[] = whole ? [{ keys: [], type: whole }] : [];
  const seen = new Set<TypeNode>();
  for (const { keys, type } of parts) {
    if (!hasMembers(type) || type.form.kind === 'library' || type.validates) continue;
    if (keys.length === DEEPEST || seen.has(type)) continue;
    seen.add(type);
    const members = [...type.members.properties].filter(([, member]) => !member.isLibrary());
    prefetch(
      members.map(([, member]) => member.type),
      'form',
    );
    for (const [key, member] of members) {
      const options = alternativesOf(member.type).filter((each) => each !== undefined);
      const inner = options.find(isCallable) ?? (member.optional ? undefined : options[0]);
      if (inner) parts.push({ keys: [...keys, key], type: inner });
    }
  }
  return parts.filter(({ type }) => isCallable(type) || (hasMembers(type) && type.validates));
}

/** Such as `Api.pets.list` for a class, and `createApi().pets.list` for a function. */
export function nameOfPart(name: string, isNew: boolean, keys: readonly string[]): string {
  return (isNew ? name : `${name}()`) + keys.map(accessText).join('');
}

/** Some generators wrap each validator in a function, so that they can refer to each other in any order. */
export function returnedValidators({ name, keys, kind, type }: Target): Target[] {
  const callable = kind === 'function' && callableOf(type);
  const [call] = callable ? [...callable.members.calls, ...callable.members.constructs] : [];
  if (!callable || !call) return [];
  const isNew = callable.members.calls.length === 0;
  return partsOfResult(call)
    .filter((part) => part.type.validates)
    .map((part) => ({
      name: nameOfPart(name, isNew, part.keys),
      keys,
      kind: 'validator',
      type: part.type,
      after: { call, isNew, keys: part.keys },
    }));
}

/** Calls what `locate` finds with the plainest arguments. If that fails, there is nothing to be found. */
export function locateInResult(
  name: string,
  locate: Locator,
  { call, isNew, keys }: NonNullable<Target['after']>,
  sampler: Sampler,
): Locator {
  return async (side, options) => {
    const { value, owner, modules } = await locate(side, options);
    const act = (): unknown => {
      const given = make(sampler.filled(argumentsOf(call)) ?? plain([]), makingFor(modules));
      const target = value as () => unknown;
      return isNew ? Reflect.construct(target, given as unknown[]) : Reflect.apply(target, owner, given as unknown[]);
    };
    const result = await modules.side
      .world(name)
      .run(act)
      .catch(() => undefined);
    return { value: keys.reduce(partOf, result), owner: undefined, modules };
  };
}
