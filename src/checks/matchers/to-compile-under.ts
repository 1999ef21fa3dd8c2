import { checkShape, STRINGS } from '../../base/diagnostics/misuse.js';
import { renderDiagnostics } from '../../base/diagnostics/render.js';
import { count, list, paragraphs } from '../../base/diagnostics/wording.js';
import { isTypeScript } from '../../base/sources/paths.js';
import { describeCompilers, errorsUnder, resolveConsumers } from '../../fixture/pipeline/consumers.js';
import { CODE } from '../../fixture/pipeline/emptiness.js';
import type { Details } from '../../fixture/pipeline/result.js';
import { OUTPUT, unanswerable, type Verdict } from './verdict.js';

export function toCompileUnder(
  details: Details,
  targets: unknown,
  options: { except?: readonly string[] } = {},
): Verdict {
  checkShape("toCompileUnder's options", options, { except: STRINGS });
  const consumers = resolveConsumers(targets, options.except);
  const claim = `to compile under ${consumers.length === 1 ? consumers[0]?.name : count(consumers.length, 'consumer')}`;
  const judgesJavaScript = consumers.every(({ alsoChecks }) => alsoChecks === 'imports');
  const obstacle = unanswerable(details, claim, judgesJavaScript ? CODE : ['TypeScript', isTypeScript]);
  if (obstacle) return obstacle;

  const rows = consumers.map((consumer) => ({ consumer, name: consumer.name, errors: errorsUnder(details, consumer) }));
  const failing = rows.filter(({ errors }) => errors.length > 0);
  const but = (): string => {
    const width = Math.max(...rows.map(({ name }) => name.length));
    const table = rows.map(({ name, errors }) => {
      const codes = list([...new Set(errors.map(({ code }) => `TS${code}`))], 5);
      return `  ${errors.length === 0 ? '✓' : '✗'} ${name.padEnd(width)}  ${errors.length === 0 ? 'compiles' : `${count(errors.length, 'error')}: ${codes}`}`;
    });
    const firsts = new Map<string, string[]>();
    for (const { name, errors } of failing) {
      const frame = renderDiagnostics(errors, details.texts, failing.length === 1 ? 3 : 1);
      firsts.set(frame, [...(firsts.get(frame) ?? []), name]);
    }
    const frames = [...firsts].slice(0, 4).map(([frame, names]) => `Under ${list(names)}:\n${frame}`);
    return paragraphs(
      failing.length === 0 ? 'it does:' : `it fails under ${list(failing.map(({ name }) => name))}:`,
      table.join('\n'),
      ...frames,
      failing.length > 0 &&
        describeCompilers(
          details,
          failing.map(({ consumer }) => consumer),
        ),
    );
  };
  return { holds: failing.length === 0, subject: OUTPUT, claim, but };
}
