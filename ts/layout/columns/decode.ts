/** Records to columns. The engine takes all that it can; a record that it stops at goes to the interpreter. */

import { MOST_CELL_BYTES, MOST_RECORD_BYTES, OrderCode } from '../../bridge/generated/vocabulary.js';
import { type Engine, theEngine } from '../../bridge/records.js';
import { checkNamedType, decodeElements } from '../../codecs/endian/arrays.js';
import { putFloat16 } from '../../codecs/endian/short.js';
import { checkListLength } from '../../core/check.js';
import { badData, describe } from '../../core/error.js';
import { allocate, asBytes, clone, part, type TypedArray } from '../../core/memory.js';
import { OPEN } from '../lengths/count.js';
import type { Node } from '../walk/node.js';
import type { Reading } from '../walk/reading.js';
import type { Leaf, Plan } from './plan.js';

export type Column = TypedArray | string[];

/** A table that cannot hold all the rows is emptied while it is still in the cache. */
const SMALL_TABLE = 1 << 18;

/** How many rows the engine's table is to have. */
export function capacityFor(plan: Plan, rows: number, mostBytes = SMALL_TABLE): number {
  return 8 * Math.max(1, Math.min(Math.ceil(rows / 8), Math.floor(mostBytes / 8 / plan.rowSize)));
}

export const leafOf = (row: unknown, keys: readonly string[]): unknown =>
  keys.reduce((value, key) => (value as Record<string, unknown> | undefined)?.[key], row);

/** The columns so far: `done` rows of them in arrays, and `held` more in the engine's table. */
class Collector {
  readonly engine: Engine = theEngine();
  readonly capacity: number;
  readonly columns: (Column | undefined)[];
  readonly texts: Leaf[];
  done = 0;
  held = 0;

  constructor(
    readonly plan: Plan,
    readonly most: number,
  ) {
    this.capacity = capacityFor(
      plan,
      most,
      (most + 8) * plan.rowSize <= MOST_CELL_BYTES ? MOST_CELL_BYTES : SMALL_TABLE,
    );
    this.columns = plan.leaves.map(({ kind }) => (kind === 'text' ? [] : undefined));
    this.texts = plan.leaves.filter(({ kind }) => kind === 'text');
    if (plan.steps) this.engine.prepare(plan.steps, this.capacity);
  }

  /** Takes up to `wanted` records, and gives the bytes that they had. */
  decode(bytes: Uint8Array, wanted: number): number {
    if (this.held === this.capacity) this.#flush();
    const { engine, held, texts } = this;
    const { rows, length } = engine.decode(bytes, held, Math.min(this.capacity, held + wanted));
    this.held += rows;
    if (rows === 0 || texts.length === 0) return length;

    // All the text is one string, since cutting that up costs less than a call into the host for each piece.
    checkListLength(this.done + this.held);
    const cells = texts.map(({ before }) => engine.column(Uint32Array, before, 2 * this.held));
    const text = engine.takeText(cells[cells.length - 1][2 * this.held - 1]);
    texts.forEach((leaf, i) => {
      const [column, edges] = [this.columns[this.plan.leaves.indexOf(leaf)] as string[], cells[i]];
      for (let row = held; row < held + rows; row++) column.push(text.slice(edges[2 * row], edges[2 * row + 1]));
    });
    return length;
  }

  #flush(): void {
    this.plan.leaves.forEach(({ kind, arrayClass, before }, i) => {
      if (kind === 'text') return;
      this.columns[i] ??= allocate(arrayClass, this.most);
      if (this.held > 0)
        (this.columns[i] as Uint8Array).set(this.engine.column(arrayClass, before, this.held) as Uint8Array, this.done);
    });
    this.done += this.held;
    this.held = 0;
  }

  /** Lets the interpreter read the next record. */
  interpret(walk: Reading, node: Node): void {
    this.#flush();
    const { offset } = walk.input;
    const row = walk.child(this.done, node);
    this.plan.leaves.forEach(({ kind, keys }, i) => {
      const [column, value] = [this.columns[i] as unknown[], leafOf(row, keys)];
      if (kind === 'float16') putFloat16(asBytes(column), 2 * this.done, value as number, OrderCode.little);
      else column[this.done] = value;
      if (typeof value !== 'bigint' || column[this.done] === value) return;
      for (const key of [this.done, ...keys]) walk.enter(key);
      throw badData('overflow', `Expected an integer that a column of 64 bits holds, got ${describe(value)}`, offset);
    });
    this.done++;
  }

  finish(): Column[] {
    if (this.done > 0) this.#flush();
    const columns = this.plan.leaves.map(({ arrayClass, before }, i) => {
      const column = this.columns[i] ?? clone(arrayClass, this.engine.column(arrayClass, before, this.held));
      return column.length > this.done + this.held ? (column as Uint8Array).slice(0, this.done) : column;
    });
    // Only now is the window free for another codec.
    const widened = (halves: Column) => decodeElements(asBytes(halves), checkNamedType('float16'), OrderCode.little);
    return columns.map((column, i) => (this.plan.leaves[i].kind === 'float16' ? (widened(column) as Column) : column));
  }
}

/** A count that is known has been checked against the input. */
export function decodeColumns(walk: Reading, plan: Plan, row: Node, count: number): Column[] {
  const { input } = walk;
  const most = count === OPEN ? Math.ceil(input.remaining() / row.least) : count;
  const collector = new Collector(plan, most);
  for (
    let index = 0;
    index < most && (count !== OPEN || input.has(1, false));
    index = collector.done + collector.held
  ) {
    // A few records are no reason to copy a whole chunk.
    const reach = Math.min(input.available, MOST_RECORD_BYTES, (most - index) * (row.size ?? row.least + 256));
    const length =
      plan.steps && row.least <= reach
        ? collector.decode(part(input.bytes, input.at, input.at + reach), most - index)
        : 0;
    input.at += length;
    if (length === 0) collector.interpret(walk, row);
  }
  return collector.finish();
}
