/**
 * Runs kernels over input of any size, a chunk at a time. None of the caller's code runs while the window is in
 * use, so one window serves every call.
 */
import { tooLarge } from '../core/error.js';
import { type ArrayClass, allocate, join, type OwnBytes, part, type TypedArray, viewOf } from '../core/memory.js';
import { Flag, Status } from './generated/vocabulary.js';
import type { Job, Outcome } from './job.js';
import { theWindow, type Window } from './window.js';

export { type Job, job, type Outcome } from './job.js';
export { hasWasm } from './window.js';

export type Source = Uint8Array | string;

/** The bytes of input in a chunk: small enough to be in the cache still when the kernel reads them. */
export const CHUNK_SIZE = 32768;

// Up to so many, a short path is done before a call into the wasm would be: see `npm run bench -- thresholds`.
export const FEW_VALUES = 64;
export const FEW_BYTES = 64;

/** Where output goes when it cannot stay in the window until the end. */
interface Drain {
  /** Empty the window once it holds this many bytes. */
  readonly threshold: number;
  take(window: Window, byteLength: number): void;
}

/** Runs a job until it stops or has produced `room` bytes. The outcome's value is the bytes left in the window. */
function pump(window: Window, job: Job, source: Source, room: number, drain: Drain): Outcome<number> {
  const isString = typeof source === 'string';
  const shift = isString ? 1 : 0;
  const { length } = source;
  const { counts, outputSize } = window;
  let consumed = 0;
  let produced = 0;
  let held = 0;
  // A little output seldom needs much input, and copying a whole chunk would then be most of the work.
  const usualSize = Math.min(CHUNK_SIZE, 4 * room + 64);
  let chunkSize = usualSize;
  for (;;) {
    const end = Math.min(length, consumed + (chunkSize >> shift));
    if (isString) window.putString(source, consumed, end);
    else window.putBytes(source, consumed, end);

    const flags = end === length ? job.flags : job.flags & ~Flag.last;
    const isAllTheRoom = room <= outputSize - held;
    const space = isAllTheRoom ? room : outputSize - held;
    const status = window.run(job.kernel, job.variant, job.size, flags, (end - consumed) << shift, held, space);
    consumed += counts[0] >> shift;
    produced += counts[1];
    held += counts[1];
    room -= counts[1];

    const isFull = status === Status.needsRoom;
    if (isFull ? isAllTheRoom : status > Status.needsRoom || end === length) {
      return { value: held, status, consumed, produced, rejected: counts[2] >> shift };
    }
    // An item longer than a chunk gets the whole input window, which holds the longest there is.
    chunkSize = counts[0] === 0 ? window.inputSize : usualSize;
    if (isFull || held >= drain.threshold) {
      drain.take(window, held);
      held = 0;
    }
  }
}

/** More output than any job has. */
const UNLIMITED = Number.MAX_SAFE_INTEGER;

function withValue<T>(outcome: Outcome<unknown>, value: T): Outcome<T> {
  outcome.value = value;
  return outcome as Outcome<T>;
}

class Filler implements Drain {
  readonly threshold = 0;
  readonly #target: Uint8Array | undefined;
  filled = 0;

  constructor(target?: Uint8Array) {
    this.#target = target;
  }

  take(window: Window, byteLength: number): void {
    this.#target?.set(window.peekBytes(byteLength), this.filled);
    this.filled += byteLength;
  }
}

function fill(job: Job, source: Source, room: number, filler: Filler): Outcome<number> {
  const window = theWindow();
  const outcome = pump(window, job, source, room, filler);
  filler.take(window, outcome.value);
  return withValue(outcome, filler.filled);
}

/** Writes into `target`, which may be the source itself when sizes match. The value is the bytes written. */
export function runInto(job: Job, source: Source, target: Uint8Array): Outcome<number> {
  return fill(job, source, target.length, new Filler(target));
}

/** Keeps only the size of the output, in bytes, up to `room`. */
export function runToCount(job: Job, source: Source, room: number = UNLIMITED): Outcome<number> {
  return fill(job, source, room, new Filler());
}

class Pieces implements Drain {
  readonly threshold = UNLIMITED;
  list: OwnBytes[] | undefined;

