/** Follows the places at which targets lay inside other fields, as those fields are written again. */

import { firstFrom } from '../core/search.js';
import { positionIn } from '../write/bases.js';
import type { Origin } from '../write/records.js';
import type { Mark } from '../write/section.js';
import type { OldField } from './old-field.js';
import { OldTarget } from './old-places.js';

export class Anchors {
  /** The old positions at which embedded targets began, in order. */
  readonly #positions: number[];
  /** For each of those, a mark in the field that covers it now, and the old position of that mark. */
  readonly #anchors = new Map<number, { mark: Mark; position: number }>();

  constructor(positions: number[]) {
    this.#positions = [...new Set(positions)].sort((a, b) => a - b);
  }

  #indexFrom(position: number): number {
    return firstFrom(this.#positions, position, (one) => one);
  }

  #between(start: number, end: number): number[] {
    return this.#positions.slice(this.#indexFrom(start), this.#indexFrom(end));
  }

  /** Records that the old bytes from `start` up to `end` are being written where `writer` stands. */
  set(start: number, end: number, writer: { mark(): Mark }): void {
    if (!(this.#positions[this.#indexFrom(start)] < end)) return;
    const anchor = { mark: writer.mark(), position: start };
    for (const position of this.#between(start, end)) this.#anchors.set(position, anchor);
  }

  /** Where the field that covered an old position has put that byte, in `origin`. */
  follow(origin: Origin, position: number): number | undefined {
    const anchor = this.#anchors.get(position);
    const start = anchor && positionIn(origin, anchor.mark);
    return anchor && start !== undefined ? start + position - anchor.position : undefined;
  }

  /** The positions inside `outermost` that lay in items which have been taken out of their arrays. */
  findRemoved(outermost: OldField): Set<number> {
    const removed = new Set<number>();
    const visit = (trace: OldField | undefined, isInRemoved: boolean) => {
      if (!trace || (trace.place instanceof OldTarget && trace.place.isEmbedded)) return;
      // An item may have been replaced by a copy that holds the same objects.
      const isRemoved = !trace.isWritten && (isInRemoved || typeof trace.step === 'number');
      if (isRemoved !== isInRemoved)
        for (const position of this.#between(trace.start, trace.end)) removed[isRemoved ? 'add' : 'delete'](position);
      if (trace.isKept) return;
      visit(trace.inner, isRemoved);
      for (const child of trace.children ?? []) visit(child, isRemoved);
    };
    visit(outermost, false);
    return removed;
  }
}
