/**
 * A checksum is computed only when no fix-up is left in its range. Usually that is so when its struct ends, and it is
 * then forgotten. Otherwise it waits until all else is written, and comes after any checksums that lie in its range.
 */

import { equal } from '../../codecs/bytes/index.js';
import { CodecError } from '../../core/error.js';
import { copyBytes } from '../../core/memory.js';
import { schemaError } from '../core/errors.js';
import { isSame } from '../core/same.js';
import type { Scope, Shape } from '../core/scope.js';
import { firstFrom } from '../core/search.js';
import { INNER } from '../core/trace.js';
import type { ChecksumRule } from './assembler.js';
import type { Assembly } from './assembly.js';
import { closeHole, openHole } from './holes.js';
import { Checksum, type Hole } from './records.js';
import { bytesAt, bytesBetween, distance, type Mark, resolve, type Section } from './section.js';
import { store, tryStoreNumber } from './slots.js';

/**
 * One whose size depends on its value, such as a varint, moves all that follows it. So it is computed when its struct
 * ends, whatever is left in its range, and is checked in its proper turn.
 */
class VaryingChecksum extends Checksum {
  hole: Hole | undefined;
  value: unknown;
}

/** A checksum as a field of a struct, with the indices of the fields that it covers. */
interface ChecksumField {
  readonly checksum: Checksum;
  readonly index: number;
  readonly first: number;
  readonly last: number;
}

/** Where the fields of a struct lie, and its checksums. */
export class WriteSpans {
  /** Where each field starts, and then where the last ends. */
  readonly edges: Mark[];
  readonly fields: ChecksumField[] = [];
  /** For each field that is an `at`, its target. */
  targets: [start: Mark, end: Mark][] | undefined;
  hasEnded = false;
  /** The assembly's counts when the struct began. */
  readonly leftOpenBefore: number;
  readonly checksumsBefore: number;

  constructor(
    assembly: Assembly,
    readonly shape: Shape,
  ) {
    this.edges = [assembly.mark()];
    this.leftOpenBefore = assembly.leftOpen;
    this.checksumsBefore = assembly.checksums?.length ?? 0;
  }

  /** A derived field may write its target after the struct has ended, so ranges are set again then. */
  setTarget(index: number, body: Section, length: number): void {
    body.isMarked = true;
    this.targets ??= [];
    this.targets[index] = [
      { section: body, at: 0 },
      { section: body, at: length },
    ];
    if (this.hasEnded) for (const field of this.fields) this.setRange(field);
  }

  setRange({ checksum, index, first, last }: ChecksumField): void {
    const { edges } = this;
    if (first === last && this.shape.children[first].placement) {
      [checksum.start, checksum.end] = this.targets?.[first] ?? [checksum, checksum];
      return;
    }
    const end = edges[last + 1];
    checksum.start = edges[first];
    // Most ranges end at the checksum itself, which saves keeping a mark.
    const endsHere = end.section === checksum.section && end.at === checksum.at && !end.section.moving?.length;
    checksum.end = endsHere ? checksum : end;
    if (first <= index && index <= last) checksum.own = [edges[index], edges[index + 1]];
  }
}

export function addChecksum(assembly: Assembly, rule: ChecksumRule): void {
  const { shape, count: index, spans: given } = assembly.scope as Scope;
  const spans = given as WriteSpans;
  const [first, last] = rule.coverage(shape, index);
  const size = rule.layout.size ?? rule.layout.sizeAt(assembly);
  const checksum = new (size === null ? VaryingChecksum : Checksum)(assembly.site(rule.layout, INNER), rule, size ?? 0);
  if (checksum instanceof VaryingChecksum) {
    checksum.hole = openHole(assembly, rule.layout.minSize);
  } else {
    assembly.keepRoom(checksum.size, assembly.previous?.bytes);
    if (assembly.tracksPadding) addGap(checksum);
  }
  const field = { checksum, index, first, last };
  spans.fields.push(field);
  // Inside an `optional` whose condition came late, it may be written after its struct has ended.
  if (spans.hasEnded) {
    queue(assembly, spans, field);
    assembly.leftOpen++;
  }
}

export function addGap(gap: Mark & { readonly size: number }): void {
  gap.section.gaps ??= [];
  gap.section.gaps.push(gap);
}

/** When a struct ends: computes its checksums if their bytes are final, and otherwise leaves them in the queue. */
export function closeChecksums(assembly: Assembly, spans: WriteSpans): void {
  spans.hasEnded = true;
  if (spans.fields.length === 0) return;
  for (const field of innermostFirst(assembly, spans.fields)) queue(assembly, spans, field);
  if (assembly.mayOverwrite || assembly.isAfterHole || assembly.leftOpen > spans.leftOpenBefore) {
    assembly.leftOpen++;
    return;
  }
  for (const checksum of (assembly.checksums as Checksum[]).splice(spans.checksumsBefore)) {
    if (checksum instanceof VaryingChecksum) verify(assembly, checksum);
    else fill(assembly, checksum);
  }
}

/** Orders the checksums of one struct so that each comes after those that it covers. */
function innermostFirst(assembly: Assembly, fields: ChecksumField[]): ChecksumField[] {
  if (fields.length === 1) return [fields[0]];
  const [begun, ordered] = [new Set<ChecksumField>(), new Set<ChecksumField>()];
  const visit = (field: ChecksumField) => {
    if (ordered.has(field)) return;
    if (begun.has(field)) {
      const error = schemaError(
        'Expected no two checksums to cover each other. Narrow one of them with `from` and `to`',
      );
      assembly.failAt(field.checksum, field.checksum, error);
    }
    begun.add(field);
    for (const other of fields)
      if (other !== field && field.first <= other.index && other.index <= field.last) visit(other);
    ordered.add(field);
  };
  fields.forEach(visit);
  return [...ordered];
}

