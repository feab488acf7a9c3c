import { checkCount, checkKnownOptions } from '../../core/check.js';
import { CodecError } from '../../core/error.js';
import type { Bytes } from '../../core/types.js';
import type { Inspection, InspectOptions, Layout, Part, ReadOptions } from '../types.js';
import { nodeOf, readingOf, readWhole } from './layout.js';

/**
 * Where each field of `b` lies, and its value, as a tree. Bad data ends it early, with the error that `decode` would
 * throw. A layout that has no fields is one part, with no name.
 */
export function inspect(layout: Layout<unknown>, b: Bytes, options?: InspectOptions): Inspection {
  const node = nodeOf(layout);
  const { order, verify, maxParts } = checkKnownOptions<InspectOptions>(options, ['order', 'verify', 'maxParts']);
  const walk = readingOf(b, { order, verify } as ReadOptions);
  if (maxParts !== undefined) walk.budget.mostParts = checkCount(maxParts, '`maxParts`');
  const parts: Part[] = [];
  const whole: Part = { name: '', start: 0, end: -1, value: undefined };
  walk.part = whole;
  walk.parts = parts;
  try {
    whole.value = readWhole(node, walk, true);
    if (whole.end < 0) whole.end = walk.input.offset;
    return { parts: parts.length > 0 || whole.end === 0 ? parts : [whole] };
  } catch (error) {
    if (error instanceof CodecError) return { parts, error };
    throw error;
  }
}
