import { OrderCode } from '../../bridge/generated/vocabulary.js';
import { equal } from '../../codecs/bytes/index.js';
import { checkList } from '../../core/check.js';
import { badValue } from '../../core/error.js';
import { ArrayNode } from '../combinators/array.js';
import type { ColumnsLayout } from '../combinators/column-types.js';
import { checkObject } from '../core/checks.js';
import { schemaError } from '../core/errors.js';
import type { Trace } from '../core/trace.js';
import type { Columnar, Length } from '../core/types.js';
import { type Count, OPEN } from '../lengths/count.js';
import { countOf } from '../lengths/length.js';
import { RestCount } from '../lengths/rest.js';
import { layoutOf, nodeOf } from '../nodes/layout.js';
import { Node } from '../nodes/node.js';
import type { Reading } from '../read/reading.js';
import type { Assembler } from '../write/assembler.js';
import { Collector, mostRows } from './collector.js';
import { encodeColumns, nested, rowAt } from './encode.js';
import { columnsIn, decodeInto } from './into.js';
import { leafOf } from './leaf.js';
import { Plan } from './plan.js';

/** Its child is the array that has the same bytes. */
class ColumnsNode extends Node {
  /** One for each byte order that it has been used in. */
  readonly plans: Plan[] = [];

  constructor(row: Node, count: Count) {
    const array = new ArrayNode(row, count);
    const { size, minSize, alignment, acceptsAnyBytes, takesRest } = array;
    super({ children: [array], size, minSize, alignment, acceptsAnyBytes, takesRest, isLossy: true });
    const { leaves } = this.planFor(OrderCode.big);
    if (!leaves.some((leaf) => leaf.count > 0) || leaves[0].keys.length === 0 || row.minSize === 0)
      throw schemaError(
        'Expected the row of columns() to be a struct with at least one field that has a value and takes bytes',
      );
  }

  get array(): ArrayNode {
    return this.children[0] as ArrayNode;
  }

  planFor(order: OrderCode): Plan {
    this.plans[order] ??= new Plan(this.array.children[0], order);
    return this.plans[order];
  }

  read(walk: Reading): unknown {
    const [row] = this.array.children;
    const plan = this.planFor(walk.order);
    return this.withCount(walk, (count) => {
      const collector = new Collector(plan, mostRows(walk.input, row, count));
      collector.collect(walk, row, count === OPEN);
      return nested(plan, collector.finish());
    });
  }

  override get readInto(): Node['readInto'] {
    return (walk, target) => {
      const plan = this.planFor(walk.order);
      const columns = columnsIn(walk, plan, target);
      return this.withCount(walk, (count) => decodeInto(walk, plan, this.array.children[0], count, columns));
    };
  }

  /**
   * Reads the length, calls `readRows`, and reads any terminator. The count is `OPEN`, or one that the input can hold.
   */
  withCount<T>(walk: Reading, readRows: (count: number) => T): T {
    const { array } = this;
    // To `inspect`, the columns are one part.
    const { recorder, trace } = walk;
    walk.recorder = undefined;
    const count = this.readCount(walk);
    walk.trace = undefined;
    // With a false count this throws, and names the field where the input ends.
    if (count !== OPEN && !walk.input.has(count * array.children[0].minSize)) array.readItems(walk, count);
    const result = readRows(count);
    array.count.readEnd(walk);
    walk.recorder = recorder;
    walk.trace = trace;
    return result;
  }

  /**
   * The C++ engine can only stop at a count or at the end of the input, so any other length is turned into a count
   * first.
   */
  readCount(walk: Reading): number {
    const { array } = this;
    const { count, children } = array;
    if (!count.watchesItems && !count.leaves) return count.read(walk);
    const { size, acceptsAnyBytes } = children[0];
    if (size !== null && acceptsAnyBytes && count.leaves) return count.readBytes(walk, size) / size;
    return walk.input.atomically(() => array.readItems(walk, OPEN).length, true);
  }

  write(assembler: Assembler, value: unknown): void {
    const plan = this.planFor(assembler.order);
    checkObject(value);
    const lists: ArrayLike<unknown>[] = [];
    let length: number | undefined;
    for (const { keys, count } of plan.leaves) {
      for (const key of keys) assembler.enter(key);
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
      for (const _ of keys) assembler.leave();
    }
    this.writeRows(assembler, plan, lists, length as number);
  }

  writeRows(assembler: Assembler, plan: Plan, lists: ArrayLike<unknown>[], length: number): void {
    const { array } = this;
    const [row] = array.children;
    const { previous } = assembler;
    const writeEach = () =>
      array.write(
        assembler,
        Array.from({ length }, (_, index) => rowAt(plan, lists, index)),
      );
    if (previous && this.hasLostBytes(assembler, plan, previous)) {
      assembler.byIndex(new ArrayNode(row, new RestCount(0)), array.count.dataIn(previous.bytes), writeEach);
      return;
    }
    if (array.count.watchesItems) {
      writeEach();
      return;
    }
    array.count.write(assembler, length);
    assembler.expect(row.size, length);
    encodeColumns(assembler, plan, row, lists, length);
    array.count.endItems(assembler);
  }

  /**
   * For an edit: whether the old rows held more than their values, such as padding. Only the interpreter can keep that.
   */
  hasLostBytes(assembler: Assembler, plan: Plan, previous: Trace): boolean {
    const lists = plan.leaves.map(({ keys }) => leafOf(previous.value, keys) as ArrayLike<unknown> | undefined);
    if (previous.order !== assembler.order || lists.includes(undefined)) return false;
    const first = plan.leaves.findIndex(({ count }) => count > 0);
    const rows = (lists[first]?.length ?? 0) / plan.leaves[first].count;
    const afresh = assembler.bytesOf(() =>
      encodeColumns(assembler, plan, this.array.children[0], lists as ArrayLike<unknown>[], rows),
    );
    return !equal(afresh, this.array.count.dataIn(previous.bytes));
  }

  packed(pack: number): Node | null {
    const row = this.array.children[0].packed(pack);
    return row && new ColumnsNode(row, this.array.count);
  }

  override normalize(value: unknown): unknown {
    const { decode, encode } = layoutOf(new ColumnsNode(this.array.children[0], new RestCount(0)));
    return decode(encode(value, { order: 'little' }), { order: 'little' });
  }
}

/**
 * Reads and writes the same bytes as `array(struct, length)`, but the value has one typed array, or array of strings,
 * for each field. A field that is a fixed array gives one interleaved column. It runs in C++, and makes no object for a
 * record.
 */
export function columns<C extends object, I = never>(
  struct: Columnar<object, C, I>,
  length: Length,
): ColumnsLayout<C, I> {
  return layoutOf(new ColumnsNode(nodeOf(struct), countOf(length)));
}
