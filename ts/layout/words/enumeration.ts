import { checkInteger, unknownName } from '../../core/check.js';
import { CodecError, describe } from '../../core/error.js';
import type { Integer } from '../../core/types.js';
import type { Layout } from '../types.js';
import { described, entriesOf } from '../walk/checks.js';
import { layoutOf } from '../walk/layout.js';
import { checkIntegerNode } from '../walk/length.js';
import { faulty } from '../walk/walk.js';
import { MapNode } from './map.js';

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
