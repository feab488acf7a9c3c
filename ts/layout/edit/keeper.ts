/**
 * The planner of `edit`. It leaves each target where it was if it can, and otherwise moves it to the end of its origin.
 */

import { CodecError } from '../../core/error.js';
import { part } from '../../core/memory.js';
import { isSame } from '../core/same.js';
import type { Assembly } from '../write/assembly.js';
import { setStatedOffset } from '../write/bases.js';
import { nextOffset, sharersOf } from '../write/placing.js';
import type { Origin, Planner, Target } from '../write/records.js';
import { bytesAt, type Mark } from '../write/section.js';
import type { Anchors } from './anchors.js';
import { Canvas } from './canvas.js';
import type { OldField } from './old-field.js';
import type { OldOrigin, OldTarget } from './old-places.js';

/** What a keeper needs to know from the editor. */
export interface History {
  readonly source: Uint8Array;
  /** For each target that was in the old bytes too: where it lay, and its new value. */
  readonly targets: Map<Target, { readonly old: OldTarget; readonly value: unknown }>;
  readonly anchors: Anchors;
  readonly root: OldField;
}

/** Targets that had the same bytes and still have the same value, and so go to one place. */
interface Group {
  readonly old: OldTarget;
  readonly members: Target[];
  readonly isChanged: () => boolean;
}

export class Keeper implements Planner {
  readonly #canvas: Canvas;
  /** A target that moves goes no earlier than this, so that it does not land on a gap or on something still to come. */
  #floor: number;

  constructor(
    readonly assembly: Assembly,
    readonly history: History,
    readonly origin: Origin,
    readonly old: OldOrigin,
    readonly own: number,
  ) {
    const canvas = new Canvas(part(history.source, old.start, old.end));
    this.#canvas = canvas;
    canvas.bytes.fill(0, 0, old.ownEnd - old.start);
    for (const { start, end } of old.targets) canvas.bytes.fill(0, start - old.start, end - old.start);
    const keepsLength = old.hasRest || origin.waiting?.size || origin.statedFromBase?.size;
    this.#floor = keepsLength ? canvas.bytes.length : 0;

    const { start } = origin.frame;
    const [bytes, gaps] = [bytesAt(start, own), start.section.gaps?.slice(origin.firstGap) ?? []];
    if (!canvas.fits(0, bytes, gaps, start.at))
      throw new CodecError(
        'range',
        'Expected the fields to fit before the gap after them, whose bytes are not all zeros and would be lost',
      );
    canvas.take(0, bytes, gaps, start.at);
    for (const target of origin.given) this.#putAsGiven(target);
  }

