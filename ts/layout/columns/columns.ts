import { OrderCode } from '../../bridge/generated/vocabulary.js';
import { checkList } from '../../core/check.js';
import { badValue } from '../../core/error.js';
import type { ColumnsLayout } from '../column-types.js';
import { type Count, OPEN } from '../lengths/count.js';
import { countOf } from '../lengths/length.js';
import { RestCount } from '../lengths/rest.js';
import type { Columnar, Length } from '../types.js';
import { checkObject } from '../walk/checks.js';
import { faulty } from '../walk/faults.js';
import { layoutOf, nodeOf } from '../walk/layout.js';
import type { Node } from '../walk/node.js';
import type { Reading } from '../walk/reading.js';
import { WrapperNode } from '../walk/wrapper.js';
import type { Writing } from '../walk/writing.js';
import { ArrayNode } from '../words/array.js';
import { Collector, mostRows } from './collector.js';
import { encodeColumns, nested, rowAt } from './encode.js';
import { columnsIn, decodeInto } from './into.js';
import { leafOf } from './leaf.js';
import { Plan } from './plan.js';

/** Its child is the array that has the same bytes. */
class ColumnsNode extends WrapperNode {
  /** By the order around it. */
  readonly plans: Plan[] = [];

  constructor(row: Node, count: Count) {
    super(new ArrayNode(row, count));
    const { leaves } = this.planFor(OrderCode.big);
    if (!leaves.some((leaf) => leaf.count > 0) || leaves[0].keys.length === 0 || row.least === 0)
      throw faulty('Expected columns of a struct that has values and takes bytes');
  }

  get array(): ArrayNode {
    return this.children[0] as ArrayNode;
  }

  planFor(order: OrderCode): Plan {
    this.plans[order] ??= new Plan(this.array.children[0], order);
    return this.plans[order];
  }

  override read(walk: Reading): unknown {
    const [row] = this.array.children;
    const plan = this.planFor(walk.order);
    return this.withCount(walk, (count) => {
      const collector = new Collector(plan, mostRows(walk.input, row, count));
      collector.collect(walk, row, count === OPEN);
      return nested(plan, collector.finish());
    });
  }

  override get hasColumns(): boolean {
    return true;
  }

  override readInto(walk: Reading, target: unknown): number {
    const plan = this.planFor(walk.order);
    const columns = columnsIn(walk, plan, target);
    return this.withCount(walk, (count) => decodeInto(walk, plan, this.array.children[0], count, columns));
  }

  /** Reads what is around the rows. `readRows` gets a count that the input can hold, or `OPEN`. */
  withCount<T>(walk: Reading, readRows: (count: number) => T): T {
    const { array } = this;
    // To `inspect`, the columns are one part.
    const { parts } = walk;
    walk.parts = undefined;
    const count = this.readCount(walk);
    // With a false count this throws, and names the field where the input ends.
    if (count !== OPEN && !walk.input.has(count * array.children[0].least)) array.readItems(walk, count);
    const result = readRows(count);
    array.count.readEnd(walk);
    walk.parts = parts;
    return result;
  }

  /** The engine runs to a count or to the end. Any other end is found first, by the interpreter unless rows have one size. */
  readCount(walk: Reading): number {
    const { array } = this;
    const { count, children } = array;
    if (!count.watchesItems && !(count instanceof RestCount && count.but > 0)) return count.read(walk);
    const { size, isTotal } = children[0];
    if (size !== null && isTotal && count instanceof RestCount) return count.readBytes(walk, size) / size;
    return walk.input.atomically(() => array.readItems(walk, OPEN).length, true);
  }

  override write(walk: Writing, value: unknown): void {
    const plan = this.planFor(walk.order);
    checkObject(value);
    const lists: ArrayLike<unknown>[] = [];
    let length: number | undefined;
    for (const { keys, count } of plan.leaves) {
      for (const key of keys) walk.enter(key);
      const list = checkList(leafOf(value, keys));
      if (length !== undefined && list.length !== length * count)
        throw badValue(
          'range',
          `a column of ${length * count} values, ${count === 1 ? 'like the first' : `${count} for each row`}`,
          list.length,
        );
      if (count === 0 ? list.length > 0 : list.length % count !== 0)
        throw badValue('range', `a column with ${count} values for each row`, list.length);
      if (count > 0) length = list.length / count;
      lists.push(list);
      for (const _ of keys) walk.leave();
    }
    this.writeRows(walk, plan, lists, length as number);
  }

  writeRows(walk: Writing, plan: Plan, lists: ArrayLike<unknown>[], length: number): void {
    const { array } = this;
    const [row] = array.children;
    if (array.count.watchesItems) {
      array.write(
        walk,
        Array.from({ length }, (_, index) => rowAt(plan, lists, index)),
      );
      return;
    }
    array.count.write(walk, length);
    walk.expect(row.size, length);
    encodeColumns(walk, plan, row, lists, length);
    array.count.endItems(walk);
  }

  override alignment(): number {
    return this.array.alignment();
  }

  override packed(pack: number): Node {
    return new ColumnsNode(this.array.children[0].packed(pack), this.array.count);
  }

  override fieldNamed(): undefined {
    return undefined;
  }

  override asRead(value: unknown): unknown {
    const { decode, encode } = layoutOf(new ColumnsNode(this.array.children[0], new RestCount(0)));
    return decode(encode(value, { order: 'little' }), { order: 'little' });
  }
}

/**
 * The same bytes as `array(struct, length)`, as one typed array, or array of strings, for each leaf of the struct. A
 * fixed array is one interleaved column. It runs in C++, and makes no object for a record.
 */
export function columns<C extends object, I = never>(
  struct: Columnar<object, C, I>,
  length: Length,
): ColumnsLayout<C, I> {
  return layoutOf(new ColumnsNode(nodeOf(struct), countOf(length)));
}
