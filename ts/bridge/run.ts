/**
 * Runs kernels over input of any size, a chunk at a time. None of the caller's code runs while the window is in
 * use, so one window serves every call.
 */

import { tooLarge } from '../core/error.js';
import { type ArrayClass, allocate, join, type OwnBytes, part, type TypedArray, viewOf } from '../core/memory.js';
import type { Bindings, Result, Slice } from './bindings.js';
import { Status } from './generated/vocabulary.js';
import { theWindow } from './window.js';

/** Calls one of the module's functions on a slice of the window. `isLast` says that no input follows. */
export type Job = (wasm: Bindings, slice: Slice, isLast: boolean) => Result;

export type Source = Uint8Array | string;

/** Where and why a job stopped. */
export interface Outcome<T> {
  /** The output up to that point. */
  value: T;
  status: Status;
  /** In bytes, or in UTF-16 units of a string. */
  consumed: number;
  /** In bytes. */
  produced: number;
  /** The length of the refused item that starts there, in the unit of `consumed`. */
  rejected: number;
}

/** The bytes of input in a chunk: enough to repay a call, and few enough to be in the cache when they are read. */
export const CHUNK_SIZE = 256 << 10;

// Up to so many, a short path is done before a call into the wasm would be: see `npm run bench -- thresholds`.
export const FEW_VALUES = 64;
export const FEW_BYTES = 128;

/** More output than any job has. */
const UNLIMITED = Number.MAX_SAFE_INTEGER;

/**
 * Runs a job until it stops or has produced `room` bytes. Output collects in the window, which `drain` empties when it
 * is full or, with `isEager`, after each chunk. The outcome's value is how many bytes are left there.
 */
function pump(job: Job, source: Source, room: number, drain: (held: number) => void, isEager = false): Outcome<number> {
  const window = theWindow();
  const unit = typeof source === 'string' ? 2 : 1;
  // A little output seldom needs much input, and copying a whole chunk would then be most of the work.
  const usualSize = Math.min(CHUNK_SIZE, 4 * room + 64);
  let chunkSize = usualSize;
  let consumed = 0;
  let produced = 0;
  let held = 0;
  for (;;) {
    const end = Math.min(source.length, consumed + chunkSize / unit);
    const isLast = end === source.length;
    const isAllTheRoom = room - produced <= window.output.length - held;
    const space = isAllTheRoom ? room - produced : window.output.length - held;
    window.put(source, consumed, end);
    const result = job(window.wasm, [(end - consumed) * unit, held, space], isLast);
    consumed += result.consumed / unit;
    produced += result.produced;
    held += result.produced;

    const status = result.status.value;
    const isFull = status === Status.needsRoom;
    if (isFull ? isAllTheRoom : status > Status.needsRoom || isLast) {
      return { value: held, status, consumed, produced, rejected: result.rejected / unit };
    }
    // An item longer than a chunk gets the whole input window, which holds the longest there is.
    chunkSize = result.consumed === 0 ? window.input.length : usualSize;
    if (isFull || isEager) {
      drain(held);
      held = 0;
    }
  }
}

function withValue<T>({ status, consumed, produced, rejected }: Outcome<unknown>, value: T): Outcome<T> {
  return { value, status, consumed, produced, rejected };
}

const peekBytes = (length: number) => theWindow().peek<OwnBytes>(Uint8Array, length);

/** Hands each piece of output to `take`, which must copy it, and run none of the caller's code. The value is their size. */
export function runThrough(
  job: Job,
  source: Source,
  take: (bytes: Uint8Array) => void,
  room = UNLIMITED,
): Outcome<number> {
  const drain = (held: number) => take(peekBytes(held));
  const outcome = pump(job, source, room, drain, true);
  drain(outcome.value);
  return withValue(outcome, outcome.produced);
}

/** Writes into `target`, which may be the source itself when sizes match. The value is the bytes written. */
export function runInto(job: Job, source: Source, target: Uint8Array): Outcome<number> {
  let filled = 0;
  const take = (bytes: Uint8Array) => {
    target.set(bytes, filled);
    filled += bytes.length;
  };
  return runThrough(job, source, take, target.length);
}

/** Keeps only the size of the output, in bytes, up to `room`. */
export function runToCount(job: Job, source: Source, room?: number): Outcome<number> {
  return runThrough(job, source, () => {}, room);
}

/** Past this much output, a dry run to size the rest costs no more than fresh memory for more pieces does. */
const MOST_IN_PIECES = 12 << 20;

/** Collects output of unknown size. What the window cannot hold at once is set aside in pieces, then joined. */
export function runToArray<T extends TypedArray>(job: Job, source: Source, arrayClass: ArrayClass<T>): Outcome<T> {
  const pieces: Uint8Array[] = [];
  const setAside = (held: number) => pieces.push(theWindow().take<OwnBytes>(Uint8Array, held));
  const head = pump(job, source, MOST_IN_PIECES, setAside);
  if (pieces.length === 0) return withValue(head, theWindow().take(arrayClass, head.value));
  if (head.status !== Status.needsRoom) return withValue(head, join(arrayClass, [...pieces, peekBytes(head.value)]));

  setAside(head.value);
  const rest = typeof source === 'string' ? source.slice(head.consumed) : part(source, head.consumed);
  const dry = runToCount(job, rest);
  const array = join(arrayClass, pieces, dry.value);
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
  if (byteLength <= window.output.length) {
    const outcome = pump(job, source, byteLength, () => {});
    return withValue(outcome, window.take(arrayClass, outcome.value));
  }
  const array = allocate(arrayClass, length);
  return withValue(runInto(job, source, viewOf(array)), array);
}

function runToText(job: Job, source: Source, room: number, form: 'takeAscii' | 'takeUtf16'): Outcome<string> {
  const { strings, output } = theWindow();
  let text = '';
  const drain = (held: number) => {
    try {
      text += strings[form](output.byteOffset, held);
    } catch (cause) {
      throw tooLarge(`A string of over ${text.length} units`, cause);
    }
  };
  const outcome = pump(job, source, room, drain);
  drain(outcome.value);
  return withValue(outcome, text);
}

/** Collects UTF-16 output, up to `maxUnits` of it. */
export function runToString(job: Job, source: Source, maxUnits?: number): Outcome<string> {
  return runToText(job, source, maxUnits === undefined ? UNLIMITED : 2 * maxUnits, 'takeUtf16');
}

export function runToAscii(job: Job, source: Source): Outcome<string> {
  return runToText(job, source, UNLIMITED, 'takeAscii');
}

/** Folds the first `length` bytes of the input window into a number, as a checksum does. */
export type Update = (wasm: Bindings, state: number, length: number) => number;

/** A checksum is little more work than the copy, so its chunks are small enough for the first cache. It is even. */
export const CHECKSUM_CHUNK_SIZE = 32 << 10;

export function runToState(update: Update, bytes: Uint8Array, first: number): number {
  const window = theWindow();
  let state = first;
  for (let start = 0, { length } = bytes; start < length; start += CHECKSUM_CHUNK_SIZE) {
    const end = Math.min(start + CHECKSUM_CHUNK_SIZE, length);
    window.put(bytes, start, end);
    state = update(window.wasm, state, end - start);
  }
  return state;
}
