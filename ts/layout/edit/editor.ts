/** The assembler, with the trace of the old bytes at hand for each node that it writes. */

import type { OrderCode } from '../../bridge/generated/vocabulary.js';
import { CodecError } from '../../core/error.js';
import { Input } from '../../ports/input.js';
import type { Draft } from '../../ports/writes/draft.js';
import type { Key } from '../core/errors.js';
import { NumberKind, tryWriteNumber } from '../core/numbers.js';
import { isSame } from '../core/same.js';
import { HEAD, INNER, type Step } from '../core/trace.js';
import type { Node } from '../nodes/node.js';
import { Reading } from '../read/reading.js';
import { ValueAssembler } from '../write/assemble.js';
import type { Body } from '../write/assembler.js';
import type { Context, Origin, Planner, Target } from '../write/records.js';
import { Anchors } from './anchors.js';
import { type History, Keeper } from './keeper.js';
import { type OldField, stepOf } from './old-field.js';
import { OldOrigin, OldTarget } from './old-places.js';
import { Tracing } from './tracing.js';

export class Editor extends ValueAssembler implements History {
  override readonly isEditing = true;
  declare previous: OldField | undefined;
  readonly source: Uint8Array;
  readonly targets: History['targets'] = new Map();
  readonly anchors: Anchors;
  /** While this is not 0, what is written is not the place that embedded targets are to follow. */
  #aside = 0;
  /** Set inside `columns`, whose rows have no objects to be known by. */
  #matchesByIndex = false;

  constructor(
    draft: Draft,
    order: OrderCode,
    node: Node,
    readonly tracing: Tracing,
    readonly root: OldField,
  ) {
    super(draft, order, node.needs);
    this.verifies = tracing.verifies;
    this.source = tracing.source;
    this.previous = root;
    this.anchors = new Anchors(tracing.embeddedStarts);
  }

  override writeWhole(node: Node, value: unknown): void {
    this.#writeTraced(INNER, node, value);
  }

  override child(key: Key, node: Node, value: unknown, kind = NumberKind.none): void {
    if (!Number.isNaN(value) && tryWriteNumber(this.output, kind, this.order, value)) return;
    this.enter(key);
    this.#writeTraced(stepOf(key, node), node, value);
    this.leave();
  }

  override inner(node: Body, value: unknown, depth = 1): void {
    this.depth += depth;
    this.#writeTraced(INNER, node, value);
    this.depth -= depth;
  }

  override head(node: Body, value: unknown): void {
    this.#writeTraced(HEAD, node, value);
  }

  override writeNode(node: Body & Partial<Node>, value: unknown): void {
    const { previous } = this;
    const isSameKind = previous?.node.constructor === node.constructor;
    if (!isSameKind) this.previous = undefined;
    if (previous && isSameKind && node.keep?.(this, value, previous)) previous.isKept = true;
    else node.write(this, value);
    this.previous = previous;
  }

  override inContext<T>(context: Context, job: () => T): T {
    this.#aside++;
    const result = super.inContext(context, job);
    this.#aside--;
    return result;
  }

  #writeTraced(step: Step, node: Body & Partial<Node>, value: unknown): void {
    const outer = this.previous;
    const trace = this.#match(outer?.at(step), node, value);
    const isEmbedded = trace?.place instanceof OldTarget && trace.place.isEmbedded;
    this.previous = trace;
    if (trace) {
      trace.isWritten = true;
      this.#anchor(trace.start, trace.end);
    }
    if (isEmbedded) this.#aside++;
    this.writeNode(node, value);
    if (isEmbedded) this.#aside--;
    // The fields after it may be plain numbers, which have no traces of their own.
    const isInPlace = trace && outer?.at(step) === trace && typeof step !== 'number' && step !== INNER;
    if (isInPlace) this.#anchor(trace.end, outer.end);
    this.previous = outer;
  }

  /**
   * An object is matched by its identity, so that it takes its bytes along. Anything else gets the trace at its key.
   */
  #match(atKey: OldField | undefined, node: Partial<Node>, value: unknown): OldField | undefined {
    const isAtKey = atKey !== undefined && (atKey.given === value || atKey.value === value || this.#matchesByIndex);
    if (isAtKey || typeof value !== 'object' || value === null) return atKey;
    let own = this.tracing.traceOf(value);
    // An object that has moved to a key of its own kind is still wrapped in the same nodes.
    while (own && own.node.constructor !== node.constructor) own = own.inner?.given === value ? own.inner : undefined;
    return own ?? (node.isContainer ? undefined : atKey);
  }

  #anchor(start: number, end: number): void {
    if (this.#aside === 0) this.anchors.set(start, end, this);
  }

  override noteTarget(target: Target, value: unknown): void {
    const old = this.previous?.place;
    if (old instanceof OldTarget) this.targets.set(target, { old, value });
  }

  /** It is called while the `origin`, or the whole value, is the current node. */
  override plannerFor(origin: Origin, own: number): Planner | undefined {
    const old = this.previous?.place;
    const hasPlaces = old instanceof OldOrigin && (old.targets.length > 0 || old.hasRest);
    return hasPlaces ? new Keeper(this, this, origin, old, own) : undefined;
  }

  override get coversOldTargets(): boolean {
    const { previous, currentOrigin } = this;
    const old = ((currentOrigin.trace as OldField | undefined) ?? this.root).place;
    const isGaps = old instanceof OldOrigin && old.ownEnd === previous?.start && old.hasRest;
    return isGaps && currentOrigin.frame === this.currentFrame;
  }

  override isUnchanged(node: Node, value: unknown): boolean {
    const previous = this.previous as OldField;
    if (!isSame(value, previous.value)) return false;
    if (previous.node === node && previous.order === this.order) return true;
    // A `choose` has given another layout, or the byte order has changed.
    const input = Input.over(this.source.subarray(previous.start, previous.end), this.order);
    try {
      return isSame(node.read(new Reading(input, this.order).among(this)), value) && input.available === 0;
    } catch (error) {
      if (error instanceof CodecError) return false;
      throw error;
    }
  }

  override byIndex(reader: Node, bytes: Uint8Array, write: () => void): void {
    const [outer, matchedByIndex] = [this.previous as OldField, this.#matchesByIndex];
    const tracing = new Tracing(bytes, this.order, false, new Tracing(bytes, this.order, false));
    const rows = tracing.whole(reader).inner;
    if (rows) rows.head = outer.head;
    [this.previous, this.#matchesByIndex] = [rows, true];
    this.#aside++;
    write();
    this.#aside--;
    [this.previous, this.#matchesByIndex] = [outer, matchedByIndex];
  }
}
