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
  latin1: 'Latin-1',
  ascii: 'ASCII',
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

function explain({ code, offset = 0, bytes, encoding = 'utf-8', message }: CodecError, line: number): InputError {
  const place = `line ${line.toLocaleString('en')}, byte ${offset.toLocaleString('en')}`;
  const lacking = /can hold, got (U\+\w+)/.exec(message)?.[1];
  if (lacking)
    return new InputError(
      `${ENCODINGS[encoding]} has no ${lacking}, at ${place}. Choose another encoding under To.`,
      offset,
    );
  const found = bytes ? spacedHex(bytes) : '';
  const cause =
    code === 'truncated' ? `the file ends inside the character that starts ${found}` : `${found} is not a character`;
  const advice =
    encoding === 'utf-8'
      ? 'It may be in a legacy code page such as Windows-1252: choose Latin-1 under From, or save it as UTF-8 first.'
      : 'Check the encoding under From.';
  return new InputError(`Not valid ${ENCODINGS[encoding]} at ${place}: ${cause}. ${advice}`, offset);
}

export interface Conversion {
  from: Encoding;
  to: Encoding;
  writeBom: boolean;
  signal: AbortSignal;
  onProgress(done: number): void;
}

/** Hands each slice of `file`, converted, to `take`. */
async function eachSlice(
  file: Blob,
  { from, to, signal, onProgress }: Conversion,
  take: (bytes: Uint8Array<ArrayBuffer>) => void,
): Promise<void> {
  let done = 0;
  const pull = async (controller: ReadableStreamDefaultController<Uint8Array>) => {
    if (done === file.size) return controller.close();
    const slice = await readSlice(file, done, SLICE);
    done += slice.length;
    onProgress(done);
    controller.enqueue(slice);
  };
  const converter = text.converterStream(from, to, { bom: 'detect' });
  const reader = new ReadableStream({ pull }).pipeThrough(converter, { signal }).getReader();
  for (let next = await reader.read(); !next.done; next = await reader.read()) take(next.value);
}

/** Lines are counted only after a fault, so that a sound file does not pay for it. */
async function lineAt(file: Blob, offset: number, conversion: Conversion): Promise<number> {
  let line = 1;
  await eachSlice(file.slice(0, offset), { ...conversion, to: 'utf-8', onProgress: () => {} }, (bytes) => {
    for (let at = bytes.indexOf(0x0a); at >= 0; at = bytes.indexOf(0x0a, at + 1)) line++;
  });
  return line;
}

/** A file that is not valid gets an `InputError` whose `at` is the bad byte. */
export async function convert(file: Blob, conversion: Conversion): Promise<Blob> {
  const { to, writeBom } = conversion;
  // Blobs rather than arrays, so that the browser can keep a large result on disk.
  const parts = [new Blob([text.encode(writeBom && to !== 'latin1' && to !== 'ascii' ? '\ufeff' : '', to)])];
  try {
    await eachSlice(file, conversion, (bytes) => parts.push(new Blob([bytes])));
  } catch (error) {
    if (!(error instanceof CodecError && error.bytes)) throw error;
    throw explain(error, await lineAt(file, error.offset ?? 0, conversion));
  }
  return new Blob(parts, { type: 'application/octet-stream' });
}