  take(window: Window, byteLength: number): void {
    this.list ??= [];
    this.list.push(window.takeArray<OwnBytes>(Uint8Array, byteLength));
  }
}

/** Past this much output, a dry run to size the rest costs no more than fresh memory for more pieces does. */
const MOST_IN_PIECES = 12 << 20;

/** Collects output of unknown size. What the window cannot hold at once is set aside in pieces, then joined. */
export function runToArray<T extends TypedArray>(job: Job, source: Source, arrayClass: ArrayClass<T>): Outcome<T> {
  const window = theWindow();
  const pieces = new Pieces();
  const head = pump(window, job, source, MOST_IN_PIECES, pieces);
  if (!pieces.list) return withValue(head, window.takeArray(arrayClass, head.value));
  if (head.status !== Status.needsRoom)
    return withValue(head, join(arrayClass, [...pieces.list, window.peekBytes(head.value)]));

  pieces.take(window, head.value);
  const rest = typeof source === 'string' ? source.slice(head.consumed) : part(source, head.consumed);
  const dry = runToCount(job, rest);
  const array = join(arrayClass, pieces.list, dry.value);
  runInto(job, rest, part(viewOf(array), array.byteLength - dry.value));
  return { ...dry, value: array, consumed: head.consumed + dry.consumed, produced: array.byteLength };
}

export function runToBytes(job: Job, source: Source): Outcome<OwnBytes> {
  return runToArray<OwnBytes>(job, source, Uint8Array);
}

/** Collects `length` elements. After a fault, only what was produced is of use. */
export function runToSized<T extends TypedArray>(
  job: Job,
  source: Source,
  arrayClass: ArrayClass<T>,
  length: number,
): Outcome<T> {
  const window = theWindow();
  const byteLength = length * arrayClass.BYTES_PER_ELEMENT;
  if (byteLength <= window.outputSize) {
    const outcome = pump(window, job, source, byteLength, new Pieces());
    return withValue(outcome, window.takeArray(arrayClass, outcome.value));
  }
  const array = allocate(arrayClass, length);
  return withValue(runInto(job, source, viewOf(array)), array);
}

class Text implements Drain {
  readonly threshold = UNLIMITED;
  readonly #isAscii: boolean;
  text = '';

  constructor(isAscii: boolean) {
    this.#isAscii = isAscii;
  }

  take(window: Window, byteLength: number): void {
    try {
      this.text += this.#isAscii ? window.takeAscii(byteLength) : window.takeString(byteLength);
    } catch (cause) {
      throw tooLarge(`A string of over ${this.text.length} units`, cause);
    }
  }
}

function collect(job: Job, source: Source, room: number, drain: Text): Outcome<string> {
  const window = theWindow();
  const outcome = pump(window, job, source, room, drain);
  drain.take(window, outcome.value);
  return withValue(outcome, drain.text);
}

/** Collects UTF-16 output, up to `maxUnits` of it. */
export function runToString(job: Job, source: Source, maxUnits?: number): Outcome<string> {
  return collect(job, source, maxUnits === undefined ? UNLIMITED : 2 * maxUnits, new Text(false));
}

/** Collects ASCII output. */
export function runToAscii(job: Job, source: Source): Outcome<string> {
  return collect(job, source, UNLIMITED, new Text(true));
}

/** Hands each piece of output to `take`, which must copy it, and run none of the caller's code. */
export function runThrough(job: Job, source: Source, take: (bytes: Uint8Array) => void): Outcome<number> {
  const window = theWindow();
  const drain: Drain = { threshold: 0, take: (_, byteLength) => take(window.peekBytes(byteLength)) };
  const outcome = pump(window, job, source, UNLIMITED, drain);
  drain.take(window, outcome.value);
  return outcome;
}

/** Where a Rice kernel stands within a byte and within a code. */
export interface Place {
  bit: number;
  byte: number;
  zeros: number;
}

/** Runs a Rice kernel from `place`, and moves that on. */
export function fromPlace<T>(place: Place, run: () => T): T {
  const words = theWindow().place;
  words[0] = place.bit;
  words[1] = place.byte;
  words[2] = place.zeros;
  words[3] = place.zeros / 2 ** 32;
  const result = run();
  place.bit = words[0];
  place.byte = words[1];
  place.zeros = words[2] + words[3] * 2 ** 32;
  return result;
}
