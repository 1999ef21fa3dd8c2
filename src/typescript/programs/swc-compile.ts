import type * as Swc from '@swc/core';
import { JsxEmit, ScriptTarget } from 'typescript/sync';
import { isTypeScript } from '../../base/sources/paths.js';
import { followsNode } from './options.js';
import type { Emitted, ParsedOptions } from './program.js';
import { withSwc } from './swc.js';

function transform(text: string, jsc: Swc.JscConfig, others: Swc.Options): Emitted {
  const { code, map } = withSwc((swc) =>
    swc.transformSync(text, {
      swcrc: false,
      configFile: false,
      inputSourceMap: false,
      sourceMaps: true,
      inlineSourcesContent: false,
      jsc: { ...jsc, experimental: { keepImportAttributes: true } },
      ...others,
    }),
  );
  return { code, map };
}

/** For a file that `suitsSwc`. */
export function stripTypes(text: string, options: ParsedOptions): Emitted {
  const settings = { useDefineForClassFields: true, verbatimModuleSyntax: options.verbatimModuleSyntax === true };
  return transform(
    text,
    { parser: { syntax: 'typescript' }, target: 'esnext', transform: settings },
    { isModule: true },
  );
}

function jsxSettings({ jsx, jsxFactory, jsxFragmentFactory, jsxImportSource }: ParsedOptions): Swc.ReactConfig {
  const isAutomatic = jsx === JsxEmit.ReactJSX || jsx === JsxEmit.ReactJSXDev || (jsx !== JsxEmit.React && !jsxFactory);
  const settings = isAutomatic
    ? { runtime: 'automatic', importSource: jsxImportSource, development: jsx === JsxEmit.ReactJSXDev }
    : { runtime: 'classic', pragma: jsxFactory, pragmaFrag: jsxFragmentFactory };
  return { ...settings, throwIfNamespace: false } as Swc.ReactConfig;
}

/** Targets beyond this have syntax that Node 20 lacks. */
const NEWEST_TARGET = ScriptTarget.ES2022;

/** Compiles a file on its own, with the settings that a consumer's swc build would take from these options. */
export function compileWithSwc(path: string, text: string, options: ParsedOptions, format: 'esm' | 'cjs'): Emitted {
  const { target = NEWEST_TARGET, experimentalDecorators, emitDecoratorMetadata } = options;
  const react = jsxSettings(options);
  const toCommonJs: Swc.ModuleConfig = { type: 'commonjs', ignoreDynamic: followsNode(options) };
  // The annotation lets Node find the exports by name.
  const module = format === 'cjs' ? { module: { ...toCommonJs, exportInteropAnnotation: true } } : {};
  if (!isTypeScript(path)) {
    const jsc: Swc.JscConfig = { parser: { syntax: 'ecmascript', jsx: true }, target: 'esnext', transform: { react } };
    return transform(text, jsc, { isModule: 'unknown' });
  }
  const jsc = {
    parser: { syntax: 'typescript', tsx: path.endsWith('x'), decorators: true },
    target: ScriptTarget[Math.max(Math.min(target, NEWEST_TARGET), ScriptTarget.ES2015)]?.toLowerCase(),
    rewriteRelativeImportExtensions: options.rewriteRelativeImportExtensions === true,
    transform: {
      react,
      useDefineForClassFields: Boolean(options.useDefineForClassFields ?? target >= ScriptTarget.ES2022),
      verbatimModuleSyntax: options.verbatimModuleSyntax === true,
      ...(experimentalDecorators
        ? { legacyDecorator: true, decoratorMetadata: emitDecoratorMetadata === true }
        : { decoratorVersion: '2023-11' }),
    },
  };
  return transform(text, jsc as Swc.JscConfig, { isModule: true, ...module });
}
