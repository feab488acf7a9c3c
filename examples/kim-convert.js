// Converts a text file to Kim, or Kim to UTF-8, as a stream. A BOM says how the input is encoded, and is dropped.
import { randomUUID } from 'node:crypto';
import { createReadStream, createWriteStream, renameSync, rmSync } from 'node:fs';
import { Readable, Writable } from 'node:stream';
import { text } from 'bytewright';
import { openReader } from 'bytewright/node';
import { FormatError, main } from './cli.js';

/** @import { Encoding } from 'bytewright' */

/**
 * @param {string} path
 * @param {Encoding} usual
 */
function encodingOf(path, usual) {
  const reader = openReader(path);
  const head = reader.readUpTo(256) ?? new Uint8Array();
  reader.close();
  const named = text.sniff(head);
  // UTF-16 and UTF-32 would pass for UTF-8 that is full of NULs.
  if (!named && usual === 'utf-8' && head.includes(0)) {
    throw new FormatError('The file has zero bytes. If it is UTF-16 or UTF-32 without a BOM, name its encoding last.');
  }
  return named ?? usual;
}

await main('to-kim|from-kim input output [encoding]', async (direction, input, output, named) => {
  if (direction !== 'to-kim' && direction !== 'from-kim') throw new FormatError('Expected to-kim or from-kim first');
  const from =
    /** @type {Encoding | undefined} */ (named) ?? encodingOf(input, direction === 'to-kim' ? 'utf-8' : 'kim');
  const [decoder, encoder] = [
    text.decoderStream(from, { bom: 'detect' }),
    text.encoderStream(direction === 'to-kim' ? 'kim' : 'utf-8'),
  ];

  // The output appears only when it is whole, so bad input cannot spoil a file that was there.
  const partial = `${output}.${randomUUID()}`;
  const sink = createWriteStream(partial);
  try {
    const source = /** @type {ReadableStream<Uint8Array>} */ (Readable.toWeb(createReadStream(input)));
    await source.pipeThrough(decoder).pipeThrough(encoder).pipeTo(Writable.toWeb(sink));
    renameSync(partial, output);
  } finally {
    if (!sink.closed) await new Promise((resolve) => sink.destroy().once('close', () => resolve(undefined)));
    rmSync(partial, { force: true });
  }
});
