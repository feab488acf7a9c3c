/**
 * Decodes records into columns. The C++ engine does all that it can, and the interpreter reads any record that it stops
 * at.
 */

import { MOST_CELL_BYTES, MOST_RECORD_BYTES, OrderCode, RECORD_SLACK } from '../../bridge/generated/vocabulary.js';
import { type Engine, rowsThatFit, theEngine } from '../../bridge/records.js';
import { checkNamedType, decodeElements } from '../../codecs/endian/arrays.js';
import { putFloat16 } from '../../codecs/endian/short.js';
import { checkListLength } from '../../core/check.js';
import { badData, describe } from '../../core/error.js';
import { allocate, asBytes, clone, part } from '../../core/memory.js';
import type { Input } from '../../ports/input.js';
import { OPEN } from '../lengths/count.js';
import type { Node } from '../nodes/node.js';
import type { Reading } from '../read/reading.js';
import { type Column, leafOf } from './leaf.js';
import type { Plan } from './plan.js';

/**
 * The most rows that there can be: the count or, if that is `OPEN`, as many as could start in the rest of the input.
 */
export const mostRows = (input: Input, row: Node, count: number): number =>
  count === OPEN ? Math.ceil(input.remaining() / row.minSize) : count;

/** Gathers the columns. `done` rows are in their arrays, and `held` more are still in the engine's table. */
export class Collector {
  readonly engine: Engine = theEngine();
  readonly tableRows: number;
  readonly columns: (Column | undefined)[];
  done = 0;
  held = 0;

  /** It reads up to `most` rows. If columns are `given`, it fills those, and skips any that are missing. */
  constructor(
    readonly plan: Plan,
    readonly most: number,
    readonly given?: (Column | undefined)[],
  ) {
    // New arrays are fastest to make from a table that has all the rows. Otherwise the table is kept small enough for
    // the cache.
    const holdsAll = !given && most <= rowsThatFit(plan.rowSize, MOST_CELL_BYTES);
    this.tableRows = holdsAll ? most : Math.min(most, plan.rowsInChunk);
    this.columns = given ?? plan.leaves.map(({ kind }) => (kind === 'text' ? [] : undefined));
    const steps = given ? plan.stepsFor(given.map(Boolean)) : plan.steps;
    if (steps) this.engine.prepare(steps, this.tableRows);
  }

  /** With `isOpen`, it also stops at the end of the input. */
  collect(walk: Reading, row: Node, isOpen: boolean): void {
    const { input } = walk;
    while (this.done + this.held < this.most && (!isOpen || input.has(1, false))) {
      if (this.held === this.tableRows) this.flush();
      const wanted = Math.min(this.tableRows, this.most - this.done) - this.held;
      // Copy only as much input into the wasm as the wanted records are likely to need.
      const reach = Math.min(
        input.available,
        MOST_RECORD_BYTES,
        wanted * (row.size ?? row.minSize + 256) + RECORD_SLACK,
      );
      const isForEngine = this.plan.steps && row.minSize <= reach;
      const length = isForEngine ? this.#decode(part(input.bytes, input.at, input.at + reach), wanted) : 0;
      input.at += length;
      if (length === 0) this.#interpret(walk, row);
    }
  }

  /** Decodes up to `wanted` records, and returns how many bytes they took. */
  #decode(bytes: Uint8Array, wanted: number): number {
    const { rows, length } = this.engine.decode(bytes, this.held, this.held + wanted);
    if (rows > 0 && this.plan.hasText) this.#takeText(this.held, this.held + rows);
    this.held += rows;
    return length;
  }

  /** The engine returns all the text as one string, since slicing that costs less than a call for each piece. */
  #takeText(first: number, last: number): void {
    const { engine, done } = this;
    checkListLength(done + last);
    const texts = this.plan.leaves.flatMap(({ kind, before }, i) =>
      kind === 'text'
        ? { column: this.columns[i] as string[], edges: engine.column(Uint32Array, before, 2 * last) }
        : [],
    );
    const text = engine.takeText(texts[texts.length - 1].edges[2 * last - 1]);
    for (const { column, edges } of texts) {
      if (!column) continue;
      for (let row = first; row < last; row++) column[done + row] = text.slice(edges[2 * row], edges[2 * row + 1]);
    }
  }

  flush(): void {
    const { columns, engine, done, held } = this;
    this.plan.leaves.forEach(({ kind, arrayClass, count, before }, i) => {
      if (kind === 'text') return;
      if (!this.given) columns[i] ??= allocate(arrayClass, this.most * count);
      if (held > 0)
        (columns[i] as Uint8Array | undefined)?.set(
          engine.column(arrayClass, before, held * count) as Uint8Array,
          done * count,
        );
    });
    this.done += held;
    this.held = 0;
  }

  /** Lets the interpreter read the next record. */
  #interpret(walk: Reading, node: Node): void {
    this.flush();
    const { offset } = walk.input;
    const row = walk.child(this.done, node);
    this.plan.leaves.forEach(({ kind, keys, isArray, count }, i) => {
      const [column, found] = [this.columns[i] as unknown[] | undefined, leafOf(row, keys)];
      for (let item = 0; column && item < count; item++) {
        const [at, value] = [this.done * count + item, isArray ? (found as unknown[])[item] : found];
        if (kind === 'float16') putFloat16(asBytes(column), 2 * at, value as number, OrderCode.little);
        else column[at] = value;
        if (typeof value !== 'bigint' || column[at] === value) continue;
        for (const key of [this.done, ...keys, ...(isArray ? [item] : [])]) walk.enter(key);
        throw badData('overflow', `Expected an integer that a column of 64 bits holds, got ${describe(value)}`, offset);
      }
    });
    this.done++;
  }

  /** Returns the finished columns. */
  finish(): Column[] {
    if (this.done > 0) this.flush();
    const rows = this.done + this.held;
    const columns = this.plan.leaves.map(({ arrayClass, count, before }, i) => {
      const column = this.columns[i] ?? clone(arrayClass, this.engine.column(arrayClass, before, rows * count));
      return column.length > rows * count ? (column as Uint8Array).slice(0, rows * count) : column;
    });
    // Widening float16 uses the wasm's memory, so it has to wait until every column has been copied out.
    const widened = (halves: Column) => decodeElements(asBytes(halves), checkNamedType('float16'), OrderCode.little);
    return columns.map((column, i) => (this.plan.leaves[i].kind === 'float16' ? (widened(column) as Column) : column));
  }
}
