import { checkFlag, checkInteger, checkKnownOptions, unknownName } from '../../core/check.js';
import { badData, badValue, CodecError, describe } from '../../core/error.js';
import type { Integer } from '../../core/types.js';
import { checkIntegerNode } from '../lengths/length.js';
import type { Enumeration, Layout } from '../types.js';
import { described, entriesOf } from '../walk/checks.js';
import { faulty } from '../walk/faults.js';
import { layoutOf } from '../walk/layout.js';
import type { Node } from '../walk/node.js';
import type { Reading } from '../walk/reading.js';
import type { Place } from '../walk/scope.js';
import { TransparentNode } from '../walk/wrapper.js';
import type { Writing } from '../walk/writing.js';
import { checkWritable } from './constant.js';

class EnumerationNode extends TransparentNode {
  override isTotal = false;
  override isInteger = false;

  constructor(
    integer: Node,
    readonly numbers: ReadonlyMap<string, Integer>,
    readonly names: ReadonlyMap<Integer, string>,
    readonly isOpen: boolean,
  ) {
    super(integer);
  }

  override read(walk: Reading): unknown {
    const { offset } = walk.input;
    const number = super.read(walk);
    const name = this.names.get(checkInteger(number));
    if (name !== undefined || this.isOpen) return name ?? number;
    throw badData('malformed', `Expected a number that the enumeration names, got ${describe(number)}`, offset);
  }

  override write(walk: Writing, value: unknown): void {
    super.write(walk, this.numbers.get(value as string) ?? this.checkNameless(value));
  }

  checkNameless(value: unknown): unknown {
    if (!this.isOpen || (typeof value !== 'number' && typeof value !== 'bigint')) {
      const { message } = unknownName('a name', value, this.numbers.keys());
      throw new CodecError(typeof value === 'string' ? 'range' : 'type', message);
    }
    const name = this.names.get(checkInteger(value));
    if (name !== undefined) throw badValue('range', `the name ${describe(name)}, which its number is read as`, value);
    return value;
  }

  override asRead(value: unknown, place: Place): unknown {
    return typeof value === 'string' ? value : super.asRead(value, place);
  }

  override blank(): unknown {
    return this.names.get(0) ?? (this.isOpen ? 0 : [...this.numbers.keys()][0]);
  }
}

/** An integer that stands for a name. One that has no name is `malformed` or, if it is `open`, stays a number. */
export function enumeration<
  const Names extends Record<string, Integer>,
  Nameless extends Integer = number,
  const Open extends boolean = false,
>(
  integer: Layout<Nameless>,
  names: Names,
  options?: { open?: Open },
): Enumeration<`${Exclude<keyof Names, symbol>}`, true extends Open ? Nameless : never> {
  const isOpen = checkFlag(checkKnownOptions(options, ['open']).open, 'open', false);
  const node = checkIntegerNode(integer);
  const numbers = new Map(
    entriesOf(names, 'names').map(([name, value]) => [name, described(() => checkInteger(value))]),
  );
  const byNumber = new Map(Array.from(numbers, ([name, number]) => [number, name]));
  if (byNumber.size < numbers.size) throw faulty('Expected each name of an enumeration to have a number of its own');
  if (node.isInteger) for (const number of byNumber.keys()) checkWritable(integer, number);
  return layoutOf(new EnumerationNode(node, numbers, byNumber, isOpen));
}
