/** Slots keep the place of a field until its value is known: a length prefix, a pointer or a derived field. */

import { CodecError } from '../../core/error.js';
import { schemaError } from '../core/errors.js';
import { tryWriteNumber } from '../core/numbers.js';
import { checkAgrees } from '../core/same.js';
import type { Scope } from '../core/scope.js';
import { Filler, Slot } from '../core/slot.js';
import type { Step, Trace } from '../core/trace.js';
import type { Writable } from './assembler.js';
import type { Assembly } from './assembly.js';
import { sectionFor, writeApart } from './frames.js';
import { closeHole, openHole } from './holes.js';
import { addPeek } from './peeks.js';
import type { Context, Hole } from './records.js';
import { bytesAt, type Mark, resolve, type Section } from './section.js';

/** Reserved bytes, with the context that they were reserved in. */
type Reserved = Mark & { readonly context: Context };

/** The short path of `store`, for the commonest numbers. It returns `false` for all else, and never throws. */
export function tryStoreNumber(place: Reserved, node: Writable, value: unknown): boolean {
  const { section, at } = resolve(place);
  const { draft } = section;
  const { held } = draft;
  draft.held = at;
  const isStored = tryWriteNumber(draft, node.numberKind, place.context.order, value);
  draft.held = held;
  return isStored;
}

/** Writes `value` over the bytes that were reserved for it. */
export function store(assembly: Assembly, place: Reserved, node: Writable, value: unknown): void {
  if (!tryStoreNumber(place, node, value)) storeThroughNode(assembly, place, node, value);
}

function storeThroughNode(assembly: Assembly, place: Reserved, node: Writable, value: unknown): void {
  const write = () => assembly.inContext(place.context, () => assembly.writeNode(node, value));
  const { output } = assembly;
  if (node.isLeaf && place.section === assembly.section) {
    const { held } = output;
    output.held = place.at;
    write();
    output.held = held;
  } else {
    // Not in place, because a varint inside may scribble past its end, and a pointer inside leaves a mark.
    const apart = writeApart(assembly, sectionFor(place), write);
    bytesAt(place, apart.draft.held).set(apart.bytes);
    apart.movedTo(place, 0, true);
  }
}

class FixedSlot extends Slot implements Reserved {
  section: Section;
  at: number;
  readonly context: Context;

  constructor(
    readonly assembly: Assembly,
    readonly node: Writable,
    size: number,
    step: Step,
  ) {
    super();
    this.section = assembly.section;
    this.at = assembly.output.held;
    this.context = assembly.contextFor(node, step);
    assembly.section.track(this);
    assembly.keepRoom(size, this.context.previous?.bytes);
  }

  protected override store(value: unknown): void {
    store(this.assembly, this, this.node, value);
    if (this.node.isLeaf) this.section.forget(this);
  }
}

class VaryingSlot extends Slot {
  readonly #hole: Hole;
  readonly #context: Context;

  constructor(
    readonly assembly: Assembly,
    readonly node: Writable,
    step: Step,
  ) {
    super();
    this.#context = assembly.contextFor(node, step);
    this.#hole = openHole(assembly, node.minSize);
    this.#hole.giveUp = () => this.#giveUp();
  }

  override get hasFixedSize(): boolean {
    return false;
  }

  #giveUp(): void {
    if (this.filler === Filler.ownFunction)
      throw schemaError(
        'Expected a derived field whose function uses an offset, or a field outside its origin, to have a fixed size',
      );
    this.assembly.inContext(this.#context, () => fillUnused(this.assembly, this, this.node, this.#context.previous));
  }

  #write(value: unknown): void {
    this.assembly.inContext(this.#context, () => this.assembly.writeNode(this.node, value));
  }

  protected override store(value: unknown): void {
    const { assembly } = this;
    const write = () => this.#write(value);
    const isWrittenAtOnce = this.#hole.frame === assembly.currentFrame && this.#hole.frame.openHoles === 1;
    closeHole(assembly, this.#hole, isWrittenAtOnce ? write : assembly.later(this.#hole, write));
  }

  override growthFor(value: unknown): number {
    return writeApart(this.assembly, sectionFor(this.#hole), () => this.#write(value)).draft.held - this.#hole.reserved;
  }
}

/** A `derived(peek(…))` has no bytes. It is filled from the finished ones or, if a later field fills it, must agree. */
class PeekSlot extends Slot {
  #wasRead = false;

  constructor(
    assembly: Assembly,
    readonly peeker: Writable,
  ) {
    super(Filler.laterPhase);
    addPeek(assembly, this, undefined);
  }

  override get isNormalized(): boolean {
    return this.#wasRead;
  }

  check(found: unknown): void {
    this.#wasRead = !this.isFilled;
    if (this.isFilled) checkAgrees(found, this.value, 'what the peek reads from the bytes after it');
    else this.fill(found);
  }
}

export function reserve(assembly: Assembly, node: Writable, step: Step): Slot {
  if (node.isPeek) return new PeekSlot(assembly, node);
  const size = node.size ?? node.sizeAt(assembly);
  return size === null ? new VaryingSlot(assembly, node, step) : new FixedSlot(assembly, node, size, step);
}

/** What zeros are read as. If they are no valid value, as when the layout has a constant in it, it is 0 or `false`. */
function unusedValue(assembly: Assembly, node: Writable): unknown {
  try {
    return node.blank(assembly);
  } catch (error) {
    if (!(error instanceof CodecError) || error.code === 'type') throw error;
    return node.flagValue(false, assembly);
  }
}

/** An edit keeps the old value of a flag that is still set, and of a field that nothing used before either. */
function fillUnused(assembly: Assembly, slot: Slot, node: Writable, old: Trace | undefined): void {
  if (slot.filler === Filler.laterFieldOrFlag) slot.fill(old?.value || node.flagValue(true, assembly));
  else slot.fill(old && !old.wasUsed ? old.value : unusedValue(assembly, node));
}

const isEmptySlot = (value: unknown): value is Slot => value instanceof Slot && !value.isFilled;

export const hasUnfilledFields = ({ leftOver, values }: Scope): boolean =>
  leftOver !== undefined || values.some(isEmptySlot);

/**
 * Fills the derived fields of a struct that no later field had a use for: now, or once no dotted name can reach them.
 */
export function fillUnusedFields(assembly: Assembly, scope: Scope): void {
  const { values, leftOver, outer, shape } = scope;
  const fill = () => {
    for (const [i, slot] of values.entries()) {
      if (!isEmptySlot(slot) || slot.filler >= Filler.laterPhase) continue;
      assembly.enter(shape.keys[i]);
      fillUnused(assembly, slot, shape.children[i] as unknown as Writable, assembly.previous?.at(shape.keys[i]));
      assembly.leave();
    }
    for (const job of leftOver ?? []) job();
  };
  if (outer && scope.isReached) {
    outer.leftOver ??= [];
    outer.leftOver.push(assembly.later(assembly.mark(), fill));
  } else {
    fill();
  }
  if (values.some(isEmptySlot)) assembly.leftOpen++;
}
