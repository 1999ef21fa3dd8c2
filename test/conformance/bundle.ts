// Makes one document of a JSON Schema or OpenAPI document and the files that it refers to.

export const keysOf = (pointer) =>
  pointer
    .split('/')
    .slice(1)
    .map((key) => decodeURIComponent(key).replaceAll('~1', '/').replaceAll('~0', '~'));

/** The text of the usual file, in which each target in another file has become a definition of its own. */
export function bundled(files) {
  const usual = 'api.json' in files ? 'api.json' : 'schema.json';
  if (Object.keys(files).length === 1) return files[usual];
  const home = usual === 'api.json' ? '#/components/schemas' : '#/definitions';
  const names = new Map();
  const definitions = {};
  const relinked = (node, from) =>
    JSON.parse(JSON.stringify(node), (key, value) => (key === '$ref' ? link(new URL(value, from)) : value));
  function link({ href, pathname, hash }) {
    if (pathname === `/${usual}`) return hash || '#';
    const target = pathname + hash;
    if (!names.has(target)) {
      names.set(target, `Part${names.size}`);
      const node = keysOf(hash).reduce((outer, key) => outer[key], JSON.parse(files[pathname.slice(1)]));
      definitions[names.get(target)] = relinked(node, href);
    }
    return `${home}/${names.get(target)}`;
  }
  const document = relinked(JSON.parse(files[usual]), `file:///${usual}`);
  if (document.openapi) Object.assign(document.components.schemas, definitions);
  else document.definitions = { ...document.definitions, ...definitions };
  return JSON.stringify(document);
}
