// The supertypes and constructors of a generic class or interface, with its type arguments filled in. The compiler's
// API cannot do that, so they are written out as probes in the scope of the declaration.
import { SyntaxKind as K } from 'typescript/ast';
import { misuse } from '../../base/diagnostics/misuse.js';
import { compiledName } from '../../base/sources/paths.js';
import { PARTS, type Part } from '../../base/writer/parts.js';
import { walk } from '../../typescript/programs/walk.js';
import type { ElementReader } from './element.js';
import type { Syntax } from './syntax.js';
import type { TypeReader } from './type.js';
import type { View } from './view.js';

/** A part as a probe says it, without imports. A name that is not exported holds only in its own file. */
function textOf(view: View, part: Part): string {
  if (typeof part === 'string') return part;
  if (part.kind === 'this') return part.owner.map((each) => textOf(view, each)).join('');
  if (part.kind !== 'reference') return part.kind === 'name' ? part.safe : part.name;
  const { from, exported } = part;
  if (!from) return `globalThis.${exported}`;
  const specifier = 'file' in from ? compiledName(view.workspace.absolute(from.file)) : from.specifier;
  return `import(${JSON.stringify(specifier)})${exported === '*' ? '' : `.${exported}`}`;
}

/** The type variables that a type mentions, and those of their constraints. */
function variablesIn(type: TypeReader): TypeReader[] {
  const reached = new Set([type]);
  for (const each of reached) {
    const isAnonymous = (each.kind === 'object' || each.kind === 'function') && !each.alias;
    const members = isAnonymous ? [...each.properties, ...each.signatures.flatMap(({ parameters }) => parameters)] : [];
    const inner = [...each.typeArguments, ...each.types, ...each.aliasArguments, ...members.map(({ type }) => type)];
    const results = isAnonymous ? each.signatures.map(({ returnType }) => returnType) : [];
    for (const next of [...inner, ...results, each.constraint]) if (next) reached.add(next);
  }
  return [...reached].filter(({ kind, name }) => kind === 'typeParameter' && name !== 'this');
}

function argumentText(owner: TypeReader, argument: TypeReader): string {
  const view = owner.view.latest;
  const parts = argument[PARTS]();
  const hidden = parts.filter((part) => typeof part !== 'string' && part.kind === 'unreachable');
  const files = [...new Set(hidden.map(({ reason, place }) => (reason ? undefined : place?.file)))];
  const isOpen = variablesIn(argument).length > 0;
  if (files.length > (isOpen ? 0 : 1) || files.includes(undefined)) {
    const names = hidden.map(({ name }) => name).join(' and ');
    throw misuse(`The type arguments of ${owner.text} cannot be filled in. Export ${names}.`);
  }
  const text = parts.map((part) => textOf(view, part)).join('');
  return isOpen ? `(${text})` : view.series.probes.share(view, text, files[0] && view.workspace.absolute(files[0]));
}

/** Adds a probe for a text that is made of a type's arguments, and returns the way to read it. */
function probe(owner: TypeReader, scope: Syntax, write: (texts: readonly string[]) => string): () => TypeReader {
  const view = owner.view.latest;
  const { series } = view;
  const variables = new Map(owner.typeArguments.flatMap(variablesIn).map((each) => [each.name, each]));
  const declared = Array.from(variables.values(), ({ name, constraint }) =>
    constraint ? `${name} extends ${argumentText(owner, constraint)}` : name,
  );
  const text = write(owner.typeArguments.map((argument) => argumentText(owner, argument)));
  // Type variables among the arguments are declared anew, by a function type around the probe.
  const whole = declared.length > 0 ? `<${declared.join(', ')}>() => ${text}` : text;
  const added = series.probes.add(view, whole, owner.isGlobal ? undefined : scope);
  return () => {
    const type = series.typeOfProbe(added);
    return (declared.length > 0 && type.signatures[0]?.returnType) || type;
  };
}

/** The declaration of a type, and whether the type gives it arguments other than its own type parameters. */
function declarationOf(type: TypeReader): { element: ElementReader; isApplied: boolean } | undefined {
  const element = type.kind === 'declared' ? type.element : undefined;
  const isOwn = (argument: TypeReader, index: number): boolean =>
    argument.kind === 'typeParameter' && argument.symbol === element?.typeParameters[index]?.symbol;
  return element && { element, isApplied: !type.typeArguments.every(isOwn) };
}

function mentionsOf(names: readonly string[], root: Syntax): Syntax[] {
  const found: Syntax[] = [];
  walk(root, (node) => {
    if (node.kind === K.TypeReference && names.includes(node.getText())) found.push(node);
    return true;
  });
  return found;
}

/** What a type's declaration has after `extends`, or after `implements`. */
export function supertypesOf(type: TypeReader, keyword: K): TypeReader[] {
  const { element, isApplied } = declarationOf(type) ?? {};
  const names = element?.typeParameters.map(({ name }) => name) ?? [];
  // All are added before any is read, so that they share a program.
  const readers = (element?.heritage(keyword) ?? []).map((node) => {
    const asWritten = element?.typeOfNode(node) as TypeReader;
    const mentions = isApplied ? mentionsOf(names, node) : [];
    if (mentions.length === 0 || asWritten.kind === 'unresolved') return () => asWritten;
    const source = node.getSourceFile().text;
    const write = (texts: readonly string[]): string => {
      const starts = [node.getStart(), ...mentions.map(({ end }) => end)];
      const pieces = mentions.map(
        (mention, index) => source.slice(starts[index], mention.getStart()) + texts[names.indexOf(mention.getText())],
      );
      const text = pieces.join('') + source.slice(starts.at(-1), node.end);
      return element?.kind === 'class' && keyword === K.ExtendsKeyword ? instanceOf(text) : text;
    };
    return probe(type, node.parent.parent, write);
  });
  return readers.map((read) => read());
}

/** A class extends a value, which has no type of the same name if it is a constant, as the result of a mixin is. */
function instanceOf(text: string): string {
  return `(typeof ${text}) extends abstract new (...all: never) => infer Made ? Made : ${text}`;
}

/** Each overload of the constructor that a class declares or inherits. */
export function constructorsOf(type: TypeReader): readonly ElementReader[] {
  const { element, isApplied } = declarationOf(type) ?? {};
  const found = element?.kind === 'class' ? element.allMembers.find(({ kind }) => kind === 'constructor') : undefined;
  if (!element || !found) return [];
  if (!isApplied) return found.overloads;
  const { name, parent } = element.node;
  if (!name || ![K.SourceFile, K.ModuleBlock].includes(parent.kind))
    throw misuse(`The type arguments of ${type.text} cannot be filled in. Declare it by name, outside any function.`);
  const instantiated = probe(type, element.node, (texts) => `typeof ${name.text}<${texts.join(', ')}>`);
  return found.variant({ instantiated }).overloads;
}
