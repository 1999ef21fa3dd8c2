import { check, isText } from '../../base/diagnostics/misuse.js';
import { renderAt } from '../../base/diagnostics/render.js';
import { list, paragraphs } from '../../base/diagnostics/wording.js';
import { isInside } from '../../base/sources/paths.js';
import { outsideImports } from '../../fixture/loader/outside-imports.js';
import { canonicalSpecifier } from '../../fixture/loader/resolving/resolve.js';
import { CODE } from '../../fixture/pipeline/emptiness.js';
import { type Details, runnableFiles } from '../../fixture/pipeline/result.js';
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

  const { graph, workspace, files, texts } = details;
  const others = outsideImports(
    graph,
    runnableFiles(workspace, files.keys()),
    (specifier) => allowed.some((pattern) => covers(pattern, canonicalSpecifier(specifier))),
    // What the fixture's sources import is not the generator's doing.
    (file) => !workspace.isVirtual(file) || files.has(workspace.relative(file)),
  );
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
