import { CodecError } from '../../core/error.js';
import { viewOf } from '../../core/memory.js';
import type { Bytes } from '../../core/types.js';
import { Input } from '../../ports/input.js';
import type { Inspection, Layout, OrderOptions, Part } from '../types.js';
import { checkOrderOption, nodeOf, readWhole } from './layout.js';
import { Reading } from './reading.js';

/**
 * Where each field of `b` lies, and its value, as a tree. Bad data ends it early, with the error that `decode` would
 * throw. A layout that has no fields is one part, with no name.
 */
export function inspect(layout: Layout<unknown>, b: Bytes, options?: OrderOptions): Inspection {
  const node = nodeOf(layout);
  const order = checkOrderOption(options);
  const walk = new Reading(Input.over(viewOf(b), order), order);
  const parts: Part[] = [];
  walk.parts = parts;
  try {
    const value = readWhole(node, walk, true);
    const end = walk.input.offset;
    return { parts: parts.length > 0 || end === 0 ? parts : [{ name: '', start: 0, end, value }] };
  } catch (error) {
    if (error instanceof CodecError) return { parts, error };
    throw error;
  }
}
