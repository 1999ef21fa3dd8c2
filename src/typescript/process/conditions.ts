/** The conditions by which this process picks from a package's `exports`. */
export function conditionsOf(by: 'import' | 'require'): string[] {
  const flags = [...process.execArgv, process.env.NODE_OPTIONS ?? ''].join(' ');
  const extra = Array.from(flags.matchAll(/(?:^| )(?:--conditions[= ]|-C )(\S+)/g), (match) => match[1] ?? '');
  return ['node', by, 'module-sync', ...extra];
}
