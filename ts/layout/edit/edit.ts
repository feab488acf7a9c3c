import { checkFunction } from '../../core/check.js';
import { badValue, CodecError } from '../../core/error.js';
import { copyBytes } from '../../core/memory.js';
import type { Bytes } from '../../core/types.js';
import { Input } from '../../ports/input.js';
import { NO_OUTPUT } from '../../ports/output.js';
import { Draft } from '../../ports/writes/draft.js';
import { locate } from '../core/errors.js';
import { mayHaveTargets } from '../core/needs.js';
import { compareExactly, isSame } from '../core/same.js';
import type { Layout, ReadOptions } from '../core/types.js';
import { nodeOf, readingOf, readWhole, startWalk } from '../nodes/layout.js';
import type { Node } from '../nodes/node.js';
import { Reading } from '../read/reading.js';
import { assemble } from '../write/assemble.js';
import { Editor } from './editor.js';
import type { OldField } from './old-field.js';
import { Tracing } from './tracing.js';

function trace(node: Node, { order, verifies }: Reading, source: Uint8Array, first?: Tracing): [Tracing, OldField] {
  const walk = new Tracing(source, order, mayHaveTargets(node.needs), first);
  walk.verifies = verifies;
  return [walk, readWhole(node, walk, true, () => walk.whole(node)) as OldField];
}

/** Writes the changed value, with the traces of the old one at hand. Gives `undefined` if nothing has changed. */
function rewrite(node: Node, value: unknown, settings: Reading, first: Tracing): Uint8Array<ArrayBuffer> | undefined {
  const [tracing, root] = trace(node, settings, first.source, first);
  if (compareExactly(value, root.value) === 'same') return undefined;
  const draft = Draft.open(NO_OUTPUT, 0, Number.POSITIVE_INFINITY);
  try {
    assemble(new Editor(draft, settings.order, node, tracing, root), node, value, startWalk);
    return draft.handOver();
  } finally {
    draft.release();
  }
}

/** Old bytes are kept by many separate rules. Reading the result is what makes sure that together they were right. */
function checkReadsBack(node: Node, bytes: Uint8Array, value: unknown, { order, verifies }: Reading): void {
  const walk = new Reading(Input.over(bytes, order), order);
  walk.verifies = verifies;
  let cause: CodecError | undefined;
  try {
    const found = readWhole(node, walk, true);
    if (isSame(found, value) || isSame(found, node.normalize(value, walk))) return;
  } catch (error) {
    if (!(error instanceof CodecError) || error.code === 'limit') throw error;
    cause = error;
  }
  const problem = `Expected the edited bytes to read back as the changed value, but ${cause ? `they are ${cause.code}` : 'they do not'}`;
  throw locate(
    new CodecError('range', problem, { cause }),
    { path: [], caller: undefined, isWriting: true },
    cause?.offset ?? 0,
  );
}

/**
 * Changes a value inside its bytes, and keeps all that `encode` would lose: padding, gaps, the places of targets, and
 * whatever else the layout passes over. It decodes `b`, lets `change` modify the value in place, and returns new bytes.
 * With no change they equal `b`. If the change cannot be written without losing something, it throws `range`.
 */
export function edit<T>(
  layout: Pick<Layout<T>, 'read'>,
  b: Bytes,
  change: (value: NoInfer<T>) => unknown,
  options?: ReadOptions,
): Uint8Array<ArrayBuffer> {
  const node = nodeOf(layout);
  checkFunction(change);
  const settings = readingOf(b, options);
  // The function might change `b` itself.
  const source = copyBytes(settings.input.bytes);
  const [first, { value }] = trace(node, settings, source);
  const result = change(value as T);
  if (typeof (result as PromiseLike<unknown> | undefined)?.then === 'function')
    throw badValue('type', 'a function that changes the value at once, and not one that returns a promise', result);

  const bytes = rewrite(node, value, settings, first);
  if (bytes) checkReadsBack(node, bytes, value, settings);
  return bytes ?? source;
}
