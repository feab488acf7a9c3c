import { existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect, test } from 'vitest';
import { root, runModule, scratchFolder } from '../support/helpers.js';

const folder = scratchFolder();
const read = (path) => readFileSync(join(root, path), 'utf8');
const pages = [
  'README.md',
  ...readdirSync(join(root, 'docs'))
    .filter((name) => name.endsWith('.md'))
    .map((name) => `docs/${name}`),
];
const blocksOf = (page) => Array.from(read(page).matchAll(/^```js\n([\s\S]*?)^```/gm), ([, code]) => code);

/** The mesh that the manual loads: two triangles, whose floats count up. */
const stl = Buffer.alloc(84 + 2 * 50);
stl.writeUInt32LE(2, 80);
for (let i = 0; i < 24; i++) stl.writeFloatLE(i, 84 + 4 * i + (i < 12 ? 0 : 2));
writeFileSync(join(folder, 'part.stl'), stl);

/** Runs code that prints with `show`, in a folder of its own, and gives the lines. */
function shown(code) {
  const prelude = `import { show } from './test/docs/show.js'; process.chdir(${JSON.stringify(folder)});`;
  return runModule(`${prelude}\n${code}`).split('\n').filter(Boolean);
}

test.each(pages.flatMap((page) => blocksOf(page).map((code, i) => [page, i + 1, code])))(
  '%s, block %i, gives what it says',
  (_page, _number, code) => {
    const claim = /^(.+); \/\/ → (.+)$/gm;
    const claimed = Array.from(code.matchAll(claim), (match) => match[2]);
    expect(claimed.length).toBe(code.split('→').length - 1);
    expect(shown(code.replace(claim, 'console.log(await show(async () => $1));'))).toEqual(claimed);
  },
);

test('every row of the map gives what it says', () => {
  const page = 'docs/specifications.md';
  const [imports, names] = blocksOf(page)[0].split('\n\n');
  const rows = Array.from(read(page).matchAll(/^\| `.*\| `(.+)` \| `(.+)` \|$/gm), ([, call, result]) => ({
    call,
    result,
  }));
  expect(rows.length).toBe(read(page).match(/^\| `/gm).length);
  const results = shown(
    [imports, ...rows.map(({ call }) => `{ ${names} console.log(await show(() => ${call}, out)); }`)].join('\n'),
  );
  expect(rows.map(({ call }, i) => ({ call, result: results[i] }))).toEqual(rows);
});

test("the README's figures are those of the performance page, and one is a loss", () => {
  const rows = /<!-- results -->\n([\s\S]*)\n<!-- end/
    .exec(read('README.md').replace(/ +/g, ' '))[1]
    .split('\n')
    .slice(2);
  expect(rows.filter((row) => !read('docs/performance.md').includes(row))).toEqual([]);
  expect(rows.some((row) => row.includes('**0.'))).toBe(true);
});

test('every link leads somewhere, and the README lists every page', () => {
  for (const page of pages) {
    expect(page === 'README.md' || read('README.md').includes(`(${page})`), page).toBe(true);
    for (const [, path, anchor] of read(page).matchAll(/(?<!\[)\]\(([^)#]+)(?:#([^)]+))?\)/g)) {
      const target = join(dirname(page), path);
      expect(existsSync(join(root, target)), `${page}: ${path}`).toBe(true);
      if (anchor) expect(read(target).toLowerCase()).toContain(`# ${anchor.replaceAll('-', ' ')}\n`);
    }
  }
});
