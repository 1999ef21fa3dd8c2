// What Node refuses before it runs a module, and swc's parser lets through. In TypeScript, the compiler reports these.
import { Script } from 'node:vm';
import { parseJavaScript } from '../compiler/swc.js';
import type { ModuleRecord } from './module-record.js';

/** The scope that swc gives a name which nothing declares. */
const UNDECLARED = 1;

export interface EarlyError {
  readonly reason: string;
  readonly line?: number;
}

function undeclaredExport({ code, format }: ModuleRecord): string | undefined {
  if (format !== 'esm' || !/\bexport\s*\{/.test(code)) return undefined;
  const names = parseJavaScript(code, true).body.flatMap((item) =>
    item.type === 'ExportNamedDeclaration' && !item.source
      ? item.specifiers.flatMap((each) => (each.type === 'ExportSpecifier' ? [each.orig] : []))
      : [],
  );
  return names.find((name) => (name as { ctxt?: number }).ctxt === UNDECLARED)?.value;
}

export function earlyErrorIn(record: ModuleRecord): EarlyError | undefined {
  try {
    new Script(record.wrapped, { filename: 'module', lineOffset: -1 });
  } catch (error) {
    const { message, stack = '' } = error as Error;
    return { reason: message, line: Number(/^module:(\d+)/.exec(stack)?.[1]) || undefined };
  }
  const name = undeclaredExport(record);
  return name === undefined ? undefined : { reason: `The export "${name}" is not declared.` };
}
