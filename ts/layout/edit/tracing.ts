/** A read that leaves a trace of each field whose bytes the value does not determine. */

import type { OrderCode } from '../../bridge/generated/vocabulary.js';
import { Input } from '../../ports/input.js';
import type { Key } from '../core/errors.js';
import { fieldNamed } from '../core/names.js';
import { NumberKind, tryReadNumber } from '../core/numbers.js';
import { Field } from '../core/scope.js';
import { HEAD, INNER, type Step } from '../core/trace.js';
import type { Node } from '../nodes/node.js';
import { type Readable, Reading } from '../read/reading.js';
import { OldField, stepOf } from './old-field.js';
import { OldOrigin, OldTarget } from './old-places.js';

/** A `chain` reads its links with objects that are no nodes. */
type Traced = Readable & Partial<Pick<Node, 'isLossy' | 'isOmitted' | 'hasHiddenValue'>>;

const isObject = (value: unknown): value is object => typeof value === 'object' && value !== null;

/**
 * The bytes are read twice. The first read gives the user's value, and lists its objects. The second gives the traces
 * and a value that stays as it is. It meets the objects in the same order, and so can pair each trace with the user's
 * object.
 */
export class Tracing extends Reading {
  override readonly isEditing = true;
  declare trace: OldField | undefined;
  readonly #objectTraces: OldField[] = [];
  #byObject: Map<unknown, OldField> | undefined;
  /** The start of each target that lay inside something else. */
  readonly embeddedStarts: number[] = [];
  readonly objects: object[];
  #objectCount = 0;
  #oldOrigin = new OldOrigin(0);
  #isInTarget = false;

  constructor(
    readonly source: Uint8Array,
    order: OrderCode,
    /** Whether to trace even the fields that lose nothing, since a target may lie inside one. */
    readonly tracesAll: boolean,
    /** The first read, if this is the second. */
    readonly first?: Tracing,
  ) {
    super(Input.over(source, order), order);
    this.objects = first?.objects ?? [];
  }

  /** Reads the whole value, which is an origin too. */
  whole(node: Node): OldField {
    const root = new OldField(this.source, node, INNER, 0, this.order);
    this.trace = root;
    root.place = this.#oldOrigin;
    root.value = this.#traced(INNER, node, () => node.read(this));
    this.endOrigin();
    return root;
  }

  /** The outermost trace of one of the user's objects. Most edits move no object, and never ask. */
  traceOf(object: object): OldField | undefined {
    this.#byObject ??= new Map(this.#objectTraces.map((trace) => [trace.given, trace]));
    return this.#byObject.get(object);
  }

  #traced(step: Step, node: Traced, read: () => unknown): unknown {
    const parent = this.trace;
    if (!parent) return read();
    if (!this.first) {
      const given = read();
      if (isObject(given)) this.objects.push(given);
      return given;
    }
    const trace = new OldField(this.source, node, step, this.input.offset, this.order);
    this.trace = trace;
    const value = read();
    this.trace = parent;
    trace.value = value;
    trace.end = this.input.offset;
    if (step === INNER) parent.innerValue = value;
    if (step === HEAD) [parent.headValue, parent.headEnd] = [value, trace.end];
    if (isObject(value)) trace.given = this.objects[this.#objectCount++];
    if (node.hasHiddenValue) trace.scope = this.scope;
    if (this.tracesAll || node.isLossy || node.isOmitted || trace.inner || trace.head || trace.children) {
      this.budget.countValues(1);
      parent.add(trace);
      if (trace.given) this.#objectTraces.push(trace);
    }
    return value;
  }

  override child(key: Key, node: Traced, kind = NumberKind.none): unknown {
    const { input } = this;
    const { at } = input;
    const number = node.isOmitted ? undefined : tryReadNumber(input, kind, this.order);
    if (number !== undefined && !Number.isNaN(number)) return number;
    input.at = at;
    return this.#traced(stepOf(key, node), node, () => super.child(key, node));
  }

  override inner(node: Traced, depth?: number): unknown {
    return this.#traced(INNER, node, () => super.inner(node, depth));
  }

  override head(node: Traced): unknown {
    return this.#traced(HEAD, node, () => super.inner(node));
  }

  override bitField(key: string, node: Traced, start: number, end: number, read: () => unknown): unknown {
    return this.#traced(key, node, () => super.bitField(key, node, start, end, read));
  }

  /**
   * Padding, and an `optional` that has no value, do not fill the field that they name. So they do not count as a use.
   */
  override named(name: string): unknown {
    const field = fieldNamed(this, name);
    if (field instanceof Field && this.trace && !(this.trace.node as Traced).isOmitted) {
      field.scope.used ??= [];
      field.scope.used[field.index] = true;
    }
    return field.value;
  }

  override wantsVerifying(isEnforced: boolean): boolean {
    return this.trace !== undefined || super.wantsVerifying(isEnforced);
  }

  /** A peek writes nothing, so nothing in it is traced. */
  override peek(node: Readable): unknown {
    const { trace } = this;
    this.trace = undefined;
    const value = super.peek(node);
    this.trace = trace;
    return value;
  }

  override passRest(length: number): void {
    super.passRest(length);
    if (this.trace && !this.#isInTarget && this.input === this.origin.input)
      this.#oldOrigin.paddingStart ??= this.input.offset - length;
  }

  override asOrigin(node: Readable, hasRest: boolean): unknown {
    if (!this.trace) return super.asOrigin(node, hasRest);
    const [outer, wasInTarget] = [this.#oldOrigin, this.#isInTarget];
    const origin = new OldOrigin(this.input.offset);
    origin.hasRest = hasRest;
    this.trace.place = origin;
    this.#oldOrigin = origin;
    this.#isInTarget = false;
    const value = super.asOrigin(node, hasRest);
    this.#oldOrigin = outer;
    this.#isInTarget = wasInTarget;
    return value;
  }

  override endOrigin(hasRest = false): void {
    const ownEnd = this.input.offset;
    super.endOrigin(hasRest);
    if (!this.trace || !this.first || this.#oldOrigin.end > 0) return;
    this.#oldOrigin.finish(ownEnd, this.input.offset);
    for (const { isEmbedded, start } of this.#oldOrigin.targets) if (isEmbedded) this.embeddedStarts.push(start);
  }

  override target(node: Readable, placement: object): unknown {
    if (!this.trace || !this.first) return super.target(node, placement);
    const [{ input }, wasInTarget] = [this.origin, this.#isInTarget];
    const target = new OldTarget(this.#oldOrigin, input.offset);
    this.trace.place = target;
    this.#isInTarget = true;
    target.value = super.target(node, placement);
    this.#isInTarget = wasInTarget;
    target.end = input.offset;
    this.#oldOrigin.targets.push(target);
    return target.value;
  }

  override attempt<T>(read: () => T, keepsParts?: boolean): T {
    const [trace, origin, isInTarget] = [this.trace, this.#oldOrigin, this.#isInTarget];
    const [{ length }, { paddingStart }] = [origin.targets, origin];
    try {
      return super.attempt(read, keepsParts);
    } catch (error) {
      [this.trace, this.#oldOrigin, this.#isInTarget] = [trace, origin, isInTarget];
      origin.targets.length = length;
      origin.paddingStart = paddingStart;
      throw error;
    }
  }
}
