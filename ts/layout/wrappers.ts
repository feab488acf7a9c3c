/** Layouts around one other layout, or around the caller's own code. */
import type { OrderCode } from '../bridge/generated/vocabulary.js';
import { checkOrder } from '../codecs/endian/order.js';
import { checkFunction, checkInteger, checkKnownOptions, unknownName } from '../core/check.js';
import { badValue, CodecError, describe } from '../core/error.js';
import type { Integer, Order } from '../core/types.js';
import { Reader } from '../ports/reader.js';
import { checkSynchronous } from '../ports/records.js';
import { Writer } from '../ports/writer.js';
import { checkNothingLeft, described, layoutOf, nodeOf } from './layout.js';
import { Count, checkIntegerNode } from './length.js';
import { checkObject, entriesOf, MOST_LEVELS, type Needs, NO_NEEDS, Node, tooDeep } from './node.js';
import { fill, reserve, settle } from './slots.js';
import type { Around, Earlier, Infer, Layout, Length } from './types.js';
import { faulty, Reading, type Walk, type Writing } from './walk.js';

/** It is what its child is, until a subclass says otherwise. */
export class WrapperNode extends Node {
  constructor(inner: Node, ...more: Needs[]) {
    super([inner], ...more);
    const { size, least, isTotal, isUnseen, isInteger } = inner;
    Object.assign(this, { size, least, isTotal, isUnseen, isInteger });
  }

  read(walk: Reading): unknown {
    return this.children[0].read(walk);
  }

  write(walk: Writing, value: unknown): void {
    this.children[0].write(walk, value);
  }
}

export class OrderedNode extends WrapperNode {
  constructor(
    inner: Node,
    readonly order: OrderCode,
  ) {
    super(inner);
  }

  override read(walk: Reading): unknown {
    const outer = walk.order;
    walk.order = this.order;
    const value = this.children[0].read(walk);
    walk.order = outer;
    return value;
  }

  override write(walk: Writing, value: unknown): void {
    const outer = walk.order;
    walk.order = this.order;
    this.children[0].write(walk, value);
    walk.order = outer;
  }
}

class SizedNode extends WrapperNode {
  constructor(
    inner: Node,
    readonly count: Count,
  ) {
    super(inner, count.needs);
    const head = count.prefix ? count.prefix.size : 0;
    this.size = count.fixed ?? (head === null || inner.size === null ? null : head + inner.size);
    this.least = count.least(1);
    this.isTotal = false;
  }

  override read(walk: Reading): unknown {
    const { input, start } = walk;
    const length = this.count.readBytes(walk);
    if (walk.parts && !input.has(length)) this.inspectWhatThereIs(walk);
    walk.input = input.sub(length);
    walk.start = 0;
    const value = this.children[0].read(walk);
    checkNothingLeft(walk.input);
    walk.input = input;
    walk.start = start;
    return value;
  }

  /** On a walk of its own, since the error to report is still that the bytes are too few. */
  inspectWhatThereIs({ input, order, scope, parts, levels, depth }: Reading): void {
    const inside = input.atomically(() => input.sub(input.available), true);
    try {
      this.children[0].read(Object.assign(new Reading(inside, order), { scope, parts, levels, depth }));
    } catch (error) {
      if (!(error instanceof CodecError)) throw error;
    }
  }

  override write(walk: Writing, value: unknown): void {
    const { output, start, marks } = walk;
    const { prefix } = this.count;
    const first = marks.length;
    const slot = prefix && reserve(walk, prefix);
    const from = output.held;
    walk.start = from;
    walk.marks = [];
    this.children[0].write(walk, value);
    walk.start = start;
    walk.marks = marks;
    if (slot) fill(walk, slot, output.held - from);
    else this.count.write(walk, output.held - from);
    settle(walk, first);
  }
}

class OptionalNode extends WrapperNode {
  override size = null;
  override least = 0;
  override isTotal = false;

  constructor(
    inner: Node,
    readonly isThere: (fields: Earlier) => unknown,
  ) {
    super(inner, { ...NO_NEEDS, hasFunction: true });
  }

  override read(walk: Reading): unknown {
    return this.isThere.call(undefined, walk.earlier()) ? super.read(walk) : undefined;
  }

  override write(walk: Writing, value: unknown): void {
    if (this.isThere.call(undefined, walk.earlier())) super.write(walk, value);
    else if (value !== undefined) throw badValue('range', 'undefined, since the condition is false', value);
  }
}

/** How many layouts of any kind a walk may be inside, well within any engine's stack. */
const MOST_DEPTH = 2048;

export class LazyNode extends Node {
  override isInteger = undefined;
  /** Set on first use. */
  target: Node | undefined;

  constructor(readonly resolve: () => Node) {
    super([], { ...NO_NEEDS, hasLazy: true });
  }

  enter(walk: Walk, step: number): Node {
    this.target ??= this.resolve();
    walk.levels += step;
    walk.depth += step * (this.target.depth + 1);
    if (walk.levels > MOST_LEVELS || walk.depth > MOST_DEPTH) throw tooDeep();
    return this.target;
  }

  read(walk: Reading): unknown {
    const value = this.enter(walk, 1).read(walk);
    this.enter(walk, -1);
    return value;
  }

