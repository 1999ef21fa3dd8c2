import { asRejection, type Severity } from '../diagnostics/diagnostic.js';
import { badOutput, check, misuse, TEXT, wrongArgument } from '../diagnostics/misuse.js';
import { show } from '../diagnostics/wording.js';
import { ElementReader } from '../model/element.js';
import { globalSymbol } from '../model/symbols.js';
import type { View } from '../model/view.js';
import type { Author, Output } from '../sources/output.js';
import { isTypeScript } from '../sources/paths.js';
import { hasParts, PARTS, type Part } from '../writer/parts.js';
import { renderFile } from '../writer/render.js';
import { namesIn } from './declared-names.js';
import type { Filer, Messager } from './processor.js';

/** What a processor's messager and filer work on. */
export interface Desk {
  /** Such as `The processor "builder"`. */
  readonly label: string;
  readonly output: Output;
  /** The current round's view, or undefined once processing is over. */
  view(): View | undefined;
}

export function checkElement(what: string, value: unknown): ElementReader {
  if (!(value instanceof ElementReader)) throw wrongArgument(what, 'an element', value);
  return value;
}

function currentView(desk: Desk, method: string): View {
  const view = desk.view();
  if (!view) throw misuse(`${desk.label} called ${method} after processing had ended (is an \`await\` missing?).`);
  return view;
}

export function createMessager(desk: Desk): Messager {
  const reporter =
    (severity: Severity): Messager['error'] =>
    (message, element) => {
      currentView(desk, `messager.${severity}`);
      check(`messager.${severity}'s message`, message, TEXT);
      const place = element === undefined ? {} : checkElement(`messager.${severity}'s second argument`, element).place;
      desk.output.diagnostics.push(asRejection({ severity, origin: 'generator', message, ...place }));
    };
  return Object.freeze({ error: reporter('error'), warning: reporter('warning'), note: reporter('note') });
}

export function createFiler(desk: Desk): Filer {
  const { label, output } = desk;

  const pathFor = (method: string, name: string): string => {
    currentView(desk, `filer.${method}`);
    check(`filer.${method}'s path`, name, TEXT);
    return output.pathFor(name, label);
  };

  const authorOf = (originating: unknown = []): Author => {
    if (!Array.isArray(originating)) throw wrongArgument('The originating elements', 'an array', originating);
    const [first] = originating.map((each) => checkElement('An originating element', each));
    return { label, origin: first && { name: first.qualifiedName, place: first.place } };
  };

  const render = (path: string, parts: readonly Part[]): string | undefined => {
    const hidden = parts.filter((part) => typeof part !== 'string' && part.kind === 'unreachable');
    for (const { name, place } of new Map(hidden.map((part) => [JSON.stringify(part), part])).values()) {
      const message = `${name} is not exported, so ${path} cannot import it.`;
      output.diagnostics.push(asRejection({ severity: 'error', origin: 'generator', message, ...place }));
    }
    if (hidden.length > 0) return undefined;
    const view = currentView(desk, 'filer.createSource');
    const absolute = (name: string): string => view.workspace.absolute(name);
    return renderFile(parts, {
      file: absolute(path),
      absolute,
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
      const text = typeof content === 'string' ? content : render(path, content[PARTS]());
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
