import { checkCount, checkKnownOptions } from '../../core/check.js';
import { CodecError } from '../../core/error.js';
import type { Bytes } from '../../core/types.js';
import type { Inspection, InspectOptions, Layout, ReadOptions } from '../core/types.js';
import { Recorder } from '../read/recorder.js';
import { nodeOf, readingOf, readWhole } from './layout.js';

/**
 * Shows where each field of `b` lies, and its value, as a tree of parts. Bad data does not throw: the result has the
 * parts that could be read, and the error that `decode` would throw. A layout with no fields gives one part with no
 * name.
 */
export function inspect(layout: Layout<unknown>, b: Bytes, options?: InspectOptions): Inspection {
  const node = nodeOf(layout);
  const { order, verify, maxParts } = checkKnownOptions<InspectOptions>(options, ['order', 'verify', 'maxParts']);
  const walk = readingOf(b, { order, verify } as ReadOptions);
  const limit = maxParts === undefined ? Number.POSITIVE_INFINITY : checkCount(maxParts, '`maxParts`');
  const recorder = new Recorder(walk.budget, limit);
  const whole = recorder.current;
  walk.recorder = recorder;
  try {
    whole.value = readWhole(node, walk, true);
    recorder.endAt(walk.input.offset);
    return { parts: whole.parts ?? (whole.end === 0 ? [] : [whole]) };
  } catch (error) {
    if (!(error instanceof CodecError)) throw error;
    recorder.unwindTo(1);
    return { parts: whole.parts ?? [], error };
  }
}
