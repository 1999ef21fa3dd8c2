import { readFileSync } from 'node:fs';

const REMEDY =
  'Vitest picks the "development" entry in the "exports" of a package, which some packages do not ship. ' +
  'If that is the cause, start Vitest with NODE_ENV=production, or run the generator through `command`.';

/** Node's message, which has the package's folder, and Vite's, which has none. */
const MISSING_FILE = /^Cannot find module '(.*node_modules[\\/](?:@[^\\/']+[\\/])?[^\\/']+)[\\/][^']*'/;
const MISSING_ENTRY = /^Failed to resolve entry for package "/;

function hasDevelopmentEntry(folder: string): boolean {
  try {
    const { exports } = JSON.parse(readFileSync(`${folder}/package.json`, 'utf8'));
    return JSON.stringify(exports).includes('"development":');
  } catch {
    return false;
  }
}

/** Adds the remedy to an error that may come from Node's `development` condition, and returns the error. */
export function withDevelopmentRemedy<T>(thrown: T): T {
  const message = (thrown as Error | undefined)?.message;
  if (typeof message !== 'string' || message.includes(REMEDY) || !process.execArgv.includes('development'))
    return thrown;
  const folder = MISSING_FILE.exec(message.split(' imported from ')[0] ?? '')?.[1];
  if (folder ? hasDevelopmentEntry(folder) : MISSING_ENTRY.test(message)) {
    Reflect.set(thrown as Error, 'message', `${message}\n${REMEDY}`);
  }
  return thrown;
}
