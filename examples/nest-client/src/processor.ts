import {
  type ClassElement,
  type Code,
  code,
  comment,
  defineProcessor,
  globalOf,
  identifier,
  importOf,
  literal,
  type Messager,
  propertyKey,
  type Type,
  typeParametersOf,
  value,
} from 'vitest-environment-generated/processor';
import { Controller } from './nest.js';
import { type Input, LeftOut, type Route, routeOf } from './routes.js';

const runtime = (name: string): Code => importOf(name, new URL('./runtime.js', import.meta.url));

const onWire = (type: Type): Code => (type.isPrimitive ? code`${type}` : code`${runtime('Wire')}<${type}>`);

const mayBeLeftOut = ({ parameter, place }: Input): boolean =>
  place !== 'path' && parameter !== undefined && (parameter.optional || parameter.hasDefault);

function parametersOf(inputs: readonly Input[]): Code[] {
  return inputs.map((input, index) => {
    const name = identifier(input.name);
    const type = input.parameter ? onWire(input.parameter.type.defined) : 'string';
    if (!mayBeLeftOut(input)) return code`${name}: ${type}`;
    return inputs.slice(index).every(mayBeLeftOut) ? code`${name}?: ${type}` : code`${name}: ${type} | undefined`;
  });
}

function methodFor({ method, verb, path, inputs, result, answer }: Route): Code {
  const parts = inputs.map(({ place, key, name }) => code`[${literal(place)}, ${literal(key)}, ${identifier(name)}],`);
  return code`
    ${comment(method.doc)}
    ${propertyKey(method.name)}${typeParametersOf(method)}(${parametersOf(inputs)}): ${globalOf('Promise')}<${onWire(result)}> {
      return ${value(runtime('send'))}(this.#connection, ${literal(verb)}, ${literal(path)}, ${literal(answer)}, [
        ${parts}
      ]);
    }
  `;
}

function routesOf(controller: ClassElement, messager: Messager): Route[] {
  return controller.allMembers.flatMap((member) => {
    try {
      return (member.kind === 'method' && routeOf(controller, member)) || [];
    } catch (error) {
      if (!(error instanceof LeftOut)) throw error;
      // The application is right as it is, so this must not fail its build.
      messager.warning(`${member.name} is left out of the client: ${error.message}`, error.at);
      return [];
    }
  });
}

function clientFor(controller: ClassElement, routes: readonly Route[]): Code {
  return code`
    ${comment(controller.doc)}
    export class ${identifier(`${controller.name.replace(/Controller$/, '')}Client`)} {
      readonly #connection: ${runtime('Connection')};

      constructor(connection: ${runtime('Connection')}) {
        this.#connection = connection;
      }

      ${routes.map(methodFor)}
    }
  `;
}

/** For `CatsController` in `cats.controller.ts`, writes `CatsClient` to `cats.client.ts`. */
export const nestClientProcessor = defineProcessor({
  name: 'nest-client',
  isolating: true,
  annotations: [Controller],
  process(round) {
    const controllers = round.elementsAnnotatedWith(Controller).filter((each) => each.kind === 'class');
    for (const file of new Set(controllers.map((each) => each.file))) {
      const own = controllers.filter((each) => each.file === file);
      const clients = own.flatMap((controller) => {
        const routes = routesOf(controller, round.messager);
        return routes.length > 0 ? clientFor(controller, routes) : [];
      });
      const path = file.replace(/(\.controller)?\.([cm]?)tsx?$/, '.client.$2ts');
      if (clients.length > 0) round.filer.createSource(path, code`${clients}`, own);
    }
  },
});

// What `generated build` loads.
export default nestClientProcessor;
