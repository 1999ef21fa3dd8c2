import { asRejection } from '../../base/diagnostics/diagnostic.js';
import { badOutput, check, TEXT, wrongArgument } from '../../base/diagnostics/misuse.js';
import { show } from '../../base/diagnostics/wording.js';
import type { Author } from '../../base/sources/output.js';
import { isTypeScript } from '../../base/sources/paths.js';
import { hasParts, PARTS, type Part } from '../../base/writer/parts.js';
import { renderFile } from '../../base/writer/render.js';
import type { ImportStyle } from '../../base/writer/specifiers.js';
import { globalSymbol } from '../elements/symbols.js';
import type { View } from '../elements/view.js';
import { acrossPackages } from '../naming/across-packages.js';
import { checkElement, currentView, type ProcessorContext } from './context.js';
import { namesIn } from './declared-names.js';
import { importStyleOf, needsExtensions } from './import-style.js';
import type { Filer } from './processor.js';
import { resolveThisTypes } from './this-types.js';

function importable(view: View, part: Part): Part {
  if (typeof part === 'string' || part.kind !== 'reference') return part;
  if (part.isValue && part.notAsValue) return { kind: 'unreachable', name: part.local, reason: part.notAsValue };
  return acrossPackages(view, part);
}

export function createFiler(context: ProcessorContext, chosenStyle: ImportStyle | undefined): Filer {
  const { label, output } = context;

  const pathFor = (method: string, name: string): string => {
    currentView(context, `filer.${method}`);
    check(`filer.${method}'s path`, name, TEXT);
    return output.pathFor(name, label);
  };

  const authorOf = (originating: unknown = []): Author => {
    if (!Array.isArray(originating)) throw wrongArgument('The originating elements', 'an array', originating);
    const [first] = originating.map((each) => checkElement('An originating element', each));
    return { label, origin: first && { name: first.qualifiedName, place: first.position } };
  };

  let style: ImportStyle | undefined;
  const styleOf = (view: View, importer: string): ImportStyle => {
    if (chosenStyle) return chosenStyle;
    const isSource = (file: string): boolean => !output.files.has(view.workspace.relative(file));
    style ??= importStyleOf(view, view.workspace.rootNames().filter(isSource));
    return style === 'none' && needsExtensions(view, importer) ? 'js' : style;
  };

  const render = (path: string, content: readonly Part[], { origin }: Author): string | undefined => {
    const view = currentView(context, 'filer.createSource');
    const absolute = (name: string): string => view.workspace.absolute(name);
    const parts = resolveThisTypes(() => view.program.api, absolute(path), content).map((part) =>
      importable(view, part),
    );
    const hidden = parts.filter((part) => typeof part !== 'string' && part.kind === 'unreachable');
    for (const part of new Map(hidden.map((each) => [JSON.stringify(each), each])).values()) {
      const { name, reason, place = origin?.place } = part;
      const message = reason
        ? `${name} cannot be written to ${path}: ${reason}.`
        : `${name} is not exported, so ${path} cannot import it.`;
      output.diagnostics.push(asRejection({ severity: 'error', origin: 'generator', message, ...place }));
    }
    if (hidden.length > 0) return undefined;
    return renderFile(parts, {
      file: absolute(path),
      absolute,
      style: () => styleOf(view, absolute(path)),
      namesIn: (text) => namesIn(view.program.api, absolute(path), text),
      isGlobal: (name) => globalSymbol(view, name) !== undefined,
    });
  };

  const filer: Filer = {
    createSource(name, content, originating) {
      const path = pathFor('createSource', name);
      if (!isTypeScript(path))
        throw badOutput(`${label} called createSource for ${show(name)}, which is not TypeScript. Use createResource.`);
      if (typeof content !== 'string' && !hasParts(content))
        throw wrongArgument("createSource's content", 'a string or code`…`', content);
      const author = authorOf(originating);
      const text = typeof content === 'string' ? content : render(path, content[PARTS](), author);
      if (text !== undefined) output.add(path, text, author);
    },
    createResource(name, content, originating) {
      const path = pathFor('createResource', name);
      if (isTypeScript(path))
        throw badOutput(`${label} called createResource for ${show(name)}, which is TypeScript. Use createSource.`);
      if (typeof content !== 'string') throw wrongArgument("createResource's content", 'a string', content);
      output.add(path, content, authorOf(originating));
    },
    readResource: (name) => output.read(pathFor('readResource', name)),
  };
  return Object.freeze(filer);
}
