/** How `console.log` shows the library's objects, whose fields are private. */

/** Node, Deno and Bun call the method of this name. It is registered, so nothing has to be imported. */
export const INSPECT: unique symbol = /* @__PURE__ */ Symbol.for('nodejs.util.inspect.custom');

/** Such as `Reader { position: 2, length: 8 }`. A field that is `undefined` is left out. */
export function showFields(name: string, fields: Record<string, string | number | boolean | undefined>): string {
  const known = Object.entries(fields).filter(([, value]) => value !== undefined);
  return `${name} { ${known.map(([key, value]) => `${key}: ${value}`).join(', ')} }`;
}
