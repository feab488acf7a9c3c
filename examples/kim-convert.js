// Converts a text file to Kim, or Kim to UTF-8, as a stream. A BOM says how the input is encoded, and is dropped.
import { text } from 'bytewright';
import { FormatError, main, openInput, writeWhole } from './cli.js';

/** @import { EncodingName } from 'bytewright' */

/**
 * @param {Uint8Array} head
 * @param {EncodingName} usual
 */
function encodingOf(head, usual) {
  const named = text.sniff(head);
  // UTF-16 and UTF-32 would pass for UTF-8 that is full of NULs.
  if (!named && usual === 'utf-8' && head.includes(0)) {
    throw new FormatError('The file has zero bytes. If it is UTF-16 or UTF-32 without a BOM, name its encoding last.');
  }
  return named ?? usual;
}

await main('to-kim|from-kim input output [encoding]', async (direction, input, output, named) => {
  if (direction !== 'to-kim' && direction !== 'from-kim') throw new FormatError('Expected to-kim or from-kim first');
  const [usual, to] = /** @type {EncodingName[]} */ (direction === 'to-kim' ? ['utf-8', 'kim'] : ['kim', 'utf-8']);
  // A pipe gives its bytes only once, so those that are looked at are kept.
  const reader = openInput(input);
  const head = reader.readUpTo(256) ?? new Uint8Array();
  const from = /** @type {EncodingName | undefined} */ (named) ?? encodingOf(head, usual);
  const source = new ReadableStream({
    start: (controller) => controller.enqueue(head),
    pull: (controller) => (reader.atEnd ? controller.close() : controller.enqueue(reader.readUpTo(1 << 16))),
  });
  const converted = source.pipeThrough(text.converterStream(from, to, { bom: 'detect' }));
  await writeWhole(output, (writer) =>
    converted.pipeTo(new WritableStream({ write: (b) => void writer.writeBytes(b) })),
  );
});
