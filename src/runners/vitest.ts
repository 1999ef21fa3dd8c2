import { beforeAll, describe, expect, it, onTestFinished, vi } from 'vitest';
import { engine, mainGlobal } from '../engine/load.js';
import { createMatchers, type MatcherContext } from '../matchers/index.js';
import { resolvePackage, usePackageLoader } from '../runtime/packages.js';
import { slash } from '../sources/paths.js';
import type { Runner } from './describe-generated.js';
import { useVitestDefaults } from './vitest-environment.js';

export const vitestRunner: Runner = { describe, it, beforeAll } as unknown as Runner;

interface Task {
  readonly context: { onTestFinished(hook: () => Promise<void>): void };
}

function checkLater(check: () => Promise<void>, context: MatcherContext): void {
  const { task } = context as { task?: Task };
  try {
    (task?.context.onTestFinished ?? onTestFinished)(check);
  } catch {
    // Outside a test there is none to fail, so the failure goes unhandled, which fails the run.
    engine().setTimeout(check, 0);
  }
}

async function importAsTest(specifier: string, importer: string): Promise<object> {
  const target = slash(resolvePackage(specifier, importer));
  // Vitest leaves installed packages to Node, except in a vm pool, and Node's answer has none of its interop.
  const isLeftToNode =
    globalThis === mainGlobal() && (target.startsWith('node:') || /\/node_modules\/(?!.*\.[cm]?tsx?$)/.test(target));
  return isLeftToNode ? engine().importFrom(specifier, importer) : vi.importActual(target);
}

export function registerWithVitest(): void {
  useVitestDefaults(globalThis);
  usePackageLoader({ loadsTypeScript: true, import: importAsTest });
  expect.extend(createMatchers(checkLater) as unknown as Parameters<typeof expect.extend>[0]);
}
