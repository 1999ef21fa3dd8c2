import type { Arbitrary } from 'fast-check';
import { misuse } from '../diagnostics/misuse.js';
import type { ClassElement, Type } from '../model/model.js';
import type { Syntax } from '../model/syntax.js';
import { View } from '../model/view.js';
import type { Registry } from '../runtime/registry.js';
import type { Probe, TypeScope } from '../typing/scope.js';
import { type HasParts, PARTS } from '../writer/parts.js';
import { Deriver, Underivable } from './derive.js';
import { loadFastCheck } from './fast-check.js';
import type { Narrowing } from './narrowing.js';
import { Overrides, Path } from './path.js';
import type { Shape } from './shape.js';
import { arbitraryOf } from './values.js';

function classFinder(registry: Registry): ConstructorParameters<typeof Deriver>[0] {
  return (element: ClassElement) => {
    const [reference, ...path] = (element as unknown as HasParts)[PARTS]();
    if (
      typeof reference !== 'object' ||
      reference.kind !== 'reference' ||
      !reference.from ||
      !('file' in reference.from)
    )
      return undefined;
    const { file } = reference.from;
    const [exported, ...members] = [reference.exported, ...path.map((part) => String(part).slice(1))];
    return () => {
      const entry = registry.instance(file);
      registry.evaluateNow(entry, ({ name }) =>
        misuse(`Instances of ${exported} need ${name}, which has top-level await. Import it first.`),
      );
      return [exported, ...members].reduce(
        (owner, name) => Reflect.get(owner, name as string),
        entry.namespace(),
      ) as new () => object;
    };
  };
}

/** Values of types that a fixture exports, or of types written with those, such as `Page<Person>`. */
export function arbitrariesFor(
  typeNames: readonly string[],
  { integers, overrides: given }: Narrowing,
  scope: TypeScope,
  registry: Registry,
): Arbitrary<unknown>[] {
  const fc = loadFastCheck(registry.graph.workspace.root);
  const refusal = (typeName: string, reason: string): Error =>
    misuse(`Cannot derive values for ${typeName}: ${reason}`);
  const overrides = new Overrides(given);
  const derive = ({ program, declarations }: Probe): Arbitrary<unknown>[] => {
    const view = new View(program.workspace, () => program);
    return typeNames.map((typeName, index) => {
      const type = view.element(declarations[index] as unknown as Syntax).type as unknown as Type;
      let shape: Shape;
      try {
        shape = new Deriver(classFinder(registry), overrides).shapeOf(type, new Path(typeName, [typeName]));
      } catch (thrown) {
        if (!(thrown instanceof Underivable)) throw thrown;
        throw refusal(typeName, `${thrown.message}. Give that path an arbitrary in \`overrides\`.`);
      }
      const arbitrary = arbitraryOf(fc, shape, typeName, integers);
      if (arbitrary) return arbitrary;
      throw refusal(
        typeName,
        'it has no finite value, because a required property is `never` or always contains it again.',
      );
    });
  };
  const arbitraries = scope.withTypes(typeNames, derive, refusal);
  overrides.checkAllMet();
  return arbitraries;
}
