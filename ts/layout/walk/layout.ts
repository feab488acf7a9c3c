/** The object that users hold, around a node. */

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
import { closeFrame, offsetOfFailure } from '../draft/frames.js';
import { placeTargets } from '../draft/origins.js';
import type { Layout, OrderOptions, ReadOptions } from '../types.js';
import { faulty, locate, noSuchField } from './faults.js';
import { asDepthLimit, inputFor, tooManyRevisits } from './limits.js';
import { checkStandsAlone, type Node } from './node.js';
import { Reading } from './reading.js';
import { Unfilled } from './slot.js';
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
  if (node.isDerived) throw faulty('Expected derived() to be a field of a struct, for a later field to fill');
  return node;
}

const ORDER = ['order'] as const;
const DECODE_OPTIONS = ['order', 'verify'] as const;

const codeOf = (order: unknown): OrderCode => (order === undefined ? NO_ORDER : checkOrder(order));

export function checkOrderOption(options: OrderOptions | undefined): OrderCode {
  return codeOf(checkKnownOptions(options, ORDER).order);
}

/** A walk over all of `b`. The options are read first, since a getter could pull the bytes away. */
export function readingOf(b: unknown, options: ReadOptions | undefined): Reading {
  const { order, verify } = checkKnownOptions(options, DECODE_OPTIONS);
  const walk = new Reading(Input.over(asBytes(b), codeOf(order)), codeOf(order));
  walk.verifies = checkFlag(verify, 'verify', walk.verifies);
  return walk;
}

/** As a whole, a layout also has the bytes that its offsets lead to. */
export function sizeWithTargets(node: Node): number | null {
  return node.needs.hasOffset ? null : node.size;
}

/** The outermost layout has no fields around it to take a name from. */
function checkWhole(node: Node, walk: Walk): void {
  const { names, hasLazy } = node.needs;
  if (names.length > 0) throw noSuchField(names[0][0]);
  checkStandsAlone(checkNotDerived(node));
  // It is the first level of a recursive layout, unless it is the `lazy` that counts that.
  if (!(hasLazy && 'resolve' in node)) walk.descend();
}

export function checkNothingLeft(input: Input): void {
  if (input.has(1, false))
    throw badData('malformed', `Expected the end, got ${plural(input.remaining(), 'byte')} more`, input.offset);
}

/** `read` is for another way to read the node than its own. */
export function readWhole(node: Node, walk: Reading, isAll: boolean, read?: () => unknown): unknown {
  const { input } = walk;
  walk.begin();
  try {
    checkWhole(node, walk);
    const value = read ? read() : node.read(walk);
    walk.endOrigin();
    if (isAll) checkNothingLeft(input);
    return value;
  } catch (thrown) {
    const error = asDepthLimit(thrown);
    if (error instanceof CodecError) throw locate(error, walk, walk.failedAt ?? error.offset ?? walk.input.offset);
    // A function of the caller's may have pulled the bytes from under a view.
    input.checkUsable();
    throw error;
  } finally {
    walk.finish();
  }
}

function finishWriting(walk: Writing): void {
  if (walk.outermostOrigin) placeTargets(walk, walk.outermostOrigin);
  closeFrame(walk);
  if (walk.checksums) for (const fill of walk.checksums) fill();
  if (walk.finalChecks) for (const check of walk.finalChecks) check();
  if (walk.output.held < inputFor(walk.revisited)) throw tooManyRevisits();
}

function writeWhole(node: Node, draft: Draft, order: OrderCode, value: unknown): void {
  const walk = new Writing(draft, order);
  walk.begin();
  try {
    checkWhole(node, walk);
    walk.notesGaps = node.needs.hasOffset || node.needs.hasLazy;
    node.write(walk, value);
    finishWriting(walk);
  } catch (thrown) {
    const error = thrown instanceof Unfilled ? thrown.toError() : asDepthLimit(thrown);
    if (!(error instanceof CodecError)) throw error;
    const { path } = walk;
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
  if (node.hasColumns) {
    Object.assign(layout, {
      decodeInto(b: unknown, target: unknown, options?: ReadOptions) {
        const walk = readingOf(b, options);
        return readWhole(node, walk, true, () => node.readInto(walk, target));
      },
    });
  }
  nodes.set(Object.freeze(layout), node);
  return layout as L;
}
