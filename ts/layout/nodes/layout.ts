/** The layout object that users hold. It wraps a node, checks arguments, and starts a read or a write. */

import type { OrderCode } from '../../bridge/generated/vocabulary.js';
import { checkOrder, NO_ORDER } from '../../codecs/endian/order.js';
import { checkFlag, checkKnownOptions } from '../../core/check.js';
import { badData, badValue, CodecError, plural } from '../../core/error.js';
import { asBytes } from '../../core/memory.js';
import { Input } from '../../ports/input.js';
import { NO_OUTPUT } from '../../ports/output.js';
import { Reader } from '../../ports/reader.js';
import { Writer } from '../../ports/writer.js';
import { Draft } from '../../ports/writes/draft.js';
import { locate, misplacedDerived, noSuchField } from '../core/errors.js';
import { asDepthLimit } from '../core/limits.js';
import type { Layout, OrderOptions, ReadOptions } from '../core/types.js';
import type { Walk } from '../core/walk.js';
import { Reading } from '../read/reading.js';
import { assemble, ValueAssembler } from '../write/assemble.js';
import { checkStandsAlone, type Node } from './node.js';

const nodes = /* @__PURE__ */ new WeakMap<object, Node>();

export function findNode(layout: unknown): Node | undefined {
  return nodes.get(layout as object);
}

/** The node of a layout. Only a struct may pass `mayBeDerived`, since a plain `derived` means nothing elsewhere. */
export function nodeOf(layout: unknown, mayBeDerived = false): Node {
  const node = findNode(layout);
  if (!node) throw badValue('type', 'a layout', layout);
  return mayBeDerived ? node : checkNotDerived(node);
}

function checkNotDerived(node: Node): Node {
  if (node.isDerived) throw misplacedDerived();
  return node;
}

const ORDER = ['order'] as const;
const DECODE_OPTIONS = ['order', 'verify'] as const;

const codeOf = (order: unknown): OrderCode => (order === undefined ? NO_ORDER : checkOrder(order));

export function checkOrderOption(options: OrderOptions | undefined): OrderCode {
  return codeOf(checkKnownOptions(options, ORDER).order);
}

/** A read of all of `b`. The options are read first, since a getter among them could detach its buffer. */
export function readingOf(b: unknown, options: ReadOptions | undefined): Reading {
  const { order, verify } = checkKnownOptions(options, DECODE_OPTIONS);
  const walk = new Reading(Input.over(asBytes(b), codeOf(order)), codeOf(order));
  walk.verifies = checkFlag(verify, 'verify', true);
  return walk;
}

/** As a whole value or an origin, a layout also takes the bytes that its offsets lead to. */
export function sizeWithTargets(node: Node): number | null {
  return node.needs.hasOffset ? null : node.size;
}

/** Checks that `node` can be the outermost layout, which has no fields around it to refer to. */
export function startWalk(node: Node, walk: Walk): void {
  const { names } = node.needs;
  if (names.length > 0) throw noSuchField(names[0][0]);
  checkStandsAlone(checkNotDerived(node));
  // It is the first level of a recursive layout. A `lazy` counts that itself.
  if (!node.isLazy) walk.descend();
}

const ORIGIN_HINT =
  '. An origin ends at the last byte that was read in it: to pass over the others, give it { rest: true }';

/** Throws if `node`, which has just been read, did not use all of `input`. */
export function checkNothingLeft(input: Input, node: Node): void {
  if (!input.has(1, false)) return;
  const problem = `Expected the end, got ${plural(input.remaining(), 'byte')} more`;
  throw badData('malformed', problem + (node.needs.hasOffset ? ORIGIN_HINT : ''), input.offset);
}

/** Reads the outermost layout: with `node.read`, or else with `read`. With `isAll`, no byte may be left over. */
export function readWhole(node: Node, walk: Reading, isAll: boolean, read?: () => unknown): unknown {
  const { input } = walk;
  walk.begin();
  try {
    startWalk(node, walk);
    const value = read ? read() : node.read(walk);
    walk.endOrigin();
    if (isAll) checkNothingLeft(input, node);
    return value;
  } catch (thrown) {
    const error = asDepthLimit(thrown);
    if (error instanceof CodecError) throw locate(error, walk, walk.failedAt ?? error.offset ?? walk.input.offset);
    // The true cause may be that a function of the user's has detached the buffer.
    input.checkUsable();
    throw error;
  } finally {
    walk.finish();
  }
}

/** `L` is the type that the combinator promises for the node. */
export function layoutOf<L extends Layout<unknown>>(node: Node): L {
  const layout: Layout<unknown> = {
    size: sizeWithTargets(node),
    decode(b, options) {
      return readWhole(node, readingOf(b, options), true);
    },
    read(reader) {
      const input = Reader.inputOf(reader);
      return input.atomically(() => readWhole(node, new Reading(input, input.order), false));
    },
    encode(value, options) {
      const order = checkOrderOption(options);
      const draft = Draft.open(NO_OUTPUT, 0, Number.POSITIVE_INFINITY);
      try {
        assemble(new ValueAssembler(draft, order, node.needs), node, value, startWalk);
        return draft.handOver();
      } finally {
        draft.release();
      }
    },
    write(writer, value) {
      Writer.draft(writer, (draft, order) =>
        assemble(new ValueAssembler(draft, order, node.needs), node, value, startWalk),
      );
      return writer;
    },
  };
  const { readInto } = node;
  if (readInto) {
    Object.assign(layout, {
      decodeInto(b: unknown, target: unknown, options?: ReadOptions) {
        const walk = readingOf(b, options);
        return readWhole(node, walk, true, () => readInto(walk, target));
      },
    });
  }
  nodes.set(Object.freeze(layout), node);
  return layout as L;
}
