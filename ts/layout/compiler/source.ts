/** Of the caller's text, generated code holds only keys, as literals. */
export const quoted = (key: string): string => JSON.stringify(key);

/** A template of source code. A list becomes a line for each item, and every line stands as deep as it does here. */
export function lines(template: TemplateStringsArray, ...inserts: (string | number | string[])[]): string {
  const margin = /^\n */.exec(template[0])?.[0] ?? '\n';
  const [first, ...others] = template.map((text) => text.replaceAll(margin, '\n'));
  const source = others.reduce((before, text, i) => {
    const depth = /^ */.exec(before.slice(before.lastIndexOf('\n') + 1));
    return before + [inserts[i]].flat().join('\n').replaceAll('\n', `\n${depth}`) + text;
  }, first);
  return source.replace(/\n *(?=\n)/g, '').trim();
}