  write(walk: Writing, value: unknown): void {
    this.enter(walk, 1).write(walk, value);
    this.enter(walk, -1);
  }
}

/** The caller's function might make a 0 of a missing field. */
function checkGiven(value: unknown): unknown {
  if (value === undefined) throw badValue('type', 'a value', value);
  return value;
}

/** Changes the values of its child. */
class MapNode extends WrapperNode {
  override isUnseen = false;
  override isTotal = false;

  constructor(
    inner: Node,
    readonly decode: (value: unknown) => unknown,
    readonly encode: (value: unknown) => unknown,
    override isInteger: boolean | undefined,
  ) {
    super(inner);
  }

  override read(walk: Reading): unknown {
    const { offset } = walk.input;
    const value = super.read(walk);
    try {
      return this.decode.call(undefined, value);
    } catch (error) {
      // Any offset that it has is of other bytes, or of none.
      if (error instanceof CodecError) Object.assign(error, { offset });
      throw error;
    }
  }

  override write(walk: Writing, value: unknown): void {
    super.write(walk, this.encode.call(undefined, checkGiven(value)));
  }
}

class CustomNode extends Node {
  override isInteger = undefined;

  constructor(
    readonly readValue: (reader: Reader) => unknown,
    readonly writeValue: (writer: Writer, value: unknown) => unknown,
  ) {
    super();
  }

  read({ input, order }: Reading): unknown {
    const outer = input.order;
    input.turnTo(order);
    const value = checkSynchronous(this.readValue.call(undefined, new Reader(input)));
    input.turnTo(outer);
    return value;
  }

  write({ output, order }: Writing, value: unknown): void {
    checkSynchronous(this.writeValue.call(undefined, new Writer(output, order), checkGiven(value)));
  }
}

function functionsOf(description: unknown, names: string[]): (() => unknown)[] {
  const checked = checkKnownOptions(checkObject(description, `{ ${names.join(', ')} }`), names);
  for (const name of names) checkFunction(checked[name]);
  return names.map((name) => checked[name] as () => unknown);
}

/** `layout`, with the numbers inside in `order`. */
export function ordered<L extends Layout<unknown>>(order: Order, layout: L): L {
  return layoutOf(new OrderedNode(nodeOf(layout), checkOrder(order)));
}

/** `layout`, from exactly `length` bytes. Bytes that it leaves over are `malformed`. */
export function sized<L extends Layout<unknown>>(length: Length, layout: L): Around<L, Infer<L>> {
  return layoutOf(new SizedNode(nodeOf(layout), new Count(length)));
}

/** `layout` when `condition` holds of the earlier fields; otherwise no bytes, and `undefined`. */
export function optional<L extends Layout<unknown>>(
  condition: (fields: Earlier) => unknown,
  layout: L,
): Around<L, Infer<L> | undefined> {
  checkFunction(condition);
  return layoutOf(new OptionalNode(nodeOf(layout), condition));
}

/** The layout that `get` returns on first use, for a format that contains itself. */
export function lazy<T>(get: () => Layout<T>): Layout<T> {
  checkFunction(get);
  return layoutOf(new LazyNode(() => nodeOf(get())));
}

/** `layout`, with its values converted each way. */
export function map<From, To>(
  layout: Layout<From>,
  conversion: { decode(value: From): To; encode(value: NoInfer<To>): NoInfer<From> },
): Layout<To> {
  const [decode, encode] = functionsOf(conversion, ['decode', 'encode']);
  return layoutOf(new MapNode(nodeOf(layout), decode, encode, undefined));
}

/** Anything else, by the calls of the ports. They have the layout's order. */
export function custom<T>(calls: {
  read(reader: Reader): T;
  write(writer: Writer, value: NoInfer<T>): unknown;
}): Layout<T> {
  const [read, write] = functionsOf(calls, ['read', 'write']);
  return layoutOf(new CustomNode(read, write));
}

/** An integer that stands for a name. One that has no name is `malformed`. */
export function enumeration<const Names extends Record<string, Integer>>(
  integer: Layout<number> | Layout<bigint>,
  names: Names,
): Layout<`${Exclude<keyof Names, symbol>}`> {
  const node = checkIntegerNode(integer);
  const numbers = new Map(
    entriesOf(names, 'names').map(([name, value]) => [name, described(() => checkInteger(value))]),
  );
  const byNumber = new Map(Array.from(numbers, ([name, number]) => [number, name]));
  if (byNumber.size < numbers.size) throw faulty('Expected each name of an enumeration to have a number of its own');
  if (node.isInteger)
    for (const number of byNumber.keys()) described(() => integer.encode(number as never, { order: 'big' }));

  const decode = (value: unknown) => {
    const name = byNumber.get(checkInteger(value));
    if (name === undefined)
      throw new CodecError('malformed', `Expected a number that the enumeration names, got ${describe(value)}`);
    return name;
  };
  const encode = (name: unknown) => {
    if (numbers.has(name as string)) return numbers.get(name as string);
    throw Object.assign(unknownName('a name', name, numbers.keys()), typeof name === 'string' && { code: 'range' });
  };
  return layoutOf(new MapNode(node, decode, encode, false));
}