  place(targets: Target[], placed: (target: Target) => void): void {
    for (const target of targets.filter(({ slot }) => slot?.isFilled)) {
      setStatedOffset(this.origin, target, target.slot?.value);
      this.#putAsGiven(target);
    }
    const { groups, newcomers } = this.#sort(targets.filter(({ offset }) => offset < 0));
    const free = groups.filter(({ old }) => !old.isEmbedded);
    const lastEnd = Math.max(this.#canvas.end + this.old.start, free.at(-1)?.old.end ?? 0);
    const trailing = free.splice(free.findLastIndex(({ members }) => !members[0].rule.placement.last) + 1);
    const stays = (group: Group) => this.#tryAt(group, group.old.start - this.old.start, group.old.end >= lastEnd);

    const moving = [...free.filter((group) => !stays(group)).map(({ members }) => members), ...newcomers];
    for (const members of moving) this.#append(members);
    // Targets with `last` have to make way for any that came after them.
    let hasMoved = moving.length > 0;
    for (const group of trailing) {
      hasMoved ||= !stays(group);
      if (hasMoved) this.#append(group.members);
    }
    const embedded = groups.filter(({ old }) => old.isEmbedded);
    if (embedded.length > 0) this.#placeEmbedded(embedded, stays);
    targets.forEach(placed);
  }

  /** Each follows the field that it lay in. If that has changed or is gone, it is written apart. */
  #placeEmbedded(groups: Group[], stays: (group: Group) => boolean): void {
    const { anchors, root } = this.history;
    const removed = anchors.findRemoved((this.origin.trace as OldField | undefined) ?? root);
    for (const group of groups) {
      const offset = anchors.follow(this.origin, group.old.start);
      // If it holds pointers, a change behind those does not show in its bytes, which it must not share any more.
      const mayShare = !removed.has(group.old.start) && (!group.members[0].body || !group.isChanged());
      if (!(mayShare && ((offset !== undefined && this.#tryAt(group, offset, false)) || stays(group))))
        this.#append(group.members);
    }
  }

  /** Copies the old gaps into the output, which has room for the targets by now. */
  fillGaps(): void {
    const { output } = this.assembly;
    const { at } = this.origin.frame.start;
    if (this.old.hasRest) output.appendZeros(Math.max(this.old.end - this.old.start - (output.held - at), 0));
    const { bytes } = this.#canvas;
    output.bytes.set(part(bytes, this.own, Math.min(output.held - at, bytes.length)), at + this.own);
  }

  /** Sorts targets into groups that have an old place, in the order of those, and others that need a new one. */
  #sort(targets: Target[]): { groups: Group[]; newcomers: Target[][] } {
    const byPlace = new Map<OldTarget, Target[]>();
    const newcomers: Target[][] = [];
    const known = (target: Target) => this.history.targets.get(target) as { old: OldTarget; value: unknown };
    const isChanged = (target: Target) => !isSame(known(target).value, known(target).old.value);
    for (const target of targets) {
      const old = this.history.targets.get(target)?.old;
      if (old?.origin !== this.old) newcomers.push([target]);
      else if (!byPlace.get(old.first)?.push(target)) byPlace.set(old.first, [target]);
    }
    const groups = Array.from(byPlace, ([old, all]): Group => {
      // The place goes to those that are unchanged or, if all have changed, to those that agree with the first.
      const unchanged = all.length === 1 ? all : all.filter((one) => !isChanged(one));
      const members =
        unchanged.length > 0 ? unchanged : all.filter((one) => isSame(known(one).value, known(all[0]).value));
      const staying = new Set(members);
      for (const target of all) if (!staying.has(target)) newcomers.push([target]);
      return { old, members, isChanged: () => isChanged(members[0]) };
    });
    return { groups: groups.sort((a, b) => a.old.start - b.old.start || b.old.end - a.old.end), newcomers };
  }

  #bytesOf({ start, length }: Target): Uint8Array {
    return part((this.origin.pool as Mark).section.draft.bytes, start, start + length);
  }

  #fits(target: Target, offset: number): boolean {
    return this.#canvas.fits(offset, this.#bytesOf(target), target.body?.gaps ?? []);
  }

  /** A target that shared no bytes must not start to by chance, since a pointer or a checksum may yet change them. */
  #hasRoom(target: Target, old: OldTarget, offset: number): boolean {
    if (!old.isEmbedded && this.#canvas.isFree(offset, target.length)) return true;
    // Targets with given offsets are placed first, and some may lie inside this one.
    const mayOverlap = old.isEmbedded || (this.origin.given.length > 0 && offset >= this.own);
    return mayOverlap && this.#fits(target, offset);
  }

  #put(target: Target, offset: number): void {
    for (const one of [target, ...sharersOf(this.origin, target)]) {
      one.offset = offset;
      this.#canvas.take(offset, this.#bytesOf(one), one.body?.gaps ?? []);
    }
  }

  #putAsGiven(target: Target): void {
    const problem =
      'Expected a target to fit at its offset, which is part of the value and so cannot move, but other bytes are in the way';
    if (!this.#fits(target, target.offset)) this.assembly.failAt(target, target, new CodecError('range', problem));
    this.#put(target, target.offset);
  }

  #tryAt({ old, members }: Group, offset: number, mayGrow: boolean): boolean {
    const [first] = members;
    // It may have been placed with another target of the same derived offset.
    if (first.offset >= 0) offset = first.offset;
    else if (offset < 0 || (first.length > old.end - old.start && !mayGrow)) return false;
    else if (!this.#hasRoom(first, old, offset)) return false;
    this.#putTogether(members, offset);
    return true;
  }

  #append(members: Target[]): void {
    const [first] = members;
    const twin = this.origin.twins?.get(first)?.offset ?? -1;
    if (first.offset >= 0 || (twin >= 0 && this.#fits(first, twin))) {
      this.#putTogether(members, first.offset >= 0 ? first.offset : twin);
      return;
    }
    const canvas = this.#canvas;
    this.#floor ||= canvas.bytes.findLastIndex((byte) => byte !== 0) + 1;
    this.#putTogether(members, nextOffset(this.origin, Math.max(canvas.end, this.#floor), first));
  }

  #putTogether(members: Target[], offset: number): void {
    for (const target of members) {
      if (target.offset >= 0) continue;
      if (target === members[0] || this.#fits(target, offset)) this.#put(target, offset);
      else this.#append([target]);
    }
  }
}
