/** Offsets that count from somewhere other than the start of their origin. */

import { checkCount, checkInteger } from '../../core/check.js';
import { badValue, CodecError } from '../../core/error.js';
import { required, Unfilled } from '../core/slot.js';
import type { Assembly } from './assembly.js';
import type { Origin, Target } from './records.js';
import type { Mark } from './section.js';

/** Where a mark lies in an origin. It is `undefined` if that is in a target which has no offset yet. */
export function positionIn(origin: Origin, { section, at }: Mark): number | undefined {
  const { start } = origin.frame;
  while (section !== start.section) {
    const target = origin.bodies?.get(section);
    if (target) return target.offset < 0 ? undefined : target.offset + at;
    if (!section.home || !section.isPlaced) return undefined;
    at += section.home.at + section.shift;
    section = section.home.section;
  }
  return at - start.at;
}

/** Checks the result of a `base` function, and reports its errors at the target's field, whenever it is called. */
export function boundBase(assembly: Assembly, target: Target, find: () => unknown): () => unknown {
  return () => {
    let found: unknown;
    assembly.resume(target, target, () => {
      found = find();
      if (!(found instanceof Unfilled)) found = checkCount(found, 'the base of an offset');
    });
    return found;
  };
}

/** The position in the origin that a target's offset counts from, if that is known yet. */
export function knownBase(origin: Origin, target: Target): number | undefined {
  const base = origin.bases?.get(target);
  if (typeof base !== 'function') return base ? positionIn(origin, base) : 0;
  const found = base();
  return found instanceof Unfilled ? undefined : (found as number);
}

export function baseOf(origin: Origin, target: Target): number {
  const position = knownBase(origin, target);
  if (position !== undefined) return position;
  const base = origin.bases?.get(target);
  if (typeof base === 'function') required(base());
  throw new CodecError('range', 'Expected the base of an offset to lie in the same origin, and to have a place by now');
}

/** Sets the offset of a target from the `stated` one, which counts from its base. */
export function setStatedOffset(origin: Origin, target: Target, stated: unknown): void {
  const offset = baseOf(origin, target) + Number(checkInteger(stated));
  if (offset < 0) throw badValue('range', 'an offset that leads to a place in its origin', stated);
  target.offset = offset;
}
