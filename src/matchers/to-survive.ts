import { resolveSettings } from '../compilation/options.js';
import { listContracts } from '../contracts/contract.js';
import { type Casualty, tryInput } from '../contracts/survival.js';
import { ANYTHING, BOOLEAN, check, checkShape, FUNCTION } from '../diagnostics/misuse.js';
import { count, indent, paragraphs, show } from '../diagnostics/wording.js';
import { listGenerators } from '../generators/generator.js';
import { readSources } from '../sources/sources.js';
import type { SurvivalOptions } from './types.js';
import type { Verdict } from './verdict.js';

/** So many inputs that all are refused say that `sources` is at fault. */
const SUSPICIOUS_REFUSALS = 10;
const EXPLAINED_GROUPS = 5;

interface Outcome extends Casualty {
  readonly input: unknown;
}

function showInput(input: unknown): string {
  return Array.isArray(input) ? `[${input.map(showInput).join(', ')}]` : show(input, 80);
}

function describeGroups(outcomes: readonly Outcome[]): string {
  const groups = new Map<string, Outcome[]>();
  for (const outcome of outcomes) {
    const key = `${outcome.stage} ${outcome.likeness}`;
    groups.set(key, [...(groups.get(key) ?? []), outcome]);
  }
  const sections = [...groups.values()].map((group, index) => {
    const [{ stage, input, explanation }] = group as [Outcome];
    const heading = `✗ ${group.length} ${stage}: ${group.map((outcome) => showInput(outcome.input)).join(', ')}`;
    if (explanation === '') return heading;
    if (index >= EXPLAINED_GROUPS) return `${heading}\n${indent(explanation.split('\n')[0] ?? '')}`;
    return `${heading}\n${indent(group.length === 1 ? explanation : `For ${showInput(input)}:\n${explanation}`)}`;
  });
  return paragraphs(...sections);
}

export function toSurvive(
  received: unknown,
  inputs: readonly unknown[],
  options: SurvivalOptions<unknown>,
): Promise<Verdict> {
  const generators = listGenerators(received, 'What toSurvive is called on');
  check("toSurvive's inputs", inputs, [
    'an array that is not empty',
    (value) => Array.isArray(value) && value.length > 0,
  ]);
  checkShape(
    "toSurvive's options",
    options,
    { sources: FUNCTION, contract: FUNCTION, options: ANYTHING, allowRejection: BOOLEAN },
    ['sources'],
  );
  const settings = resolveSettings(options.options);
  const wanted = { subject: 'the generator', claim: `to survive ${count(inputs.length, 'input')}` };

  const judge = async (): Promise<Verdict> => {
    const outcomes: Outcome[] = [];
    for (const input of inputs) {
      const contracts = options.contract ? listContracts('What `contract` returns', options.contract(input)) : [];
      const casualty = await tryInput(
        generators,
        readSources([options.sources(input)], settings.root),
        contracts,
        settings,
      );
      if (casualty) outcomes.push({ input, ...casualty });
    }
    const failed = outcomes.filter(
      ({ stage }) => !options.allowRejection || stage !== 'got an error from the generator',
    );
    if (failed.length === 0 && outcomes.length === inputs.length && inputs.length >= SUSPICIOUS_REFUSALS) {
      return {
        ...wanted,
        holds: undefined,
        but: () => paragraphs('it refused every one, so nothing was tested:', describeGroups(outcomes)),
      };
    }
    return {
      ...wanted,
      holds: failed.length === 0,
      but: () => (failed.length === 0 ? 'it did.' : paragraphs(`${failed.length} failed:`, describeGroups(failed))),
    };
  };
  return judge();
}
