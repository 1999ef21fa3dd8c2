/** A consumer whose compiler options are known by name. */
export type Preset =
  'nodenext' | 'commonjs' | 'bundler' | 'strictest' | 'erasable' | 'verbatim' | 'declaration' | 'server';

export interface PresetConsumer {
  readonly compilerOptions: Readonly<Record<string, unknown>>;
  /** The `type` in the consumer's package.json, where it matters. */
  readonly packageType?: 'module' | 'commonjs';
  /** What the compiler's options cannot say, or do not say of files that it leaves unchecked. */
  readonly alsoChecks?: 'imports' | 'erasure' | 'globals';
}

const NODE = { module: 'nodenext', moduleResolution: 'nodenext' };

/** Each is laid over the options of the compilation. */
export const PRESETS: Readonly<Record<Preset, PresetConsumer>> = {
  nodenext: { compilerOptions: NODE, packageType: 'module', alsoChecks: 'imports' },
  commonjs: { compilerOptions: { ...NODE, verbatimModuleSyntax: false }, packageType: 'commonjs' },
  bundler: { compilerOptions: { module: 'esnext', moduleResolution: 'bundler', isolatedModules: true } },
  strictest: {
    compilerOptions: {
      strict: true,
      strictNullChecks: true,
      noImplicitAny: true,
      exactOptionalPropertyTypes: true,
      noUncheckedIndexedAccess: true,
      noPropertyAccessFromIndexSignature: true,
      noImplicitOverride: true,
      noImplicitReturns: true,
      noFallthroughCasesInSwitch: true,
      noUnusedLocals: true,
      noUnusedParameters: true,
      allowUnreachableCode: false,
      allowUnusedLabels: false,
    },
  },
  erasable: { compilerOptions: { erasableSyntaxOnly: true }, alsoChecks: 'erasure' },
  verbatim: { compilerOptions: { verbatimModuleSyntax: true }, packageType: 'module' },
  declaration: { compilerOptions: { declaration: true } },
  server: { compilerOptions: {}, alsoChecks: 'globals' },
};

/** What `'all'` stands for. It never grows, so that no release fails a test that passed. */
export const ALL_PRESETS: readonly Preset[] = [
  'nodenext',
  'commonjs',
  'bundler',
  'strictest',
  'erasable',
  'verbatim',
  'declaration',
];
