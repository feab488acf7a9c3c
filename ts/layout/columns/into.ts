/** `decodeInto`: decodes records into arrays that the user supplies. */

import { OrderCode } from '../../bridge/generated/vocabulary.js';
import { checkNamedType, decodeElementsInto } from '../../codecs/endian/arrays.js';
import { unknownName } from '../../core/check.js';
import { badValue, CodecError, describe, plural } from '../../core/error.js';
import { allocate, asBytes, overlap, part, type TypedArray, typedArrayName } from '../../core/memory.js';
import { checkObject } from '../core/checks.js';
import { OPEN } from '../lengths/count.js';
import type { Node } from '../nodes/node.js';
import type { Reading } from '../read/reading.js';
import { Collector, mostRows } from './collector.js';
import { type Column, type Leaf, leafOf } from './leaf.js';
import type { Plan } from './plan.js';

/** Refuses a key that names no column, since a misspelt one would leave its array unfilled. */
function checkKeys(walk: Reading, target: unknown, names: readonly string[]): void {
  for (const key of Object.keys(checkObject(target, 'an object of columns')))
    if (!names.includes(key)) throw unknownName('a column', key, names);
  walk.input.checkUsable();
}

function checkColumn({ kind, arrayClass }: Leaf, column: unknown): Column {
  const name = kind === 'float16' ? 'Float32Array' : arrayClass.name;
  const given = typedArrayName(column);
  if (kind === 'text' ? Array.isArray(column) : given === name) return column as Column;
  const expected = kind === 'text' ? 'an array for the strings' : `a column of the type ${name}`;
  throw new CodecError('type', `Expected ${expected}, got ${given ? `one of the type ${given}` : describe(column)}`);
}

/** For each leaf, its array in `target`, or `undefined`. */
export function columnsIn(walk: Reading, plan: Plan, target: unknown): (Column | undefined)[] {
  const columns: (Column | undefined)[] = [];
  checkKeys(walk, target, plan.names);
  for (const { keys, leaf, names } of plan.outline) {
    const given = leafOf(target, keys);
    for (const key of keys) walk.enter(key);
    if (leaf !== undefined) columns.push(given === undefined ? given : checkColumn(plan.leaves[leaf], given));
    else if (given !== undefined) checkKeys(walk, given, names);
    for (const _ of keys) walk.leave();
  }
  return columns;
}

/**
 * The array that the engine's output is copied to. It is the column itself, unless that overlaps the input or is of
 * float16.
 */
function cellsFor({ kind, arrayClass }: Leaf, column: Column | undefined, input: Uint8Array): Column | undefined {
  if (column === undefined || Array.isArray(column)) return column;
  if (overlap(column, input)) return allocate(arrayClass, column.length);
  return kind === 'float16' ? new arrayClass(column.buffer as ArrayBuffer, column.byteOffset, column.length) : column;
}

/**
 * Turns float16s into float32s in place. It works from the end, so that it never writes over values that it still
 * needs.
 */
function widenInPlace(bytes: Uint8Array, count: number): void {
  for (let end = count, start = 0; end > 0; end = start) {
    start = end > 1 ? Math.ceil(end / 2) : 0;
    const [halves, floats] = [part(bytes, 2 * start, 2 * end), part(bytes, 4 * start, 4 * end)];
    decodeElementsInto(halves, checkNamedType('float16'), OrderCode.little, floats);
  }
}

function settle({ kind, count, arrayClass }: Leaf, column: TypedArray, cells: TypedArray, rows: number): void {
  if (cells.buffer !== column.buffer)
    asBytes(column).set(part(asBytes(cells), 0, rows * count * arrayClass.BYTES_PER_ELEMENT));
  if (kind === 'float16') widenInPlace(asBytes(column), rows * count);
}

/** Fills `columns`, and gives the number of rows. A count that is known has been checked against the input. */
export function decodeInto(
  walk: Reading,
  plan: Plan,
  row: Node,
  count: number,
  columns: (Column | undefined)[],
): number {
  const { input } = walk;
  const cells = plan.leaves.map((leaf, i) => cellsFor(leaf, columns[i], input.bytes));
  const rooms = plan.leaves.map(({ kind, count: each }, i) => {
    const column = columns[i];
    return !column || kind === 'text' || each === 0 ? Number.POSITIVE_INFINITY : Math.floor(column.length / each);
  });
  const room = Math.min(...rooms);
  const tooShort = (rows: number): CodecError => {
    const index = rooms.indexOf(room);
    const { keys, count: each } = plan.leaves[index];
    for (const key of keys) walk.enter(key);
    return badValue('bounds', `a column with room for ${plural(rows * each, 'value')}`, columns[index]?.length);
  };

  const most = mostRows(input, row, count);
  const known = count === OPEN ? Math.floor(input.remaining() / (row.size ?? Number.POSITIVE_INFINITY)) : count;
  if (known > room) throw tooShort(known);
  const collector = new Collector(plan, Math.min(most, room), cells);
  collector.collect(walk, row, count === OPEN);
  collector.flush();
  const rows = collector.done;
  if (count === OPEN && input.has(1, false)) {
    // If the next record is bad or cut off, report that rather than the short column.
    walk.child(rows, row);
    throw tooShort(rows + 1);
  }
  plan.leaves.forEach((leaf, i) => {
    if (cells[i] !== columns[i]) settle(leaf, columns[i] as TypedArray, cells[i] as TypedArray, rows);
  });
  return rows;
}
