// Converts a text file to Kim, or Kim to UTF-8, as a stream. A BOM says how the input is encoded, and is dropped.
import { createReadStream } from 'node:fs';
import { StreamReader, text } from 'bytewright';
import { FormatError, isStandardInput, main } from './cli.js';
import { writeWhole } from './write-whole.js';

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
  // A stream, unlike `openReader`, waits without blocking, so Ctrl-C can be handled.
  const stream = new StreamReader(isStandardInput(input) ? process.stdin : createReadStream(input));
  try {
    const head = await stream.read((reader) => reader.at(0, () => reader.readUpTo(256)));
    const from = /** @type {EncodingName | undefined} */ (named) ?? encodingOf(head ?? new Uint8Array(), usual);
    const source = new ReadableStream({
      pull: async (controller) => {
        const chunk = await stream.read((reader) => reader.readUpTo(1 << 16));
        return chunk ? controller.enqueue(chunk) : controller.close();
      },
    });
    const converted = source.pipeThrough(text.converterStream(from, to, { bom: 'detect' }));
    await writeWhole(output, (writer) =>
      converted.pipeTo(new WritableStream({ write: (b) => void writer.writeBytes(b) })),
    );
  } finally {
    await stream.close();
  }
});
