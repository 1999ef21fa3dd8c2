// Types in the form that openapi-typescript writes, for a number of operations whose schemas refer to each other.
const UNUSED = ['put', 'post', 'delete', 'options', 'head', 'patch', 'trace'].map((name) => `${name}?: never;`);

const path = (index) => `
    "/things${index}/{id}": {
        parameters: { query?: never; header?: never; path: { id: string }; cookie?: never };
        get: operations["read${index}"];
        ${UNUSED.join('\n        ')}
    };`;

const schema = (index, next, extra) => `
        /** @description A thing of kind ${index}, as the service stores it and hands it out. */
        Thing${index}: {
            /** Format: uuid */
            id: string;
            name?: string | null;
            /** @enum {string} */
            kind: "kind${index}" | "other";
            tags: (string | number)[];
            next?: components["schemas"]["Thing${next}"];
            extra: { [key: string]: ${extra} };
        };`;

const operation = (index) => `
    read${index}: {
        parameters: {
            query?: { limit?: number; filter${index}: string };
            header?: never;
            path: { id: string };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description The thing */
            200: {
                headers: { [name: string]: unknown };
                content: { "application/json": components["schemas"]["Thing${index}"] };
            };
            /** @description There is no such thing */
            404: { headers: { [name: string]: unknown }; content?: never };
        };
    };`;

/** `last` is the type of the extra values of the last schema. */
export function largePaths(count, last = 'unknown') {
  const each = (write) => Array.from({ length: count }, (_, index) => write(index)).join('');
  const schemas = each((index) => schema(index, (index * 7 + 1) % count, index === count - 1 ? last : 'unknown'));
  return `export interface paths {${each(path)}\n}
export interface components {\n    schemas: {${schemas}\n    };\n}
export interface operations {${each(operation)}\n}\n`;
}
