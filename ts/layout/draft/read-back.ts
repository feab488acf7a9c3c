/** Reading what has been written, for a `peek`. */

import { CodecError } from '../../core/error.js';
import { part } from '../../core/memory.js';
import { Input } from '../../ports/input.js';
import type { Node } from '../walk/node.js';
import { Reading } from '../walk/reading.js';
import { checkAgrees } from '../walk/same.js';
import type { Writing } from '../walk/writing.js';
import { checkAtEnd } from './frames.js';
import { writeWhenPlaced } from './holes.js';
import { originOf } from './origins.js';
/** Once every byte is written, reads `node` from where the walk is now, and gives `use` its value. */
export function readBack(walk: Writing, node: Node, use: (value: unknown) => void): void {
  const origin = originOf(walk);
  writeWhenPlaced(walk, (position) => {
    const mark = walk.block.mark();
    let [following, inOrigin] = [0, 0];
    checkAtEnd(walk, mark, (count) => {
      following = count;
    });
    if (node.needs.hasOffset || node.needs.hasLazy)
      checkAtEnd(
        walk,
        origin.start,
        (count) => {
          inOrigin = count;
        },
        origin.frame,
      );
    walk.checkFinally(mark, () => {
      const { order, scope, list } = walk;
      const { block, at } = mark.resolved();
      const reading = new Reading(Input.over(block.bytes, order, false), order);
      reading.input = Input.over(part(block.bytes, at - position, at + following), order, false);
      reading.input.skip(position);
      reading.origin = { input: Input.over(origin.start.bytes(inOrigin), order, false), start: 0, furthest: 0 };
      use(readAhead(Object.assign(reading, { scope, list }), node));
    });
  });
}

function readAhead(reading: Reading, node: Node): unknown {
  try {
    return node.read(reading);
  } catch (error) {
    if (!(error instanceof CodecError) || error.code === 'type' || error.code === 'limit') throw error;
    throw new CodecError('range', 'Expected the bytes after a peek to be ones that it can read', { cause: error });
  }
}

export function checkPeeked(found: unknown, given: unknown): void {
  checkAgrees(found, given, 'what the bytes after the peek are read as');
}
