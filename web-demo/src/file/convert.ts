/** Converts a text file between encodings, a slice at a time. */
import { CodecError, type Encoding, text } from 'bytewright';
import { InputError } from '../input/input-error.js';
import { spacedHex } from '../ui/format.js';

export const ENCODINGS: Record<Encoding, string> = {
  'utf-8': 'UTF-8',
  'utf-16le': 'UTF-16LE',
  'utf-16be': 'UTF-16BE',
  'utf-32le': 'UTF-32LE',
  'utf-32be': 'UTF-32BE',
  kim: 'Kim',
};

const SLICE = 1 << 20;

export async function readSlice(file: Blob, start: number, length: number): Promise<Uint8Array> {
  return new Uint8Array(await file.slice(start, start + length).arrayBuffer());
}

/** The encoding that the file's BOM names, or else `chosen`. */
export async function settleEncoding(file: Blob, chosen: Encoding): Promise<{ encoding: Encoding; hasBom: boolean }> {
  const head = await readSlice(file, 0, 4096);
  const named = text.sniff(head);
  // UTF-16 and UTF-32 without a BOM pass for valid UTF-8 or Kim, full of NULs.
  const zeroAt = named || chosen.includes('-16') || chosen.includes('-32') ? -1 : head.indexOf(0);
  if (zeroAt >= 0 && head.filter((byte) => byte === 0).length * 16 >= head.length) {
    const message = `This file is full of zero bytes, the first at byte ${zeroAt}, so it is not ${ENCODINGS[chosen]} text.`;
    throw new InputError(`${message} It may be UTF-16 or UTF-32 without a BOM: choose that under From.`, zeroAt);
  }
  return { encoding: named ?? chosen, hasBom: named !== null };
}

function explain({ code, offset = 0, bytes, encoding = 'utf-8' }: CodecError, line: number): InputError {
  const found = bytes ? spacedHex(bytes) : '';
  const cause =
    code === 'truncated' ? `the file ends inside the character that starts ${found}` : `${found} is not a character`;
  const advice =
    encoding === 'utf-8'
      ? 'It may be in a legacy code page such as Windows-1252; save it as UTF-8 first.'
      : 'Check the encoding under From.';
  const place = `line ${line.toLocaleString('en')}, byte ${offset.toLocaleString('en')}`;
  return new InputError(`Not valid ${ENCODINGS[encoding]} at ${place}: ${cause}. ${advice}`, offset);
}

export interface Conversion {
  from: Encoding;
  to: Encoding;
  writeBom: boolean;
  signal: AbortSignal;
  onProgress(done: number): void;
}

/** A file that is not valid gets an `InputError` whose `at` is the bad byte. */
export async function convert(file: Blob, { from, to, writeBom, signal, onProgress }: Conversion): Promise<Blob> {
  let done = 0;
  const pull = async (controller: ReadableStreamDefaultController<Uint8Array>) => {
    if (done === file.size) return controller.close();
    const slice = await readSlice(file, done, SLICE);
    done += slice.length;
    onProgress(done);
    controller.enqueue(slice);
  };
  const reader = new ReadableStream({ pull })
    .pipeThrough(text.decoderStream(from, { bom: 'detect' }), { signal })
    .getReader();

  // Blobs rather than arrays, so that the browser can keep a large result on disk.
  const parts = [new Blob([text.encode(writeBom ? '\ufeff' : '', to)])];
  let line = 1;
  try {
    for (let next = await reader.read(); !next.done; next = await reader.read()) {
      for (let at = next.value.indexOf('\n'); at >= 0; at = next.value.indexOf('\n', at + 1)) line++;
      parts.push(new Blob([text.encode(next.value, to)]));
    }
  } catch (error) {
    throw error instanceof CodecError && error.bytes ? explain(error, line) : error;
  }
  return new Blob(parts, { type: 'application/octet-stream' });
}
