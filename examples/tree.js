// Prints a file of any format in formats/index.js as a tree of fields, each with its offset.
import { FormatError, main, print, readAll, warn } from './cli.js';
import { FORMATS, HEAD_SIZE, recognise } from './formats/index.js';
import { fieldsOf } from './inspect/fields.js';
import { summaryOf } from './inspect/summary.js';

/** @param {import('./inspect/fields.js').Field} outer */
function printTree(outer, indent = '') {
  for (let index = 0; index < outer.count; index++) {
    const field = outer.child(index);
    print(`${String(field.start).padStart(8)}  ${indent}${field.name}: ${summaryOf(field)}`.trimEnd());
    printTree(field, `${indent}  `);
  }
}

await main('file [format]', (path, given) => {
  const file = readAll(path);
  const name = given?.toLowerCase() ?? recognise(file.subarray(0, HEAD_SIZE), file.length, path);
  const format = Object.entries(FORMATS).find(([known]) => known === name)?.[1];
  if (!format) throw new FormatError(`Expected a known format; name one of ${Object.keys(FORMATS).join(', ')}`);
  const { root, error, wrong } = fieldsOf(format, file);
  printTree(root);
  for (const part of wrong) warn(String(part.error?.message));
  if (error) throw error;
});
