import { checkFlag, checkFunction, checkKnownOptions, checkString, unknownName } from '../../core/check.js';
import { badData } from '../../core/error.js';
import { copyBytes } from '../../core/memory.js';
import type { Integer } from '../../core/types.js';
import { type Block, Mark } from '../draft/block.js';
import { writeWhenPlaced } from '../draft/holes.js';
import { reserve } from '../draft/slots.js';
import type { ChecksumOptions, DecodedBytes, Input, Layout, Unseen } from '../types.js';
import { checkByte, checkNoValue } from '../walk/checks.js';
import { faulty, locate } from '../walk/faults.js';
import { layoutOf, nodeOf } from '../walk/layout.js';
import { checkStandsAlone, type Node } from '../walk/node.js';
import type { Reading, ReadTarget } from '../walk/reading.js';
import { isSame, show } from '../walk/same.js';
import type { Scope, Shape } from '../walk/scope.js';
import { EmptySlot } from '../walk/slot.js';
import type { Spans } from '../walk/spans.js';
import type { Walk } from '../walk/walk.js';
import { TransparentNode } from '../walk/wrapper.js';
import type { Writing } from '../walk/writing.js';

class ChecksumNode extends TransparentNode {
  override isUnseen = true;
  override isTotal = false;
  override isInteger = false;
  override onlyIn = 'struct' as const;

  constructor(
    inner: Node,
    readonly compute: (bytes: Uint8Array) => unknown,
    readonly options: Pick<ChecksumOptions, 'from' | 'to'> & { blank: number; verify: boolean },
  ) {
    super(inner, { hasSpans: true });
  }

  /** The indices of the first and the last field that it covers, as the field `own`. */
  coverage({ indices, keys }: Pick<Shape, 'indices' | 'keys'>, own: number): [first: number, last: number] {
    const indexOf = (key: string) => {
      const index = indices.get(key);
      if (index === undefined) throw unknownName("a field of the checksum's struct", key, new Set(keys));
      return index;
    };
    const { from, to } = this.options;
    const [first, last] = [
      from === undefined ? 0 : indexOf(from),
      to === undefined ? indexOf(keys[own]) - 1 : indexOf(to),
    ];
    if (first > last + (from === undefined && to === undefined ? 1 : 0))
      throw faulty('Expected the `from` of a checksum to come no later than its `to`, by default the field before it');
    return [first, last];
  }

  override checkAsField(shape: Shape, index: number): void {
    this.coverage(shape, index);
  }

  /** `blank` is where its own bytes lie among those that it covers, if they do. */
  sumOf(bytes: Uint8Array, blank?: [start: number, end: number]): unknown {
    return this.compute.call(undefined, blank ? copyBytes(bytes).fill(this.options.blank, ...blank) : bytes);
  }

  override read(walk: Reading): void {
    const { input, part } = walk;
    const { offset } = input;
    const stored = super.read(walk);
    const verifies = walk.verifies && this.options.verify;
    if (!verifies && !part) return;
    const [{ shape }, spans] = spansOf<number, ReadTarget>(walk);
    const { index: own, edges } = spans;
    const [first, last] = this.coverage(shape, own);
    const { path } = walk;
    spans.afterField(Math.max(own, last), () => {
      const isTarget = first === last && shape.children[first].isAt;
      const start = edges[first];
      const covered = isTarget ? spans.targets[first] : { input: walk.input, start, end: edges[last + 1] };
      const blank =
        first <= own && own <= last ? ([edges[own] - start, edges[own + 1] - start] as [number, number]) : undefined;
      const sum = (bytes: Uint8Array) => this.sumOf(bytes, blank);
      const expected = covered ? covered.input.revisit(covered.start, covered.end, sum) : sum(new Uint8Array(0));
      if (part) part.value = stored;
      if (isSame(expected, stored)) return;
      const error = badData('malformed', `Expected the checksum ${showSum(expected)}, got ${showSum(stored)}`, offset);
      if (part && !verifies) part.error = locate(error, { path, caller: undefined, isWriting: false }, offset);
      if (!verifies) return;
      walk.path = path;
      throw error;
    });
  }

