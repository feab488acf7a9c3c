/** The object that users hold, around a node. */

import type { OrderCode } from '../../bridge/generated/vocabulary.js';
import { checkOrder, NO_ORDER } from '../../codecs/endian/order.js';
import { checkKnownOptions } from '../../core/check.js';
import { badData, badValue, CodecError, plural } from '../../core/error.js';
import { asBytes } from '../../core/memory.js';
import { Input } from '../../ports/input.js';
import { NO_OUTPUT } from '../../ports/output.js';
import { Reader } from '../../ports/reader.js';
import { Writer } from '../../ports/writer.js';
import { Draft } from '../../ports/writes/draft.js';
import { closeFrame, offsetOfFailure } from '../draft/frames.js';
import type { Layout, OrderOptions } from '../types.js';
import { faulty, locate, noSuchField } from './faults.js';
import type { Node } from './node.js';
import { Reading } from './reading.js';
import type { Walk } from './walk.js';
import { Writing } from './writing.js';

const nodes = /* @__PURE__ */ new WeakMap<object, Node>();

export function findNode(layout: unknown): Node | undefined {
  return nodes.get(layout as object);
}

/** The node of a layout that is not a field of a struct, where alone `derived` has a meaning. */
export function nodeOf(layout: unknown, mayBeDerived = false): Node {
  const node = findNode(layout);
  if (!node) throw badValue('type', 'a layout', layout);
  return mayBeDerived ? node : checkNotDerived(node);
}

function checkNotDerived(node: Node): Node {
  if ('isDerived' in node) throw faulty('Expected derived() to be a field of a struct, for a later field to fill');
  return node;
}

const ORDER = ['order'] as const;

export function checkOrderOption(options: OrderOptions | undefined): OrderCode {
  const { order } = checkKnownOptions(options, ORDER);
  return order === undefined ? NO_ORDER : checkOrder(order);
}

/** The outermost layout has no fields around it to take a name from. */
function checkWhole(node: Node, walk: Walk): void {
  if (node.needs.names.length > 0) throw noSuchField(node.needs.names[0][0]);
  // It is the first level of a recursive layout, unless it is the `lazy` that counts that.
  if (!('resolve' in checkNotDerived(node))) walk.descend();
}

export function checkNothingLeft(input: Input): void {
  if (input.has(1, false))
    throw badData('malformed', `Expected the end, got ${plural(input.remaining(), 'byte')} more`, input.offset);
}

export function readWhole(node: Node, walk: Reading, isAll: boolean): unknown {
  const { input } = walk;
  walk.begin();
  try {
    checkWhole(node, walk);
    const value = node.read(walk);
    if (isAll) checkNothingLeft(input);
    return value;
  } catch (error) {
    if (error instanceof CodecError) throw locate(error, walk, walk.failedAt ?? error.offset ?? walk.input.offset);
    // A function of the caller's may have pulled the bytes from under a view.
    input.checkUsable();
    throw error;
  } finally {
    walk.finish();
  }
}

function writeWhole(node: Node, draft: Draft, order: OrderCode, value: unknown): void {
  const walk = new Writing(draft, order);
  walk.begin();
  try {
    checkWhole(node, walk);
    node.write(walk, value);
    closeFrame(walk);
  } catch (error) {
    if (!(error instanceof CodecError)) throw error;
    const path = walk.path.slice();
    const offset = offsetOfFailure(walk);
    walk.path = path;
    throw locate(error, walk, offset);
  } finally {
    walk.finish();
  }
}

/** `L` is what the caller promises that the node reads and writes. */
export function layoutOf<L extends Layout<unknown>>(node: Node): L {
  const layout: Layout<unknown> = {
    size: node.size,
    decode(b, options) {
      const order = checkOrderOption(options);
      return readWhole(node, new Reading(Input.over(asBytes(b), order), order), true);
    },
    read(reader) {
      const input = Reader.inputOf(reader);
      return input.atomically(() => readWhole(node, new Reading(input, input.order), false));
    },
    encode(value, options) {
      const order = checkOrderOption(options);
      const draft = Draft.open(NO_OUTPUT, 0, Number.POSITIVE_INFINITY);
      try {
        writeWhole(node, draft, order, value);
        return draft.handOver();
      } finally {
        draft.release();
      }
    },
    write(writer, value) {
      Writer.draft(writer, (draft, order) => writeWhole(node, draft, order, value));
      return writer;
    },
  };
  nodes.set(Object.freeze(layout), node);
  return layout as L;
}
