import { basename } from 'node:path';
import { ANYTHING, check, checkShape, FUNCTION, misuse, TEXT } from '../base/diagnostics/misuse.js';
import { checkSources, isDirectorySources, type Sources } from '../base/sources/sources.js';
import type { UpdateMode } from '../checks/stored/runner.js';
import { listGenerators } from '../fixture/generators/generator.js';
import type { Compilation } from '../fixture/pipeline/compilation.js';
import { compile } from '../fixture/pipeline/compile.js';
import { checkOptions } from '../fixture/pipeline/options.js';
import { titleOf } from '../fixture/pipeline/pipeline.js';
import { DETAILS } from '../fixture/pipeline/result.js';
import type { DescribeFixture, DescribeGenerated, Fixture, SuiteBody } from './describe-types.js';

interface Describe {
  (title: string, body: () => unknown): unknown;
  each(cases: readonly unknown[]): (title: string, body: (testCase: never) => unknown) => unknown;
}

/** The functions that Vitest and Jest share. */
export interface Runner {
  readonly describe: Describe & { readonly only: Describe; readonly skip: Describe };
  it(title: string, body: () => Promise<void>, timeout: number): unknown;
  beforeAll(hook: () => Promise<void>, timeout: number): unknown;
  updateMode(): UpdateMode;
  /** The command that starts the runner, and the test file that is running. */
  invocation(): { readonly command: readonly string[]; readonly file: string | undefined };
}

/** A compilation has its own timeout, with a better message than the runner's. This is the longest that timers take. */
export const NO_HOOK_TIMEOUT: number = 2 ** 31 - 1;
const VALUES = ['success', 'diagnostics', 'errors', 'warnings', 'sources', 'files', 'module', DETAILS] as const;
const METHODS = ['import', 'fresh', 'arbitrary'] as const;

/** A stand-in for a compilation, and the function that fills it. */
function createHandle(): [Compilation, (compilation: Compilation) => void] {
  let filled: Compilation | undefined;
  const current = (): Compilation => {
    if (filled) return filled;
    throw misuse(
      'The result of describeGenerated was read too early: it is compiled just before the tests of its suite. Read it inside a test or a hook.',
    );
  };
  const handle = Object.defineProperties({} as Compilation, {
    ...Object.fromEntries(VALUES.map((key) => [key, { get: () => Reflect.get(current(), key), configurable: true }])),
    ...Object.fromEntries(
      METHODS.map((key) => [key, { value: (...given: unknown[]) => Reflect.apply(current()[key], filled, given) }]),
    ),
    // Runners compare and print what is enumerable. Without this, one that is not filled would equal any other.
    notCompiledYet: { value: Symbol('fixture'), enumerable: true, configurable: true },
  });
  const fill = (compilation: Compilation): void => {
    filled = compilation;
    Reflect.deleteProperty(handle, 'notCompiledYet');
    for (const [key, value] of Object.entries(compilation))
      Object.defineProperty(handle, key, { value, enumerable: true, configurable: true });
  };
  return [Object.preventExtensions(handle), fill];
}

/** Checks what can be checked while tests are collected, and returns a title. */
function checkFixture({ generators, sources, options = {} }: Fixture): string {
  const list = listGenerators(generators);
  checkSources(sources);
  checkOptions('options', options);
  return titleOf(list, pathsOf(sources));
}

function pathsOf(sources: Sources): string[] {
  if (typeof sources === 'string') return ['fixture.ts'];
  return isDirectorySources(sources) ? [basename(sources.directory)] : Object.keys(sources);
}

function variantOf(runner: () => Runner, mode?: 'only' | 'skip'): DescribeFixture {
  const describe = (): Describe => (mode ? runner().describe[mode] : runner().describe);
  const compileFirst = ({ generators, sources, options }: Fixture, fill: (compilation: Compilation) => void): void => {
    runner().beforeAll(async () => fill(await compile(generators, sources, options)), NO_HOOK_TIMEOUT);
  };

  const single = (...given: unknown[]): Compilation => {
    const title = typeof given[0] === 'string' ? (given.shift() as string) : undefined;
    const [generators, sources, ...rest] = given;
    const [options, body, ...extra] = typeof rest[0] === 'function' ? [undefined, ...rest] : rest;
    const fixture = { generators, sources, options } as Fixture;
    const derivedTitle = checkFixture(fixture);
    if (body !== undefined || mode) check(`The body of describeGenerated${mode ? `.${mode}` : ''}`, body, FUNCTION);
    if (extra.length > 0) throw misuse('describeGenerated takes nothing after its body. Options come before it.');
    const [handle, fill] = createHandle();
    if (body === undefined) compileFirst(fixture, fill);
    else {
      describe()(title ?? derivedTitle, () => {
        compileFirst(fixture, fill);
        return (body as SuiteBody)(handle);
      });
    }
    return handle;
  };

  const each: DescribeFixture['each'] = (cases) => {
    check("describeGenerated.each's cases", cases, [
      'an array that is not empty',
      (value) => Array.isArray(value) && value.length > 0,
    ]);
    return (title, fixtureOf, body) => {
      check("describeGenerated.each's title", title, TEXT);
      check("describeGenerated.each's fixture", fixtureOf, FUNCTION);
      check("describeGenerated.each's body", body, FUNCTION);
      // Runners spread a case that is an array.
      describe().each(cases.some(Array.isArray) ? cases.map((testCase) => [testCase]) : cases)(title, (testCase) => {
        const fixture = fixtureOf(testCase);
        checkShape('The fixture of a case', fixture, { generators: ANYTHING, sources: ANYTHING, options: ANYTHING }, [
          'generators',
          'sources',
        ]);
        checkFixture(fixture);
        const [handle, fill] = createHandle();
        compileFirst(fixture, fill);
        return body(handle as never, testCase);
      });
    };
  };
  return Object.assign(single, { each }) as DescribeFixture;
}

export function createDescribeGenerated(runner: () => Runner): DescribeGenerated {
  return Object.assign(variantOf(runner), { only: variantOf(runner, 'only'), skip: variantOf(runner, 'skip') });
}
