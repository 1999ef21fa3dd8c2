import type { Details } from '../../fixture/pipeline/result.js';

/**
 * Whether a module is the same JavaScript in two compilations, with all that it imports. Then it cannot behave
 * otherwise, and need only be shown to run.
 */
export function isSameCode(actual: Details, reference: Details, entry: string): boolean {
  const hasSameFiles = (): boolean =>
    actual.workspace.files.size === reference.workspace.files.size &&
    [...actual.workspace.files].every(([path, text]) => reference.workspace.files.get(path) === text);
  const files = new Set([entry]);
  for (const file of files) {
    const own = actual.graph.record(file);
    const other = reference.graph.record(file);
    if (own.code !== other.code || own.format !== other.format) return false;
    for (const { specifier, by } of own.requests) {
      // Such code can read any file of its fixture.
      if (specifier === undefined || /^(node:)?(fs|module)(\/|$)/.test(specifier)) {
        if (!hasSameFiles()) return false;
        continue;
      }
      const how = by === 'require' ? 'require' : 'import';
      const target = actual.graph.resolve(specifier, file, how);
      const twin = reference.graph.resolve(specifier, file, how);
      if (Object.entries(target).some(([key, value]) => Reflect.get(twin, key) !== value)) return false;
      if (target.kind === 'file') files.add(target.file);
    }
  }
  return true;
}
