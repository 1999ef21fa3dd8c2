// Every decorator of an element, for a processor that has no annotation for it.
import { SyntaxKind as K } from 'typescript/ast';
import { checkAnnotation, type ElementReader } from '../elements/element.js';
import type { DecoratorArgument, DecoratorUse, Type } from '../elements/model.js';
import { installedPackageOf } from '../elements/packages.js';
import type { Syntax } from '../elements/syntax.js';
import type { View } from '../elements/view.js';
import { argumentNodes, refusalOf } from './decorator-arguments.js';
import { isUseOf, original } from './identity.js';
import { marksIn } from './marks.js';
import { Evaluator, NotStatic } from './static-value.js';
import { guarded } from './unreadable.js';

function argumentOf(view: View, node: Syntax, label: string): DecoratorArgument {
  return {
    text: node.getText(),
    position: view.place(node),
    get type(): Type {
      return view.type((each) => each.typeAt(each.adopt(node))) as unknown as Type;
    },
    get value(): unknown {
      try {
        const value = new Evaluator(view, true).value(
          node.kind === K.SpreadElement ? (node.expression as Syntax) : node,
        );
        return guarded(value, (part) => refusalOf(label, part as NotStatic));
      } catch (error) {
        throw error instanceof NotStatic ? refusalOf(label, error) : error;
      }
    },
  };
}

export function decoratorsOn({ view, markedNodes }: ElementReader): DecoratorUse[] {
  const files = new Set(markedNodes.map((node) => node.getSourceFile().fileName));
  return marksIn(view, [...files]).flatMap((mark) => {
    if (mark.tag || !markedNodes.includes(mark.host)) return [];
    const { decorator, callee, symbol } = mark;
    const declared = symbol?.declarations.length ? original(view, symbol) : undefined;
    const name = declared && declared.name !== 'default' ? declared.name : (callee.name ?? callee).getText();
    const use: DecoratorUse = {
      name,
      from: installedPackageOf(view.workspace.relative(declared?.declarations[0]?.path ?? view.workspace.dir)),
      arguments: argumentNodes(decorator).map((node) => argumentOf(view, node, `@${name}`)),
      position: view.place(decorator),
      is(given) {
        const annotation = checkAnnotation("The argument of a decorator's `is`", given);
        return symbol !== undefined && isUseOf(view, symbol, annotation, decorator.getSourceFile().fileName);
      },
    };
    return [Object.freeze(use)];
  });
}
