/** The same three formats in each library, with the same values. */
import { Parser } from 'binary-parser';
import * as l from 'bytewright/layout';
import * as P from 'micro-packed';
import * as tb from 'typed-binary';

const mapped = (object, change) =>
  Object.fromEntries(Object.entries(object).map(([key, value]) => [key, change(value, key)]));

/** Where typed-binary has no word for something, it takes a class. */
function schemaOf(read, write, sizeOf) {
  const measure = (value, measurer = new tb.Measurer()) => measurer.add(sizeOf(value));
  return Object.assign(new (class extends tb.Schema {})(), { read, write, measure });
}

const triangleOf = (struct, float, word) => {
  const vector = struct({ x: float, y: float, z: float });
  return struct({ normal: vector, a: vector, b: vector, c: vector, colour: word });
};

const vectorParser = new Parser().floatle('x').floatle('y').floatle('z');

export const triangle = {
  ours: triangleOf(l.struct, l.float32, l.uint16),
  packed: triangleOf(P.struct, P.F32LE, P.U16LE),
  typed: triangleOf(tb.object, tb.f32, tb.u16),
  parser: ['normal', 'a', 'b', 'c']
    .reduce((parser, name) => parser.nest(name, { type: vectorParser }), new Parser())
    .uint16le('colour'),
};

const ENTRY = {
  signature: 4,
  madeBy: 2,
  needed: 2,
  flags: 2,
  method: 2,
  time: 2,
  date: 2,
  crc: 4,
  compressedSize: 4,
  size: 4,
  nameLength: 2,
  extraLength: 2,
  commentLength: 2,
  disk: 2,
  internal: 2,
  external: 4,
  fileAt: 4,
};
const typedHead = tb.object(mapped(ENTRY, (size) => (size === 4 ? tb.u32 : tb.u16)));
const [encoder, decoder] = [new TextEncoder(), new TextDecoder()];

function readSlice(input, length) {
  const bytes = new Uint8Array(length);
  input.readSlice(bytes, 0, length);
  return bytes;
}

export const zipEntry = {
  ours: l.struct({
    ...mapped(ENTRY, l.uint),
    name: l.text('nameLength'),
    extra: l.bytes('extraLength'),
    comment: l.text('commentLength'),
  }),
  packed: P.struct({
    ...mapped(ENTRY, (size) => (size === 4 ? P.U32LE : P.U16LE)),
    name: P.string('nameLength'),
    extra: P.bytes('extraLength'),
    comment: P.string('commentLength'),
  }),
  typed: schemaOf(
    (input) => {
      const entry = typedHead.read(input);
      entry.name = decoder.decode(readSlice(input, entry.nameLength));
      entry.extra = readSlice(input, entry.extraLength);
      entry.comment = decoder.decode(readSlice(input, entry.commentLength));
      return entry;
    },
    (output, entry) => {
      typedHead.write(output, entry);
      for (const bytes of [encoder.encode(entry.name), entry.extra, encoder.encode(entry.comment)])
        output.writeSlice(bytes);
    },
    (entry) => 46 + entry.nameLength + entry.extraLength + entry.commentLength,
  ),
  parser: Object.entries(ENTRY)
    .reduce((parser, [name, size]) => parser[`uint${8 * size}le`](name), new Parser())
    .string('name', { length: 'nameLength' })
    .buffer('extra', { length: 'extraLength' })
    .string('comment', { length: 'commentLength' }),
};

const casesOf = (struct, byte, word, float, flags) => ({
  1: struct({ id: word, flags }),
  2: struct({ x: float, y: float }),
  3: struct({ channel: byte, flags, count: word }),
});

const typedFlags = schemaOf(
  (input) => {
    const word = (input.readUint8() << 8) | input.readUint8();
    return { on: word >> 15, mode: (word >> 12) & 7, level: word & 0xfff };
  },
  (output, { on, mode, level }) => {
    output.writeUint8((on << 7) | (mode << 4) | (level >> 8));
    output.writeUint8(level & 0xff);
  },
  () => 2,
);
const typedCases = casesOf(tb.object, tb.u8, tb.u16, tb.f32, typedFlags);
const flagsParser = { type: new Parser().bit1('on').bit3('mode').bit12('level') };

export const message = {
  ours: l.union(l.uint8, casesOf(l.struct, l.uint8, l.uint16, l.float32, l.bits({ on: 1, mode: 3, level: 12 }))),
  packed: P.tag(
    P.U8,
    casesOf(P.struct, P.U8, P.U16LE, P.F32LE, P.struct({ on: P.bits(1), mode: P.bits(3), level: P.bits(12) })),
  ),
  typed: schemaOf(
    (input) => {
      const tag = input.readUint8();
      return { tag, value: typedCases[tag].read(input) };
    },
    (output, { tag, value }) => {
      output.writeUint8(tag);
      typedCases[tag].write(output, value);
    },
    ({ tag }) => [0, 5, 9, 6][tag],
  ),
  parser: new Parser().uint8('tag').choice('value', {
    tag: 'tag',
    choices: {
      1: new Parser().uint16le('id').nest('flags', flagsParser),
      2: new Parser().floatle('x').floatle('y'),
      3: new Parser().uint8('channel').nest('flags', flagsParser).uint16le('count'),
    },
  }),
};

/** Uses twenty other formats in each library, so that none has its code tuned to the one that is timed. */
export function warmOtherLayouts() {
  for (let n = 0; n < 20; n++) {
    const fields = (types) =>
      Object.fromEntries(Array.from({ length: 2 + (n % 5) }, (_, i) => [`f${n}_${i}`, types[(n + i) % 4]]));
    const ours = l.array(
      l.struct({ head: l.struct(fields([l.uint8, l.int16, l.uint32, l.float32])), list: l.array(l.uint8, 2) }),
      50,
    );
    const packed = P.array(
      50,
      P.struct({ head: P.struct(fields([P.U8, P.I16LE, P.U32LE, P.F32LE])), list: P.array(2, P.U8) }),
    );
    const typed = tb.arrayOf(
      tb.object({ head: tb.object(fields([tb.u8, tb.i16, tb.u32, tb.f32])), list: tb.arrayOf(tb.u8, 2) }),
      50,
    );
    const [bytes, options] = [new Uint8Array(ours.size).fill(n), { order: n % 2 ? 'big' : 'little' }];
    for (let round = 0; round < 30; round++) {
      for (const layout of [ours, l.compile(ours)]) layout.encode(layout.decode(bytes, options), options);
      packed.encode(packed.decode(bytes));
      typed.write(new tb.BufferWriter(bytes.buffer), typed.read(new tb.BufferReader(bytes.buffer)));
    }
  }
}
