/** An object that behaves as a module's namespace does. The values of `exports` read its variables. */
export function namespaceObject(exports: ReadonlyMap<string | symbol, () => unknown>): object {
  const values = Object.create(null, { [Symbol.toStringTag]: { value: 'Module' } });
  for (const name of exports.keys()) Object.defineProperty(values, name, { enumerable: true, writable: true });
  Object.preventExtensions(values);

  const read = (key: string | symbol): unknown => {
    const get = exports.get(key);
    if (get) values[key] = get();
    return values[key];
  };
  const describe = (key: string | symbol): PropertyDescriptor | undefined => {
    read(key);
    return Reflect.getOwnPropertyDescriptor(values, key);
  };
  // Node's `inspect` goes past a proxy to its target, so the target is live too. Printing must not throw.
  const printable = new Proxy(values, {
    getOwnPropertyDescriptor(_, key) {
      try {
        return describe(key);
      } catch {
        return Reflect.getOwnPropertyDescriptor(values, key);
      }
    },
  });
  // A proxy, because a namespace's properties are live and yet no accessors.
  return new Proxy(printable, {
    get: (_, key) => read(key),
    getOwnPropertyDescriptor: (_, key) => describe(key),
    set: () => false,
    defineProperty(_, key, wanted) {
      // Only what changes nothing succeeds, as in `Object.seal`.
      const current = describe(key);
      const isKept = ([field, value]: [string, unknown]): boolean =>
        Object.hasOwn(Object(current), field) && Object.is(Object(current)[field], value);
      return current !== undefined && Object.entries(wanted).every(isKept);
    },
  });
}
