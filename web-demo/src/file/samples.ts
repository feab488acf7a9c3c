/** A small file of each format, written by its layout. */
import { bytes, endian, text, Writer } from 'bytewright';
import type { Infer } from 'bytewright/layout';
import { Der } from '../../../examples/formats/der.js';
import { type Event, Midi } from '../../../examples/formats/midi.js';
import { Png } from '../../../examples/formats/png.js';
import { Stl } from '../../../examples/formats/stl.js';
import { Wav } from '../../../examples/formats/wav.js';
import { Zip } from '../../../examples/formats/zip.js';
import { adler32, crc32 } from './structure/checksums.js';

const NONE = bytes.of();
const GREETING =
  'Drop a file of your own on this page.\nIt can be a gigabyte; it stays on your machine.\nGrüße, привет, नमस्ते, 你好 👋\n';

type Chunk = Infer<typeof Png>['chunks'][number];

function withCrc(data: Chunk['data']): Chunk {
  return { data, crc: crc32(Png.encode({ chunks: [{ data, crc: 0 }] }).subarray(12, -4)) };
}

function png(): Uint8Array<ArrayBuffer> {
  // Each row is a filter byte and eight greys. zlib's stored block holds them as they are.
  const rows = Uint8Array.from({ length: 9 * 4 }, (_, i) => 31 * (i % 9));
  const stored = new Writer({ order: 'little' }).writeBytes(bytes.of(0x78, 1, 1)).writeUint16(rows.length);
  stored.writeInt16(~rows.length).writeBytes(rows).writeUint32(adler32(rows), 'big');
  const header = { width: 8, height: 4, bitDepth: 8, compression: 0, filter: 0, isInterlaced: false };
  const chunks: Chunk['data'][] = [
    { tag: 'IHDR', value: { ...header, colourType: 'grey' } },
    { tag: 'tEXt', value: { keyword: 'Title', text: 'Eight greys' } },
    { tag: 'IDAT', value: stored.toBytes() },
    { tag: 'IEND', value: NONE },
  ];
  return Png.encode({ chunks: chunks.map(withCrc) });
}

function wav(): Uint8Array<ArrayBuffer> {
  const tone = Int16Array.from({ length: 2000 }, (_, i) => 8000 * Math.sin((2 * Math.PI * 440 * i) / 8000));
  const format = { code: 1, channels: 1, sampleRate: 8000, byteRate: 16000, frameSize: 2, sampleBits: 16 };
  const samples = endian.encodeArray(tone, 'int16', 'little');
  const chunks = [
    { chunk: { tag: 'fmt ', value: { ...format, extension: undefined, more: NONE } } as const, pad: 0 },
    { chunk: { tag: 'data', value: { tag: 'sized', value: samples } } as const, pad: 0 },
  ];
  return Wav.encode({ file: { tag: 'RIFF', value: { tag: 'sized', value: { chunks } } }, after: NONE });
}

function midi(): Uint8Array<ArrayBuffer> {
  const note = (ticks: number, key: number, velocity: number): Infer<typeof Event> => ({
    ticks,
    event: { tag: 'note on', value: { status: { channel: 1, isLeftOut: true }, key, velocity } },
  });
  const events: Infer<typeof Event>[] = [
    { ticks: 0, event: { tag: 'text', value: { type: 3, text: 'Three notes' } } },
    ...[60, 64, 67].flatMap((key) => [note(0, key, 100), note(480, key, 0)]),
    { ticks: 0, event: { tag: 'meta', value: { type: 0x2f, data: NONE } } },
  ];
  return Midi.encode({
    start: { header: { format: 0, tracks: 1, division: 480, more: NONE } },
    chunks: [{ tag: 'MTrk', value: { runningStatus: 0, events } }],
  });
}

function zip(): Uint8Array<ArrayBuffer> {
  const data = text.encode('Hello from inside an archive.\n');
  const about = {
    versionNeeded: 10,
    flags: { isEncrypted: 0, options: 0, sizesFollow: 0, other: 0, isUtf8: 1, reserved: 0 },
    method: 0,
    time: { twoSeconds: 0, minute: 0, hour: 12 },
    date: { day: 1, month: 1, yearsFrom1980: 20 },
    crc: crc32(data),
    compressedSize: data.length,
    size: data.length,
    name: 'hello.txt',
    extra: NONE,
  };
  const listing = { versionMadeBy: 10, disk: 0, internalAttributes: 0, externalAttributes: 0, fileAt: 0, comment: '' };
  const file = Zip.encode({ records: [{ tag: 'file', value: { ...about, data, streamedData: undefined } }] });
  const entry = Zip.encode({ records: [{ tag: 'entry', value: { ...about, ...listing } }] });
  const directory = { directorySize: entry.length, directoryAt: file.length };
  const end = { disk: 0, directoryDisk: 0, entriesOnDisk: 1, entries: 1, ...directory, comment: '' };
  return bytes.concat([file, entry, Zip.encode({ records: [{ tag: 'end', value: end }] })]);
}

/** A tetrahedron. */
function stl(): Uint8Array<ArrayBuffer> {
  const vectors = (x: number[], y: number[], z: number[]) => ({
    x: Float32Array.from(x),
    y: Float32Array.from(y),
    z: Float32Array.from(z),
  });
  const slope = Math.sqrt(1 / 3);
  const triangles = {
    normal: vectors([0, 0, -1, slope], [0, -1, 0, slope], [-1, 0, 0, slope]),
    a: vectors([0, 0, 0, 1], [0, 0, 0, 0], [0, 0, 0, 0]),
    b: vectors([0, 1, 0, 0], [1, 0, 0, 1], [0, 0, 1, 0]),
    c: vectors([1, 0, 0, 0], [0, 0, 1, 0], [0, 1, 0, 1]),
    colour: new Uint16Array(4),
  };
  return Stl.encode({ title: text.encode('A tetrahedron'.padEnd(80)), triangles });
}

/** It has a certificate's shape, but its key and signature are zeros. */
function der(): Uint8Array<ArrayBuffer> {
  const item = (tag: string, value: unknown) => ({ tag, value });
  const sequence = (...items: unknown[]) => item('SEQUENCE', items);
  const ed25519 = sequence(item('OBJECT IDENTIFIER', '1.3.101.112'));
  const name = sequence(
    item('SET', [sequence(item('OBJECT IDENTIFIER', '2.5.4.3'), item('UTF8String', 'example.org'))]),
  );
  const validity = sequence(item('UTCTime', '000101000000Z'), item('UTCTime', '491231235959Z'));
  const key = sequence(ed25519, item('BIT STRING', bytes.make(33)));
  const body = sequence(item('INTEGER', bytes.of(1)), ed25519, name, validity, name, key);
  return Der.encode(sequence(body, ed25519, item('BIT STRING', bytes.make(65))));
}

export const SAMPLES = {
  png: { label: 'PNG', name: 'greys.png', make: png },
  wav: { label: 'WAV', name: 'tone.wav', make: wav },
  midi: { label: 'MIDI', name: 'notes.mid', make: midi },
  zip: { label: 'ZIP', name: 'hello.zip', make: zip },
  stl: { label: 'STL', name: 'tetrahedron.stl', make: stl },
  der: { label: 'DER', name: 'unsigned.der', make: der },
  cut: { label: 'Cut-off ZIP', name: 'cut-off.zip', make: () => zip().subarray(0, -26) },
  text: { label: 'Text', name: 'example.txt', make: () => text.encode(GREETING) },
};

export type SampleName = keyof typeof SAMPLES;

export function sample(which: SampleName): File {
  return new File([SAMPLES[which].make()], SAMPLES[which].name);
}
