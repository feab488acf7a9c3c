import { checkFlag, checkInteger, checkKnownOptions, unknownName } from '../../core/check.js';
import { badData, badValue, CodecError, describe } from '../../core/error.js';
import type { Integer } from '../../core/types.js';
import { entriesOf, inDescription } from '../core/checks.js';
import { schemaError } from '../core/errors.js';
import type { Place } from '../core/scope.js';
import type { Enumeration, Layout } from '../core/types.js';
import { checkIntegerNode } from '../lengths/length.js';
import { layoutOf } from '../nodes/layout.js';
import type { Node } from '../nodes/node.js';
import { AdapterNode } from '../nodes/wrapper.js';
import type { Reading } from '../read/reading.js';
import type { Assembler } from '../write/assembler.js';
import { checkWritable } from './constant.js';

class EnumerationNode extends AdapterNode {
  constructor(
    integer: Node,
    readonly numbers: ReadonlyMap<string, Integer>,
    readonly names: ReadonlyMap<Integer, string>,
    readonly isOpen: boolean,
  ) {
    super(integer, { isInteger: false });
  }

  protected decode(_walk: Reading, number: unknown, offset: number): unknown {
    const name = this.names.get(checkInteger(number));
    if (name !== undefined || this.isOpen) return name ?? number;
    throw badData('malformed', `Expected a number that the enumeration names, got ${describe(number)}`, offset);
  }

  protected encode(_assembler: Assembler, value: unknown): unknown {
    return this.numbers.get(value as string) ?? this.checkNameless(value);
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

  override normalize(value: unknown, place: Place): unknown {
    return typeof value === 'string' ? value : super.normalize(value, place);
  }

  override blank(): unknown {
    return this.names.get(0) ?? (this.isOpen ? 0 : [...this.numbers.keys()][0]);
  }
}

/**
 * Reads an integer as a name. A number that has no name is `malformed`, unless `open` is set: then it stays a number.
 */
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
    entriesOf(names, 'names').map(([name, value]) => [name, inDescription(() => checkInteger(value))]),
  );
  const byNumber = new Map(Array.from(numbers, ([name, number]) => [number, name]));
  if (byNumber.size < numbers.size)
    throw schemaError('Expected each name of an enumeration to have a number of its own, or it could not be read back');
  if (node.isInteger) for (const number of byNumber.keys()) checkWritable(integer, number);
  return layoutOf(new EnumerationNode(node, numbers, byNumber, isOpen));
}
