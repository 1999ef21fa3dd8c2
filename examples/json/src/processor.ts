import {
  type Code,
  code,
  defineProcessor,
  type Element,
  type InterfaceElement,
  type TypeAliasElement,
} from 'vitest-environment-generated/processor';
import { Json } from './annotations.js';
import { codecFor, nameFor, pathFor, runtime, Unsupported } from './codecs.js';

function declarationFor(owner: InterfaceElement | TypeAliasElement): Code {
  if (owner.typeParameters.length > 0) throw new Unsupported(`${owner.name} is generic: put @Json on a use of it`);
  return code`
    export const ${nameFor(owner)}: ${runtime}.JsonOf<${owner}> = ${runtime}.define(() =>
      ${codecFor(owner.type, [])},
    );
  `;
}

/** For `Person` in `person.ts`, writes `PersonJson` to `person.json.ts`. */
export const jsonProcessor = defineProcessor({
  name: 'json',
  isolating: true,
  annotations: [Json],
  process(round) {
    const files = new Map<string, [Element, Code][]>();
    for (const owner of round.elementsAnnotatedWith(Json)) {
      try {
        files.set(pathFor(owner), [...(files.get(pathFor(owner)) ?? []), [owner, declarationFor(owner)]]);
      } catch (error) {
        if (!(error instanceof Unsupported)) throw error;
        round.messager.error(error.message, error.element ?? owner);
      }
    }
    for (const [path, codecs] of files) {
      round.filer.createSource(
        path,
        code`${codecs.map(([, each]) => each)}`,
        codecs.map(([owner]) => owner),
      );
    }
    return { claimed: true };
  },
});

// What `generated build` loads.
export default jsonProcessor;
