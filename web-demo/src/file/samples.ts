/** A small file of each format, written by its layout. */
import { bytes, checksum, endian, text, Writer } from 'bytewright';
import type { Input } from 'bytewright/layout';
import { Der } from '../../../examples/formats/der.js';
import { type Event, Midi } from '../../../examples/formats/midi.js';
import { Png } from '../../../examples/formats/png.js';
import { Stl } from '../../../examples/formats/stl.js';
import { Tiff } from '../../../examples/formats/tiff.js';
import { Wav } from '../../../examples/formats/wav.js';
import { Zip } from '../../../examples/formats/zip.js';

const NONE = bytes.of();
const GREETING =
  'Drop a file of your own on this page.\nIt can be a gigabyte; it stays on your machine.\nGrüße, привет, नमस्ते, 你好 👋\n';

function png(): Uint8Array<ArrayBuffer> {
  // Each row is a filter byte and eight greys. zlib's stored block holds them as they are.
  const rows = Uint8Array.from({ length: 9 * 4 }, (_, i) => 31 * (i % 9));
  const stored = new Writer({ order: 'little' }).writeBytes(bytes.of(0x78, 1, 1)).writeUint16(rows.length);
  stored.writeInt16(~rows.length).writeBytes(rows).writeUint32(checksum.adler32(rows), 'big');
  const header = { width: 8, height: 4, bitDepth: 8, compression: 0, filter: 0, isInterlaced: false };
  return Png.encode({
    chunks: [
      { data: { tag: 'IHDR', value: { ...header, colourType: 'grey' } } },
      { data: { tag: 'tEXt', value: { keyword: 'Title', text: 'Eight greys' } } },
      { data: { tag: 'IDAT', value: stored.toBytes() } },
      { data: { tag: 'IEND', value: NONE } },
    ],
    after: NONE,
  });
}

function wav(): Uint8Array<ArrayBuffer> {
  const tone = Int16Array.from({ length: 2000 }, (_, i) => 8000 * Math.sin((2 * Math.PI * 440 * i) / 8000));
  const format = { code: 1, channels: 1, sampleRate: 8000, byteRate: 16000, frameSize: 2, sampleBits: 16 };
  return Wav.encode({
    kind: 'RIFF',
    size: undefined,
    frames: undefined,
    table: undefined,
    chunks: [
      { tag: 'fmt ', value: { ...format, extension: undefined, more: NONE } },
      { tag: 'data', value: { samples: endian.encodeArray(tone, 'int16', 'little') } },
    ],
    after: NONE,
  });
}

function midi(): Uint8Array<ArrayBuffer> {
  const note = (ticks: number, key: number, velocity: number): Input<typeof Event> => ({
    ticks,
    status: 0x90,
    message: { tag: 'note on', value: { key, velocity } },
  });
  const events: Input<typeof Event>[] = [
    { ticks: 0, status: 0xff, message: { tag: 'meta', value: { type: 3, text: 'Three notes', data: undefined } } },
    ...[60, 64, 67].flatMap((key) => [note(0, key, 100), note(480, key, 0)]),
    { ticks: 0, status: 0xff, message: { tag: 'meta', value: { type: 0x2f, text: undefined, data: NONE } } },
  ];
  return Midi.encode({ format: 0, division: 480, more: NONE, tracks: [{ otherChunks: [], events }], after: NONE });
}

function zip(): Uint8Array<ArrayBuffer> {
  const entry = (name: string, contents: string) => ({
    versionMadeBy: 10,
    versionNeeded: 10,
    flags: { isEncrypted: false, options: 0, sizesFollow: false, other: 0, isUtf8: true, reserved: 0 },
    method: 'stored' as const,
    time: { twoSeconds: 0, minute: 0, hour: 12 },
    date: { day: 1, month: 1, yearsFrom1980: 20 },
    crc: undefined,
    size: undefined,
    disk: 0,
    internalAttributes: 0,
    externalAttributes: 0,
    name,
    extra: NONE,
    comment: '',
    file: { localExtra: NONE, data: text.encode(contents) },
  });
  const entries = [entry('hello.txt', 'Hello from inside an archive.\n'), entry('bye.txt', 'Goodbye.\n')];
  return Zip.encode({
    files: undefined,
    before: NONE,
    archive: { stub: NONE, entries },
    disk: 0,
    directoryDisk: 0,
    comment: '',
    after: NONE,
  });
}

function tiff(): Uint8Array<ArrayBuffer> {
  const short = (tag: string, value: number) => ({ tag, type: 'short', value: [value] });
  const pixels = Uint8Array.from({ length: 8 * 4 }, (_, i) => 31 * (i % 8));
  const entries = [
    short('ImageWidth', 8),
    short('ImageLength', 4),
    short('BitsPerSample', 8),
    short('PhotometricInterpretation', 1),
    { tag: 'ImageDescription', type: 'ascii', value: 'Eight greys' },
    // The pixels come straight after the header.
    short('StripOffsets', 8),
    short('StripByteCounts', pixels.length),
  ];
  return Tiff.encode({ order: 'little', pages: [{ entries, strips: [pixels] }] });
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
  return Stl.encode({ title: text.encode('A tetrahedron'.padEnd(80)), triangles, after: NONE });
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
  tiff: { label: 'TIFF', name: 'greys.tif', make: tiff },
  stl: { label: 'STL', name: 'tetrahedron.stl', make: stl },
  der: { label: 'DER', name: 'unsigned.der', make: der },
  crc: { label: 'Bad CRC', name: 'bad-crc.png', make: () => png().fill(0, 29, 33) },
  cut: { label: 'Cut-off ZIP', name: 'cut-off.zip', make: () => zip().subarray(0, 110) },
  text: { label: 'Text', name: 'example.txt', make: () => text.encode(GREETING) },
};

export type SampleName = keyof typeof SAMPLES;

export function sample(which: SampleName): File {
  return new File([SAMPLES[which].make()], SAMPLES[which].name);
}
