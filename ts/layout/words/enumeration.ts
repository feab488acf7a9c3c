import { checkInteger, unknownName } from '../../core/check.js';
import { badData, CodecError, describe } from '../../core/error.js';
import type { Integer } from '../../core/types.js';
import { checkIntegerNode } from '../lengths/length.js';
import type { Layout } from '../types.js';
import { described, entriesOf } from '../walk/checks.js';
import { faulty } from '../walk/faults.js';
import { layoutOf } from '../walk/layout.js';
import { type Node, WrapperNode } from '../walk/node.js';
import type { Reading } from '../walk/reading.js';
import type { Writing } from '../walk/writing.js';

export class EnumerationNode extends WrapperNode {
  override isTotal = false;
  override isInteger = false;

  constructor(
    integer: Node,
    readonly numbers: ReadonlyMap<string, Integer>,
    readonly names: ReadonlyMap<Integer, string>,
  ) {
    super(integer);
  }

  override read(walk: Reading): string {
    const { offset } = walk.input;
    const number = super.read(walk);
    const name = this.names.get(checkInteger(number));
    if (name !== undefined) return name;
    throw badData('malformed', `Expected a number that the enumeration names, got ${describe(number)}`, offset);
  }

  override write(walk: Writing, name: unknown): void {
    const number = this.numbers.get(name as string);
    if (number === undefined) {
      const { message } = unknownName('a name', name, this.numbers.keys());
      throw new CodecError(typeof name === 'string' ? 'range' : 'type', message);
    }
    super.write(walk, number);
  }

  override asRead(name: unknown): unknown {
    return name;
  }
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
  return layoutOf(new EnumerationNode(node, numbers, byNumber));
}
