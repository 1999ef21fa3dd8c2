// What Node asks of an import's attributes.
import { show } from '../../diagnostics/wording.js';

export type Attributes = Readonly<Record<string, string>>;

function refusal(code: string, message: string): TypeError {
  return Object.assign(new TypeError(message), { code });
}

/** The attributes in the second argument of `import()`. */
export function attributesIn(options: unknown): Attributes {
  if (options === undefined) return {};
  if (Object(options) !== options) throw new TypeError('The second argument of import() must be an object');
  const { with: given, assert } = options as { with?: unknown; assert?: unknown };
  const attributes = given === undefined ? assert : given;
  if (attributes === undefined) return {};
  if (Object(attributes) !== attributes) throw new TypeError("The 'with' option of import() must be an object");
  const entries = Object.entries(attributes as object);
  if (entries.some(([, value]) => typeof value !== 'string')) throw new TypeError('Import attributes must be strings');
  return Object.fromEntries(entries);
}

export interface AttributedImport {
  readonly specifier: string;
  /** For messages. */
  readonly importer: string;
  readonly attributes: Attributes;
  readonly names: readonly string[];
}

/** Throws as Node does. Bundlers take JSON by name and without its attribute, unless `followsNode` says otherwise. */
export function checkAttributes(request: AttributedImport, isJson: boolean, followsNode: () => boolean): void {
  const { attributes, names } = request;
  const what = `'${request.specifier}', imported from ${request.importer},`;
  const unknown = Object.entries(attributes).find(([key, value]) => key !== 'type' || value !== 'json');
  if (unknown) {
    const message = `${what} has the attribute ${unknown[0]}: ${show(unknown[1])}. Node knows only type: "json".`;
    throw refusal('ERR_IMPORT_ATTRIBUTE_UNSUPPORTED', message);
  }
  if (attributes.type && !isJson) throw refusal('ERR_IMPORT_ATTRIBUTE_TYPE_INCOMPATIBLE', `${what} is not JSON.`);
  if (!isJson || !followsNode()) return;
  if (!attributes.type) throw refusal('ERR_IMPORT_ATTRIBUTE_MISSING', `${what} needs \`with { type: 'json' }\`.`);
  const named = names.find((name) => name !== 'default');
  if (named !== undefined) throw new SyntaxError(`${what} is JSON, which has no export named '${named}'.`);
}
