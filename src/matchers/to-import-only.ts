import { CODE } from '../compilation/emptiness.js';
import { type Details, runnableFiles } from '../compilation/result.js';
import { check, isText } from '../diagnostics/misuse.js';
import { renderAt } from '../diagnostics/render.js';
import { list, paragraphs } from '../diagnostics/wording.js';
import { canonicalSpecifier } from '../runtime/resolve.js';
import { sourcePosition } from '../runtime/stack.js';
import { isInside, isRelativeSpecifier } from '../sources/paths.js';
import { OUTPUT, unanswerable, type Verdict } from './verdict.js';

/** A package's name covers its subpaths, and a `*` at the end covers anything. */
function covers(pattern: string, specifier: string): boolean {
  if (pattern.endsWith('*')) return specifier.startsWith(pattern.slice(0, -1));
  return isInside(canonicalSpecifier(pattern), specifier);
}

export function toImportOnly(details: Details, allowed: readonly string[]): Verdict {
  const isPattern = (value: unknown): boolean => isText(value) && /^[^*]+\*?$/.test(value);
  check("toImportOnly's argument", allowed, [
    "an array of specifiers or patterns such as '@scope/*'",
    (value) => Array.isArray(value) && value.every(isPattern),
  ]);
  const claim = allowed.length === 0 ? 'to import no package' : `to import only ${list(allowed)}`;
  const obstacle = unanswerable(details, claim, CODE);
  if (obstacle) return obstacle;

  const { graph, workspace, texts } = details;
  const others = runnableFiles(workspace, details.files.keys()).flatMap((file) => {
    const record = graph.record(file);
    return record.requests.flatMap(({ specifier, offset }) => {
      if (specifier !== undefined) {
        const isOwnPath = isRelativeSpecifier(specifier) && !specifier.includes('../node_modules/');
        if (isOwnPath || allowed.some((pattern) => covers(pattern, canonicalSpecifier(specifier)))) return [];
        const target = graph.resolve(specifier, file, 'import');
        if (target.kind === 'file' && isInside(workspace.dir, target.file)) return [];
      }
      const place = { file: workspace.relative(file), ...sourcePosition(record, offset) };
      return [{ name: specifier ?? 'a specifier that is computed at run time', place }];
    });
  });
  const firsts = [...new Map(others.toReversed().map(({ name, place }) => [name, place]))].reverse();
  return {
    holds: others.length === 0,
    subject: OUTPUT,
    claim,
    but: () =>
      others.length === 0
        ? 'it imports nothing else.'
        : paragraphs(
            `it imports ${list(firsts.map(([name]) => name))}:`,
            ...firsts.slice(0, 3).map(([, place]) => renderAt(place, texts)),
          ),
  };
}