function queue(assembly: Assembly, spans: WriteSpans, field: ChecksumField): void {
  const { checksum } = field;
  spans.setRange(field);
  assembly.checksums ??= [];
  const position = assembly.checksums.push(checksum) - 1;
  if (checksum instanceof VaryingChecksum)
    closeVarying(assembly, checksum, assembly.checksums.slice(spans.checksumsBefore, position));
}

/** `before` has the checksums of its struct that it may cover, and that are still waiting. */
function closeVarying(assembly: Assembly, checksum: VaryingChecksum, before: Checksum[]): void {
  const estimate = () => {
    fillForNow(assembly, before);
    if (!isInOnePiece(checksum)) throw needsFixedSize();
    checksum.value = sumOf(checksum);
  };
  // It is computed as its hole is written, when the holes before it have their bytes. One that covers itself cannot be.
  if (checksum.own) assembly.resume(checksum, checksum, estimate);
  const write = () => {
    if (!checksum.own) estimate();
    assembly.writeNode(checksum.rule.layout, checksum.value);
  };
  const hole = checksum.hole as Hole;
  checksum.hole = undefined;
  closeHole(assembly, hole, () => assembly.resume(checksum, checksum, write));
}

/** Gives checksums that are still waiting the values that the bytes so far call for. */
function fillForNow(assembly: Assembly, checksums: Checksum[]): void {
  const queued = assembly.checksums as Checksum[];
  for (const checksum of checksums) {
    if (checksum instanceof VaryingChecksum || !isInOnePiece(checksum)) continue;
    const { length } = queued;
    fill(assembly, checksum);
    // The layout that stores a sum may hold checksums of its own. They will be queued again with the final value.
    fillForNow(assembly, queued.splice(length));
  }
}

/** While holes are being written, a range may be partly in the output and partly lifted out of it. */
function isInOnePiece({ start, end }: Checksum): boolean {
  return resolve(start).section === resolve(end).section;
}

function sumOf({ rule, start, end, own }: Checksum): unknown {
  return rule.sumOf(bytesBetween(start, end), own && [distance(start, own[0]), distance(start, own[1])]);
}

function fill(assembly: Assembly, checksum: Checksum): void {
  const { layout } = checksum.rule;
  let sum: unknown;
  try {
    sum = sumOf(checksum);
  } catch (error) {
    assembly.failAt(checksum, checksum, error);
  }
  if (!tryStoreNumber(checksum, layout, sum))
    assembly.resume(checksum, checksum, () => store(assembly, checksum, layout, sum));
}

function needsFixedSize(): CodecError {
  return schemaError(
    'Expected a checksum to have a fixed size, since it covers a pointer or another field that is filled in after it',
  );
}

function verify(assembly: Assembly, checksum: VaryingChecksum): void {
  assembly.resume(checksum, checksum, () => {
    if (!isSame(sumOf(checksum), checksum.value)) throw needsFixedSize();
  });
}

/** Computes the checksums that had to wait. Every byte has its final place, so positions show which covers which. */
export function computeChecksums(assembly: Assembly): void {
  const all = assembly.checksums;
  assembly.checksums = undefined;
  if (all?.length) computeInOrder(assembly, all);
}

function computeInOrder(assembly: Assembly, all: Checksum[]): void {
  const sorted: Checksum[] = [];
  let widest = 0;
  for (const checksum of all) {
    // These are checked last, since a target that has written over one is the truer cause of a mismatch.
    if (checksum instanceof VaryingChecksum) assembly.checkFinally(checksum, () => verify(assembly, checksum));
    else sorted.push(Object.assign(checksum, resolve(checksum)));
    widest = Math.max(widest, checksum.size);
  }
  sorted.sort((a, b) => a.at - b.at);

  const [isBegun, isDone] = [new Uint8Array(sorted.length), new Uint8Array(sorted.length)];
  // Targets that overlap can make two checksums share bytes, or cover each other.
  let isTangled = sorted.some(({ at }, i) => i > 0 && at < sorted[i - 1].at + sorted[i - 1].size);
  const compute = (index: number) => {
    if (isBegun[index]) {
      isTangled ||= !isDone[index];
      return;
    }
    isBegun[index] = 1;
    const checksum = sorted[index];
    const [start, end] = [resolve(checksum.start).at, resolve(checksum.end).at];
    for (let i = firstFrom(sorted, start - widest, ({ at }) => at); i < sorted.length && sorted[i].at < end; i++)
      if (sorted[i].at + sorted[i].size > start && (i !== index || !checksum.own)) compute(i);
    fill(assembly, checksum);
    // The layout that stores a sum may hold checksums of its own.
    computeChecksums(assembly);
    isDone[index] = 1;
  };
  for (let i = 0; i < sorted.length; i++) compute(i);
  if (isTangled) for (const checksum of sorted) checkStable(assembly, checksum);
}

/** Throws unless computing a checksum again leaves its bytes as they are. */
function checkStable(assembly: Assembly, checksum: Checksum): void {
  const before = copyBytes(bytesAt(checksum, checksum.size));
  fill(assembly, checksum);
  computeChecksums(assembly);
  if (equal(bytesAt(checksum, checksum.size), before)) return;
  const problem = 'Expected checksums that can all be right at once, but targets that overlap tie them together';
  assembly.failAt(checksum, checksum, new CodecError('range', problem));
}
