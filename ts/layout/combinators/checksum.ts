import { checkFlag, checkFunction, checkKnownOptions, checkString, unknownName } from '../../core/check.js';
import { badData, describe } from '../../core/error.js';
import { copyBytes } from '../../core/memory.js';
import { checkByte, checkNoValue } from '../core/checks.js';
import { schemaError } from '../core/errors.js';
import { isSame, showWithHex } from '../core/same.js';
import type { Shape } from '../core/scope.js';
import type { Trace } from '../core/trace.js';
import type { ChecksumOptions, DecodedBytes, Input, Layout, Unseen } from '../core/types.js';
import { layoutOf, nodeOf } from '../nodes/layout.js';
import { checkStandsAlone, type Node } from '../nodes/node.js';
import { TransparentNode } from '../nodes/wrapper.js';
import type { Reading } from '../read/reading.js';
import type { Assembler, ChecksumRule } from '../write/assembler.js';

type Range = [start: number, end: number];

class ChecksumNode extends TransparentNode implements ChecksumRule {
  constructor(
    inner: Node,
    readonly compute: (bytes: Uint8Array) => unknown,
    readonly options: Pick<ChecksumOptions, 'from' | 'to'> & { blank: number; verify: boolean },
  ) {
    super(inner, { isOmitted: true, isInteger: false, onlyIn: 'struct', ownNeeds: { hasSpans: true } });
  }

  coverage({ indices, keys }: Shape, own: number): [first: number, last: number] {
    const indexOf = (key: string) => {
      const index = indices.get(key);
      if (index === undefined) throw unknownName("a field of the checksum's struct", key, new Set(keys));
      return index;
    };
    const { from, to } = this.options;
    const first = from === undefined ? 0 : indexOf(from);
    const last = to === undefined ? indexOf(keys[own]) - 1 : indexOf(to);
    if (first > last + (from === undefined && to === undefined ? 1 : 0))
      throw schemaError(
        `Expected the \`from\` of the checksum ${describe(keys[own])} to come no later than its \`to\`, ` +
          'which by default is the field before the checksum. To cover later fields, give `to` as well',
      );
    return [first, last];
  }

  override checkAsField(shape: Shape, index: number): void {
    this.coverage(shape, index);
  }

  sumOf(bytes: Uint8Array, own?: Range): unknown {
    return this.compute.call(undefined, own ? copyBytes(bytes).fill(this.options.blank, ...own) : bytes);
  }

  override read(walk: Reading): void {
    const { offset } = walk.input;
    const value = super.read(walk);
    const isEnforced = this.options.verify;
    if (!walk.wantsVerifying(isEnforced)) return;
    const { scope, spans, trace } = walk;
    if (!scope || !spans) throw notInStruct();
    const { shape, count: index } = scope;
    const [first, last] = this.coverage(shape, index);
    const mismatch = () => {
      const { edges, targets } = spans;
      const start = edges[first];
      const isTarget = first === last && shape.children[first].placement;
      const covered = isTarget ? targets[first] : { input: walk.input, start, end: edges[last + 1] };
      const own: Range | undefined =
        first <= index && index <= last ? [edges[index] - start, edges[index + 1] - start] : undefined;
      const sum = (bytes: Uint8Array) => this.sumOf(bytes, own);
      const expected = covered ? covered.input.revisit(covered.start, covered.end, sum) : sum(new Uint8Array(0));
      if (trace) trace.note = expected;
      if (isSame(expected, value)) return undefined;
      return badData('malformed', `Expected the checksum ${showWithHex(expected)}, got ${showWithHex(value)}`, offset);
    };
    walk.verifyAfter(spans, Math.max(index, last), { value, offset, isEnforced, mismatch });
  }

  override write(assembler: Assembler, none: unknown): void {
    checkNoValue(none);
    if (!assembler.scope?.spans) throw notInStruct();
    assembler.checksum(assembler.previous ? this.keeping(assembler.previous) : this);
  }

  /** For an edit: while the sum of the data is what it was, the stored one stays, even if it is wrong. */
  keeping({ note: oldSum, innerValue: stored }: Trace): ChecksumRule {
    return {
      layout: this.layout,
      coverage: (shape, own) => this.coverage(shape, own),
      sumOf: (bytes, own) => {
        const sum = this.sumOf(bytes, own);
        return isSame(sum, oldSum) ? stored : sum;
      },
    };
  }

  override normalize(): undefined {
    return undefined;
  }
}

/** A `choose` can return a checksum where no struct expects one. */
function notInStruct(): Error {
  return schemaError('Expected a checksum to be a field of the struct whose fields it covers');
}

/**
 * A field that stores `compute` of the bytes of some fields of its struct. It is not in the object: writing fills it
 * in, and reading throws `malformed` if it does not match.
 */
export function checksum<L extends Layout<unknown>>(
  layout: L,
  compute: (bytes: DecodedBytes) => NoInfer<Input<L>>,
  options?: ChecksumOptions,
): Unseen {
  const node = checkStandsAlone(nodeOf(layout));
  if (node.isOmitted || node.placement || node.isPeek)
    throw schemaError(
      'Expected a checksum to be stored in a layout such as uint32 or bytes(16), not in at(), peek() or one that has no value',
    );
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
