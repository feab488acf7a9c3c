/**
 * When each late value is filled in. These five phases are the whole order of it.
 *
 * Before any phase, a later field fills the derived field that it names, as `bytes('n')` fills `n`. That also wakes the
 * functions that were waiting for it.
 */

import { inputNeededFor, tooManyRevisits } from '../core/limits.js';
import type { Scope } from '../core/scope.js';
import type { Assembly } from './assembly.js';
import { closeChecksums, computeChecksums, type WriteSpans } from './checksums.js';
import { closeFrame, closeFrameLater } from './frames.js';
import { forceHoles, settle } from './holes.js';
import { extendRestPadding } from './padding.js';
import { placeTargets } from './placing.js';
import type { Origin } from './records.js';
import type { Mark } from './section.js';
import { fillUnusedFields, hasUnfilledFields } from './slots.js';

/** 1. A struct ends. Derived fields that nothing used become zeros, and checksums of final bytes are computed. */
export function endStruct(assembly: Assembly, scope: Scope): void {
  if (hasUnfilledFields(scope)) fillUnusedFields(assembly, scope);
  if (scope.spans) closeChecksums(assembly, scope.spans as WriteSpans);
}

/**
 * 2. A `sized` ends. Each `rest` in it is checked, and its length is filled in, at once unless a hole is still open.
 */
export function endFrame(assembly: Assembly, done: (length: number, start: Mark) => void): void {
  const { start, openHoles } = assembly.currentFrame;
  if (openHoles > 0) closeFrameLater(assembly, done);
  else done(closeFrame(assembly), start);
  settle(assembly);
}

/**
 * 3. An origin ends. Its own bytes get their final length, its targets are placed after them, and pointers are filled.
 */
export function endOrigin(assembly: Assembly, origin: Origin, outer: Origin | undefined): void {
  forceHoles(assembly);
  const ownEnd = assembly.output.held;
  placeTargets(assembly, origin);
  assembly.innerOrigin = outer;
  extendRestPadding(assembly, origin, ownEnd);
  closeFrame(assembly);
  settle(assembly);
}

/** The whole value ends. It is an origin too, and then come the last two phases. */
export function endValue(assembly: Assembly): void {
  // Filling the last holes may add the first targets.
  forceHoles(assembly);
  if (assembly.outermostOrigin) endOrigin(assembly, assembly.outermostOrigin, undefined);
  else closeFrame(assembly);
  assembly.isSealed = true;

  // 4. The checksums that had to wait are computed, each after those that lie in its range.
  computeChecksums(assembly);

  // 5. The finished bytes are checked: peeks, terminators, targets that overlap, and the limit that reading applies.
  if (assembly.finalChecks)
    for (const check of assembly.finalChecks) assembly.resume(check, check.mark, () => check.run());
  if (assembly.output.held < inputNeededFor(assembly.revisited)) throw tooManyRevisits();
}
