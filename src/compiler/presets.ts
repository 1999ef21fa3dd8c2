/** A consumer whose compiler options are known by name. */
export type Preset = 'nodenext' | 'commonjs' | 'bundler' | 'strictest' | 'erasable' | 'verbatim' | 'declaration';

interface Consumer {
  readonly compilerOptions: Readonly<Record<string, unknown>>;
  /** The `type` in the consumer's package.json, where it matters. */
  readonly packageType?: 'module' | 'commonjs';
}

const NODE = { module: 'nodenext', moduleResolution: 'nodenext' };

/** Each is laid over the options of the compilation. */
export const PRESETS: Readonly<Record<Preset, Consumer>> = {
  nodenext: { compilerOptions: NODE, packageType: 'module' },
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
  erasable: { compilerOptions: { erasableSyntaxOnly: true } },
  verbatim: { compilerOptions: { verbatimModuleSyntax: true }, packageType: 'module' },
  declaration: { compilerOptions: { declaration: true } },
};
