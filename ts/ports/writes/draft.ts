/**
 * What a function writes goes to a draft first, and reaches the writer only if the function returns. So a failure
 * changes nothing, whether the writer is in memory, in the caller's bytes or on a file.
 */
import { CodecError } from '../../core/error.js';
import { allocateBytes, copyBytes, type OwnBytes } from '../../core/memory.js';
import { NO_OUTPUT, Output } from '../output.js';

const FIRST_SIZE = 1024;
const LARGEST_KEPT = 65536;
const MOST_KEPT = 16;

/** Drafts are used again, since making one costs more than filling it with a small record. */
const idle: Draft[] = [];

function notInside(what: string): CodecError {
  return new CodecError('state', `Expected ${what} to be called outside a function that is still writing`);
}

export class Draft extends Output {
  #outer: Output = NO_OUTPUT;
  /** Writes over bytes that are not the draft's own, which wait until it is accepted. */
  #patches: [position: number, bytes: Uint8Array][] = [];

  /** A draft for the positions of `outer` from `start` up to `limit`. Call `release` in any case. */
  static open(outer: Output, start: number, limit: number): Draft {
    outer.checkUsable();
    const draft = idle.pop() ?? new Draft(allocateBytes(FIRST_SIZE));
    draft.#outer = outer;
    draft.base = start;
    draft.held = 0;
    draft.limit = limit;
    draft.use(draft.bytes);
    return draft;
  }

  release(): void {
    this.#outer = NO_OUTPUT;
    if (this.hasPatches) this.#patches = [];
    if (this.bytes.length <= LARGEST_KEPT && idle.length < MOST_KEPT) idle.push(this);
  }

  /** What was written, as bytes of their own. A buffer that they fill, and that would not be kept, is not copied. */
  handOver(): OwnBytes {
    const { bytes, held } = this;
    return held === bytes.length && held > LARGEST_KEPT ? bytes : copyBytes(bytes, 0, held);
  }

  /** Runs `write` as if the output began at index `start`. */
  countingFrom(start: number, write: () => void): void {
    const [outer, base, limit] = [this.#outer, this.base, this.limit];
    this.#outer = NO_OUTPUT;
    this.base = -start;
    this.limit = limit - base - start;
    try {
      write();
    } finally {
      this.#outer = outer;
      this.base = base;
      this.limit = limit;
    }
  }

  get hasPatches(): boolean {
    return this.#patches.length > 0;
  }

  /** Passes on what was written over the outer bytes. */
  acceptPatches(): void {
    for (const [position, bytes] of this.#patches) this.#outer.patch(position, bytes);
  }

  override get length(): number {
    return Math.max(this.position, this.#outer.length);
  }

  override canPatch(position: number): boolean {
    return position >= this.base || this.#outer.canPatch(position);
  }

  protected override patchElsewhere(position: number, source: Uint8Array): void {
    this.#patches.push([position, copyBytes(source)]);
  }

  /** Only a draft that writes over other bytes has any that are live. */
  override live(): OwnBytes {
    if (Math.max(this.base, 0) >= this.#outer.length) throw notInside('view()');
    return this.#outer.live();
  }

  override copy(): OwnBytes {
    const outer = this.#outer.copy();
    const all = allocateBytes(this.length);
    all.set(outer);
    for (const [position, bytes] of this.#patches) all.set(bytes, position);
    all.set(this.bytes.subarray(Math.max(-this.base, 0), this.held), Math.max(this.base, 0));
    return all;
  }

  override take(): never {
    throw notInside('take()');
  }

  override close(): never {
    throw notInside('close()');
  }
}