  override write(walk: Writing, none: unknown): void {
    checkNoValue(none);
    const [{ shape }, spans] = spansOf<Mark, Block>(walk);
    const { index: own, edges, fills } = spans;
    const [first, last] = this.coverage(shape, own);
    const mark = walk.block.mark();
    const size = this.sizeAt(walk);
    walk.noteGap(size ?? 0);
    // One of varying size moves what follows, so it cannot wait for the end. It waits for the holes before it.
    const isInTurn = size === null && last < own;
    const slot = isInTurn ? new EmptySlot() : reserve(walk, this.children[0]);

    const sum = () => {
      if (first === last && shape.children[first].isAt) {
        const target = spans.targets[first];
        return this.sumOf(target ? new Mark(target, 0).bytes(target.bytes.length) : new Uint8Array(0));
      }
      const place = (index: number) => edges[index].at - edges[first].at;
      const blank = first <= own && own <= last ? ([place(own), place(own + 1)] as [number, number]) : undefined;
      return this.sumOf(edges[first].bytes(place(last + 1)), blank);
    };
    let isBegun = false;
    const fill = walk.later(mark, () => {
      if (slot.isFilled) return;
      if (isBegun) throw faulty('Expected no two checksums to cover each other');
      isBegun = true;
      for (let i = first; i <= last; i++) if (i !== own) fills[i]?.();
      slot.fill(sum());
    });
    fills[own] = fill;
    if (size !== null) {
      // By the end of its struct, the checksums inside that are ahead of it.
      spans.afterField(shape.keys.length - 1, () => walk.addChecksum(fill));
      return;
    }
    const writeInTurn = () => {
      fill();
      this.children[0].write(walk, slot.value);
    };
    if (isInTurn) writeWhenPlaced(walk, writeInTurn);
    else spans.afterField(Math.max(own, last), fill);
    const check = () => {
      if (!isSame(sum(), slot.value))
        throw faulty('Expected a checksum of what is filled in late to have a fixed size');
    };
    // It goes last, since a target that has written over its bytes is the truer cause.
    walk.checkFinally(mark, () => walk.checkFinally(mark, check));
  }

  override asRead(): undefined {
    return undefined;
  }
}

function spansOf<Edge, Target>({ scope }: Walk): [Scope, Spans<Edge, Target>] {
  if (!scope?.spans) throw faulty('Expected a checksum to be a field of a struct');
  return [scope, scope.spans as Spans<Edge, Target>];
}

function showSum(sum: unknown): string {
  const isInteger = typeof sum === 'bigint' || Number.isSafeInteger(sum);
  return isInteger ? `${sum} (0x${(sum as Integer).toString(16).toUpperCase()})` : show(sum);
}

/**
 * A field that holds `compute` of the bytes of some fields of its struct, and is not in the object. Writing fills it in,
 * and a mismatch is `malformed`.
 */
export function checksum<L extends Layout<unknown>>(
  layout: L,
  compute: (bytes: DecodedBytes) => NoInfer<Input<L>>,
  options?: ChecksumOptions,
): Unseen {
  const node = checkStandsAlone(nodeOf(layout));
  if (node.isUnseen || node.isAt || node.isPeek)
    throw faulty('Expected the layout of a checksum to have a value, and bytes that stand here');
  checkFunction(compute);
  const { from, to, blank, verify } = checkKnownOptions(options, ['from', 'to', 'blank', 'verify']);
  for (const key of [from, to]) if (key !== undefined) checkString(key);
  return layoutOf(
    new ChecksumNode(node, compute, {
      from,
      to,
      blank: checkByte(blank, 'blank'),
      verify: checkFlag(verify, 'verify', true),
    }),
  );
}
