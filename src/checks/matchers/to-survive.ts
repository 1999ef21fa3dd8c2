import { inspect, isDeepStrictEqual } from 'node:util';
import { ANYTHING, BOOLEAN, check, checkShape, FUNCTION, misuse } from '../../base/diagnostics/misuse.js';
import { count, escapeInvisible, indent, paragraphs, show } from '../../base/diagnostics/wording.js';
import { readSources } from '../../base/sources/sources.js';
import { listGenerators } from '../../fixture/generators/generator.js';
import { resolveSettings } from '../../fixture/pipeline/options.js';
import { listContracts } from '../contracts/contract.js';
import { compareWithKnown, describeMended, HOW_TO_ACCEPT } from '../contracts/known.js';
import { type InputFailure, tryInput } from '../contracts/survival.js';
import type { SurvivalOptions } from './types.js';
import type { Verdict } from './verdict.js';

/** From this many inputs, the generator must take more than one in this many, or next to nothing was tested. */
const SUSPICIOUS_REFUSALS = 10;
const EXPLAINED_GROUPS = 5;

interface Outcome extends InputFailure {
  readonly input: unknown;
}

function showInput(input: unknown): string {
  return Array.isArray(input) ? `[${input.map(showInput).join(', ')}]` : show(input, 80);
}

function describeGroups(outcomes: readonly Outcome[]): string {
  const groups = new Map<string, Outcome[]>();
  for (const outcome of outcomes) {
    const key = `${outcome.stage} ${outcome.group}`;
    groups.set(key, [...(groups.get(key) ?? []), outcome]);
  }
  const sections = [...groups.values()].map((group, index) => {
    const [{ stage, input, explanation }] = group as [Outcome];
    const heading = `✗ ${group.length} ${stage}: ${group.map((outcome) => showInput(outcome.input)).join(', ')}`;
    if (index >= EXPLAINED_GROUPS) return `${heading}\n${indent(explanation.split('\n')[0] ?? '')}`;
    return `${heading}\n${indent(group.length === 1 ? explanation : `For ${showInput(input)}:\n${explanation}`)}`;
  });
  return paragraphs(...sections);
}

function isAmong(inputs: readonly unknown[], input: unknown): boolean {
  return inputs.some((each) => isDeepStrictEqual(each, input));
}

/** The option that would make the assertion pass, to be pasted. */
function knownOption(failed: readonly Outcome[]): string {
  const literal = (input: unknown): string =>
    typeof input === 'string'
      ? JSON.stringify(input)
      : inspect(input, { breakLength: Infinity, compact: true, depth: null });
  return `  known: [${failed.map(({ input }) => escapeInvisible(literal(input))).join(', ')}]`;
}

function judge(
  outcomes: readonly Outcome[],
  total: number,
  options: SurvivalOptions<unknown>,
): Omit<Verdict, 'subject' | 'claim'> {
  const { known = [], allowRejection } = options;
  const refused = allowRejection ? outcomes.filter(({ stage }) => stage === 'got an error from the generator') : [];
  const failed = outcomes.filter((outcome) => !refused.includes(outcome));
  const failedInputs = failed.map(({ input }) => input);
  const { unknown: unknownInputs, mended } = compareWithKnown(failedInputs, known, isDeepStrictEqual);
  const unknown = failed.filter(({ input }) => unknownInputs.includes(input));
  const mendedText = describeMended(mended.length, 'failure', mended.map(showInput).join(', '));
  const advice = `${HOW_TO_ACCEPT}\n${knownOption(failed)}`;
  if (unknown.length > 0) {
    const but = (): string =>
      paragraphs(`${unknown.length} failed:`, describeGroups(unknown), mended.length > 0 && mendedText, advice);
    return { holds: false, but };
  }
  if (mended.length > 0)
    return { holds: undefined, but: () => paragraphs(mendedText, `The list is now:\n${knownOption(failed)}`) };
  const taken = total - refused.length;
  if (total >= SUSPICIOUS_REFUSALS && taken * SUSPICIOUS_REFUSALS <= total) {
    const what = taken === 0 ? 'every one, so nothing' : `all but ${taken}, so next to nothing`;
    return { holds: undefined, but: () => paragraphs(`it refused ${what} was tested:`, describeGroups(refused)) };
  }
  return { holds: true, but: () => 'it did.' };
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
    {
      sources: FUNCTION,
      contract: FUNCTION,
      options: ANYTHING,
      allowRejection: BOOLEAN,
      known: ['an array of inputs', Array.isArray],
    },
    ['sources'],
  );
  const settings = resolveSettings(options.options);
  if (settings.keep !== undefined) throw misuse('toSurvive cannot have keep, which names one fixture.');
  const wanted = { subject: 'the generator', claim: `to survive ${count(inputs.length, 'input')}` };

  for (const input of options.known ?? []) {
    if (!isAmong(inputs, input))
      throw misuse(`toSurvive's known has ${showInput(input)}, which is not among the inputs.`);
  }

  const tryAll = async (): Promise<Verdict> => {
    const outcomes: Outcome[] = [];
    for (const input of inputs) {
      const contracts = options.contract ? listContracts('What `contract` returns', options.contract(input)) : [];
      const sources = readSources([options.sources(input)], settings.root);
      const failure = await tryInput(generators, sources, contracts, settings);
      if (failure) outcomes.push({ input, ...failure });
    }
    return { ...wanted, ...judge(outcomes, inputs.length, options) };
  };
  return tryAll();
}
