/** The buffers that a value is written to, and positions in them that stay right when bytes move. */

import { part } from '../../core/memory.js';
import { NO_OUTPUT } from '../../ports/output.js';
import { Draft } from '../../ports/writes/draft.js';

/** A position in a section. The assembler keeps it pointing at the same byte. */
export interface Mark {
  section: Section;
  at: number;
}

/** Bytes that a target may write over: padding, or a checksum that is still to come. */
export interface Gap extends Mark {
  readonly size: number;
}

/**
 * A run of bytes. The whole value is one section. A target is written in a section of its own, because its place is not
 * known yet, and is then moved into another.
 */
export class Section {
  /** Where its bytes went when it was moved: `shift` bytes after `home`. */
  home: Mark | undefined;
  shift = 0;
  /** Whether `home` is its true place, and not the pool in which targets wait. */
  isPlaced = false;
  /** The first hole and all marks after it, in order. Only these can move, so earlier marks need no tracking. */
  moving: Mark[] | undefined;
  gaps: Gap[] | undefined;
  /** Whether any mark points into it. If none does, nothing needs it once its bytes have been moved. */
  isMarked = false;

  constructor(
    /** Holds its bytes until they are moved. */
    public draft: Draft,
    /** The offset that errors give for its start, until it is placed. */
    readonly offset: number,
    /** Whether that is just the offset of its pointer, which errors then give for all of it. */
    readonly isAdrift = false,
  ) {}

  static open(offset: number, isAdrift: boolean): Section {
    return new Section(Draft.open(NO_OUTPUT, offset, Number.POSITIVE_INFINITY), offset, isAdrift);
  }

  get bytes(): Uint8Array {
    return part(this.draft.bytes, 0, this.draft.held);
  }

  /** Keeps `mark`, which must be the last one so far, with its byte. */
  track<M extends Mark>(mark: M): M {
    this.isMarked = true;
    if (this.moving?.length) this.moving.push(mark);
    return mark;
  }

  /** Like `track`, for a place where bytes may be inserted. All later marks are then tracked too. */
  trackHole<M extends Mark>(hole: M): M {
    this.isMarked = true;
    this.moving ??= [];
    this.moving.push(hole);
    return hole;
  }

  /** Stops tracking a mark that is no longer needed, where that is cheap. */
  forget(mark: Mark): void {
    if (this.moving?.at(-1) === mark) this.moving.pop();
  }

  /** Records that its bytes have been copied to `shift` bytes after `home`. */
  movedTo(home: Mark, shift: number, isPlaced: boolean): void {
    if (!this.home) this.draft.release();
    this.draft = home.section.draft;
    this.home = home;
    this.shift = shift;
    this.isPlaced = isPlaced;
  }
}

/** The same position, in the section that holds its byte now. */
export function resolve(mark: Mark): Mark {
  let { section, at } = mark;
  if (!section.home) return mark;
  while (section.home) {
    at += section.home.at + section.shift;
    section = section.home.section;
  }
  return { section, at };
}

/** The offset that an error gives for a mark. */
export function offsetOf({ section, at }: Mark): number {
  while (section.home && section.isPlaced) {
    at += section.home.at + section.shift;
    section = section.home.section;
  }
  return section.offset + (section.isAdrift ? 0 : at);
}

/** A view of `length` bytes from a mark. It is valid until more is written. */
export function bytesAt(mark: Mark, length: number): Uint8Array {
  const { section, at } = resolve(mark);
  return part(section.draft.bytes, at, Math.min(at + length, section.draft.held));
}

export function bytesBetween(from: Mark, to: Mark): Uint8Array {
  const { section, at } = resolve(from);
  return part(section.draft.bytes, at, resolve(to).at);
}

/** How many bytes lie between two marks. */
export function distance(from: Mark, to: Mark): number {
  return resolve(to).at - resolve(from).at;
}
