/** Keys are the only text of the user's that gets into generated code, and they go in as string literals. */
export const quoted = (key: string): string => JSON.stringify(key);

/** A template for source code. A list becomes one line for each item, indented like the place where it is inserted. */
export function lines(template: TemplateStringsArray, ...inserts: (string | number | string[])[]): string {
  const margin = /^\n */.exec(template[0])?.[0] ?? '\n';
  const [first, ...others] = template.map((text) => text.replaceAll(margin, '\n'));
  const source = others.reduce((before, text, i) => {
    const depth = /^ */.exec(before.slice(before.lastIndexOf('\n') + 1));
    return before + [inserts[i]].flat().join('\n').replaceAll('\n', `\n${depth}`) + text;
  }, first);
  return source.replace(/\n *(?=\n)/g, '').trim();
}
