import {
  type ClassElement,
  type Code,
  code,
  defineProcessor,
  type Element,
  propertyKey,
  value,
} from 'vitest-environment-generated/processor';
import { AutoService } from './annotations.js';

interface Service {
  readonly element: Element;
  readonly providers: ClassElement[];
}

const idOf = ({ file, qualifiedName }: Element): string => `${file}#${qualifiedName}`;

function problemWith(
  provider: ClassElement,
  service: ClassElement,
  { element: namesake, providers }: Service,
): string | undefined {
  if (service.typeParameters?.length) return `${service.name} is generic, and a service cannot be`;
  if (!provider.type.isAssignableTo(service.type)) return `${provider.name} does not implement ${service.name}`;
  if (idOf(namesake) !== idOf(service)) return `There is another service named ${service.name}, in ${namesake.file}`;
  if (providers.includes(provider)) return `${provider.name} is registered for ${service.name} already`;
  const init = provider.allMembers.find((member) => member.kind === 'constructor');
  const isHidden = init?.modifiers.some((each) => each === 'private' || each === 'protected');
  if (
    provider.modifiers.includes('abstract') ||
    isHidden ||
    init?.parameters.some(({ optional, rest }) => !optional && !rest)
  ) {
    return `${provider.name} must be a class that \`new ${provider.name}()\` can make`;
  }
  return undefined;
}

function registry(services: readonly (readonly [string, Service])[]): Code {
  return code`
    /** For each service, a function that makes all of its providers. */
    export const services = {
      ${services.map(([name, { element, providers }]) => code`${propertyKey(name)}: (): ${element}[] => [${providers.map((each) => code`new ${value(each)}()`)}],`)}
    };
  `;
}

/** Writes `services.ts` and `services.json` to the folder in the option `serviceFolder`, by default `generated`. */
export const serviceProcessor = defineProcessor({
  name: 'service',
  annotations: [AutoService],
  options: ['serviceFolder'],
  init: () => new Map<string, Service>(),
  process(round, services) {
    for (const provider of round.elementsAnnotatedWith(AutoService)) {
      for (const use of provider.annotations(AutoService)) {
        const service = services.get(use.value.name) ?? { element: use.value, providers: [] };
        const problem = problemWith(provider, use.value, service);
        if (problem) round.messager.error(problem, provider, use);
        else services.set(use.value.name, { ...service, providers: [...service.providers, provider] });
      }
    }
    // Only now is it certain that no other processor will generate a provider.
    if (round.isLast && !round.errorRaised) {
      const sorted = [...services].sort(([a], [b]) => (a < b ? -1 : 1));
      for (const [, { providers }] of sorted) providers.sort((a, b) => (idOf(a) < idOf(b) ? -1 : 1));
      const [folder, all] = [
        round.options.serviceFolder ?? 'generated',
        sorted.flatMap(([, { providers }]) => providers),
      ];
      const listing = Object.fromEntries(sorted.map(([name, { providers }]) => [name, providers.map(idOf)]));
      round.filer.createSource(`${folder}/services.ts`, registry(sorted), all);
      round.filer.createResource(`${folder}/services.json`, `${JSON.stringify(listing, null, 2)}\n`, all);
    }
    return { claimed: true };
  },
});

// What `generated build` loads.
export default serviceProcessor;
