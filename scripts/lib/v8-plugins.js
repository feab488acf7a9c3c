/** Build steps that change no behaviour, only how V8 compiles the code. */

/** @import { Plugin } from 'rolldown' */

/** @type {Plugin} For ts/layout/shape.ts, which says why. */
export const repeatMarkedItems = {
  name: 'repeat-marked-items',
  transform: {
    filter: { code: '@repeat' },
    handler: (code) => code.replace(/\/\* @repeat (\d+) \*\/(.*)/g, (_, count, item) => item.repeat(Number(count))),
  },
};

/**
 * V8 inlines no function of over 460 bytes of bytecode, and has no other way to be told so. This pads one that is marked
 * past that, with a branch that never runs. docs/architecture.md, "Small calls", says which to mark.
 * @type {Plugin}
 */
export const keepOutOfLine = {
  name: 'keep-out-of-line',
  transform: {
    filter: { code: '@outOfLine' },
    handler: (code) => code.replaceAll('// @outOfLine', `if (this === null) this${'.a'.repeat(96)};`),
  },
};

/**
 * Moves the code of each file into a function, whose names V8 can take for constants. It loads and checks a name of
 * the module itself at each use. No module assigns to a name that it exports.
 * @type {Plugin}
 */
export const encloseInFunction = {
  name: 'enclose-in-function',
  renderChunk(code) {
    const [importLine, exportLine] = [/^import \{ (.*) \} from .*$/gm, /^export \{ (.*) \};$/gm];
    /** @type {(line: RegExp) => string[][]} Each `a as b` as `[a, b]`, and each `a` as `[a, a]`. */
    const namesIn = (line) =>
      Array.from(code.matchAll(line), ([, list]) => list.split(', '))
        .flat()
        .map((item) => [...item.split(' as '), item]);
    const given = namesIn(/^import \{ (.*) \} from "\.\/.*$/gm).map(([, local]) => local);
    const exported = namesIn(exportLine);
    const body = code.replace(importLine, '').replace(exportLine, '');
    return [
      ...(code.match(importLine) ?? []),
      `const [${exported.map((_, i) => `out$${i}`)}] = (function (${given}) {`,
      `${body}\nreturn [${exported.map(([local]) => local)}];`,
      `})(${given});`,
      `export { ${exported.map(([, name], i) => `out$${i} as ${name}`)} };`,
    ].join('\n');
  },
};
