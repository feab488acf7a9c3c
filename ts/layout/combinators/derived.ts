import { checkFlag, checkFunction, checkKnownOptions } from '../../core/check.js';
import { badData } from '../../core/error.js';
import { checkNoValue } from '../core/checks.js';
import { ask, type OfEarlier } from '../core/earlier.js';
import { schemaError } from '../core/errors.js';
import { isSame, showWithHex } from '../core/same.js';
import type { Place, Scope } from '../core/scope.js';
import { Filler, required, Unfilled } from '../core/slot.js';
import { INNER } from '../core/trace.js';
import type { Derived, DerivedOptions, FromValue, Input, Layout } from '../core/types.js';
import { layoutOf, nodeOf } from '../nodes/layout.js';
import type { BitCodec, Node } from '../nodes/node.js';
import { TransparentNode } from '../nodes/wrapper.js';
import type { Reading } from '../read/reading.js';
import type { ReadSpans } from '../read/spans.js';
import type { Assembler } from '../write/assembler.js';

/** A `derived` with no function. Its struct reserves its place, and a later field fills it. */
export class DerivedNode extends TransparentNode {
  constructor(inner: Node) {
    const { acceptsAnyBytes, numberKind } = inner;
    super(inner, { isOmitted: true, hasHiddenValue: true, isDerived: true, acceptsAnyBytes, numberKind });
  }

  override asBitField(): BitCodec | undefined {
    return this.sameBitField();
  }
}

function notInStruct(): Error {
  return schemaError('Expected derived() to be a field of the struct whose value its function takes');
}

/** A `derived` whose value is a function of its struct's value. */
class ComputedNode extends TransparentNode {
  constructor(
    inner: Node,
    readonly compute: (value: object, ...earlier: Parameters<OfEarlier>) => unknown,
    readonly verifies: boolean,
  ) {
    super(inner, {
      isOmitted: true,
      hasHiddenValue: true,
      acceptsAnyBytes: inner.acceptsAnyBytes && !verifies,
      onlyIn: inner.onlyIn ?? 'struct',
      ownNeeds: { hasFunction: true, hasSpans: verifies },
    });
  }

  override computeValue(place: Place): unknown {
    const given = place.scope?.given;
    if (!given) throw notInStruct();
    return ask(this.compute.bind(undefined, given), place);
  }

  override read(walk: Reading): unknown {
    const { offset } = walk.input;
    return this.afterRead(walk, super.read(walk), offset);
  }

  /** Prepares to call the function on the value that is being read: for an edit, or for the option `verify`. */
  afterRead(walk: Reading, value: unknown, offset: number, isBitField = false): unknown {
    const { scope, spans, list, trace } = walk;
    const verifies = this.verifies && walk.wantsVerifying(true);
    if (!verifies && !trace) return value;
    if (!scope) throw notInStruct();
    // As in writing, the function of a bit field sees the struct around its group too, and so waits for that.
    const last = isBitField && scope.outer ? scope.outer : scope;
    const place = { scope: scope.upTo(scope.count), list: list?.at(list.index) };
    const object = () => (last === scope ? scope.object : { ...last.object, ...scope.object }) as object;
    const compute = () => required(ask(this.compute.bind(undefined, object()), place));
    if (trace) trace.note = compute;
    if (!verifies) return value;
    if (!spans) throw notInStruct();
    const mismatch = () => {
      const expected = walk.calling(compute, undefined, offset);
      if (
        isSame(expected, value) ||
        (typeof expected === typeof value && isSame(this.normalize(expected, place), value))
      )
        return undefined;
      const problem = `Expected ${showWithHex(expected)}, which the function of this field gives, got ${showWithHex(value)}`;
      return badData('malformed', problem, offset);
    };
    walk.verifyAfter(last.spans as ReadSpans, last.shape.keys.length - 1, {
      value,
      offset,
      isEnforced: true,
      mismatch,
    });
    return value;
  }

  /** In an edit, the stored value stays as long as the function gives what it gave before the change. */
  valueToWrite(assembler: Assembler): unknown {
    const value = this.computeValue(assembler);
    const { previous } = assembler;
    if (!previous || value instanceof Unfilled) return value;
    const isUnchanged =
      isSame(value, previous.value) || isSame(value, (previous.note as (() => unknown) | undefined)?.());
    return isUnchanged ? previous.value : value;
  }

  override write(assembler: Assembler, none: unknown): void {
    const value = this.valueToWrite(assembler);
    const scope = assembler.scope as Scope;
    checkNoValue(none);
    if (!(value instanceof Unfilled)) {
      super.write(assembler, value);
      scope.provide(value);
      return;
    }
    const slot = assembler.reserve(this.children[0], INNER);
    const fill = (late: unknown) => {
      slot.fill(late);
      assembler.scope?.provide(late);
    };
    slot.filler = Filler.ownFunction;
    scope.promise();
    assembler.whenFilled(() => this.valueToWrite(assembler), fill, true);
  }

  override asBitField(): BitCodec | undefined {
    return this.aroundBitField(
      (walk, stored, offset) => this.afterRead(walk, stored, offset, true),
      (assembler, _, inner) => {
        const value = this.valueToWrite(assembler);
        if (value instanceof Unfilled) return value;
        const number = inner.encode(assembler, value);
        assembler.scope?.provide(value);
        return number;
      },
    );
  }
}

/**
 * A field that is left out of the object, because writing fills it in. With no function, a later field that names it
 * supplies the value, such as its own length. With one, the value is `compute` of the struct's value; the function also
 * gets the earlier fields and the nearest array. Reading does not check the stored value unless `verify` is set.
 */
export function derived<L extends Layout<unknown>>(
  layout: L,
  compute?: FromValue<Input<L>>,
  options?: DerivedOptions,
): Derived<L> {
  const node = nodeOf(layout);
  if (node.isOmitted)
    throw schemaError('Expected derived() to wrap a layout that has a value, not padding, a constant or a checksum');
  const verifies = checkFlag(checkKnownOptions(options, ['verify']).verify, 'verify', false);
  if (compute === undefined && verifies)
    throw schemaError(
      'Expected a function for `verify` to check the field against, as in derived(layout, fn, options)',
    );
  if (compute === undefined) return layoutOf(new DerivedNode(node));
  checkFunction(compute);
  return layoutOf(new ComputedNode(node, compute, verifies));
}
