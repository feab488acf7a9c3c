/** Whatever a caller passes, the outcome is the right value or a CodecError, and a failure changes nothing. */
import { runInNewContext } from 'node:vm';
import * as library from 'bytewright';
import {
  BitBlob,
  BitReader,
  BitWriter,
  ber,
  bytes,
  CodecError,
  checksum,
  Dec64,
  endian,
  kim,
  Reader,
  text,
  Writer,
} from 'bytewright';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { caught, expectFault, filled, hex, range } from '../support/helpers.js';
import { FORMAT_NAMES, modelVarints } from '../support/models.js';

const detach = (buffer) => void structuredClone(buffer, { transfer: [buffer] });
const lostView = (make, lose) => {
  const buffer = new ArrayBuffer(16, { maxByteLength: 16 });
  const view = make(buffer);
  lose(buffer);
  return view;
};
const LOST = [
  lostView((buffer) => buffer, detach),
  ...[Uint8Array, Uint32Array, DataView].flatMap((kind) => [
    lostView((buffer) => new kind(buffer), detach),
    lostView(
      (buffer) => new kind(buffer, 4, 2),
      (buffer) => buffer.resize(1),
    ),
  ]),
];

const JUNK = [
  ...[
    undefined,
    null,
    true,
    '',
    '1',
    'big',
    'kim',
    'uint32',
    '\ud800',
    Symbol('s'),
    () => 1,
    {},
    Object.create(null),
    [],
    [1, '2'],
    [1n, null],
  ],
  ...[0, -0, 1, 3, 8, -1, 0.5, 256, 2 ** 31, 2 ** 48, 2 ** 53, 1e300, Number.NaN, 1 / 0, -1 / 0, 0n, -1n, 2n ** 64n],
  ...[
    { size: 0 },
    { size: 3, signed: 1 },
    { start: -1 },
    { end: Number.NaN },
    { canonical: 'yes' },
    { signed: null },
    { order: 1 },
  ],
  ...[
    Object.create(Uint8Array.prototype),
    Object.create(BitBlob.prototype),
    Object.create(Dec64.prototype),
    new Proxy(hex('01'), {}),
  ],
  { [Symbol.iterator]: 1 },
  ber,
  ...LOST,
];

const data = () => Uint8Array.from(range(24, 1));
const sized = ['Uint16', 'Int16', 'Uint32', 'Int32', 'BigUint64', 'BigInt64', 'Float16', 'Float32', 'Float64'];
const reader = () => new Reader(Uint8Array.of(...data(), 0)).skip(1);
const bitReader = () => new BitReader(data()).skip(1);
const bitWriter = () => new BitWriter().writeBits(5, 3);
const writer = () => new Writer().writeUint8(9);
const antestone = () => new BitBlob().writeFit(5, 3);
const stone = () => BitBlob.fromBytes(data());
const on = (make, calls) => Object.entries(calls).map(([method, args]) => ({ make, method, args }));
const each = (names, call) => Object.fromEntries(names.map(call));
const DATA = Symbol('fresh bytes');
const blobReads = {
  readLogical: [],
  readFit: [9, {}],
  readBigFit: [40, {}],
  readFits: [3, 4, {}],
  readKim: [],
  readBigKim: [],
  readText: [],
  readDec64: [],
  readBlob: [9],
  isPad: [8],
};

/** Every call, with arguments that work. */
const CALLS = [
  ...on(() => bytes, {
    is: [DATA],
    make: [2, 1],
    of: [1, 2],
    from: [[1]],
    length: [DATA],
    toList: [DATA],
    equal: [DATA, DATA],
    fill: [DATA, 1],
    copy: [DATA, 1, 2],
    copyInto: [DATA, 1, DATA, 2, 4],
    concat: [[hex('01')]],
    toHex: [DATA],
    fromHex: ['00'],
    fromDump: ['0000  00', {}],
  }),
  ...on(() => checksum, {
    ...each(['crc32', 'crc32c', 'adler32', 'internet', 'sum', 'xor'], (name) => [name, [DATA, 1]]),
    crc: [{ width: 8, poly: 7, init: 0, refin: false, refout: false, xorout: 0 }],
  }),
  ...on(() => endian, {
    ...each([...sized, 'Uint8', 'Int8'], (name) => [`get${name}`, [DATA, 1, 'big']]),
    ...each([...sized, 'Uint8', 'Int8'], (name) => [`set${name}`, [DATA, 1, 7, 'big']]),
    ...each(['getUint', 'getInt', 'getBigUint', 'getBigInt'], (name) => [name, [DATA, 1, 3, 'big']]),
    setUint: [DATA, 1, 7, 9, 'big'],
    setInt: [DATA, 1, 7, 3, 'big'],
    decodeArray: [DATA, 'int24', 'big'],
    encodeArray: [[1], 'int24', 'big'],
    swap: [DATA, 2],
  }),
  ...FORMAT_NAMES.flatMap((name) =>
    on(() => library[name], {
      encode: [1],
      byteLength: [1],
      decode: [hex('01'), {}],
      decodeBig: [hex('01'), {}],
      encodeArray: [[1]],
      decodeArray: [DATA, 'int32', {}],
    }),
  ),
  ...on(() => text, {
    encode: ['é', 'kim', {}],
    byteLength: ['é', 'kim', {}],
    decode: [DATA, 'utf-8', {}],
    sniff: [DATA],
    convert: [DATA, 'utf-8', 'kim', {}],
    converterStream: ['utf-8', 'kim', {}],
    encoderStream: ['kim', {}],
    decoderStream: ['kim', {}],
  }),
  ...on(reader, {
    ...each([...sized, 'Uint8', 'Int8'], (name) => [`read${name}`, ['big']]),
    ...each(['readUint', 'readInt', 'readBigUint', 'readBigInt'], (name) => [name, [3, 'big']]),
    seek: [2],
    skip: [2],
    ready: [undefined],
    close: [],
    readVarint: [kim, {}],
    readBigVarint: [kim, {}],
    readArray: [2, 'int16', 'big'],
    readVarints: [2, kim, 'int32', {}],
    readBytes: [2],
    readText: [2, 'kim', {}],
    readByte: [],
    peekByte: [],
    readChar: ['kim'],
    peekChar: ['kim'],
    readUpTo: [2],
    readInto: [DATA, 1, 3],
    tryRead: [() => 1],
    records: [() => 1],
    align: [4],
    at: [2, () => 1],
    sub: [2],
    expect: [hex('02')],
    bits: [() => 1, {}],
    peekBytes: [2],
    viewBytes: [2],
    readCString: ['latin1', {}],
    readPaddedText: [2, 'kim', {}],
    readArrayInto: [new Int16Array(2), 'int16', 'big'],
    readVarintsInto: [new Int32Array(2), kim, {}],
  }),
  ...on(writer, {
    ...each([...sized, 'Uint8', 'Int8'], (name) => [`write${name}`, [7, 'big']]),
    writeUint: [7, 9, 'big'],
    writeInt: [7, 3, 'big'],
    writeVarint: [7, ber],
    writeVarints: [[7], ber],
    writeArray: [[7], 'float16', 'big'],
    writeBytes: [DATA, 1, 2],
    writeText: ['é', 'kim', {}],
    toBytes: [],
    take: [],
    view: [],
    align: [4],
    at: [0, (w) => w.writeUint8(1)],
    writePrefixed: ['uint16', (w) => w.writeUint8(1)],
    bits: [(w) => w.writeBits(1, 1), {}],
    writeCString: ['é', 'kim', {}],
    writePaddedText: ['é', 4, 'kim', {}],
    flush: [],
    close: [],
  }),
  ...on(() => Writer, { into: [DATA, {}] }),
  ...on(bitReader, {
    seek: [2],
    skip: [2],
    align: [4],
    readBits: [9, {}],
    readBigBits: [40, {}],
    peekBits: [3],
    readArray: [2, 3, {}],
    readUnary: [],
    readExpGolomb: [{}],
    readRice: [2, 3],
  }),
  ...on(bitWriter, {
    toBytes: [],
    align: [4],
    writeBits: [1, 40, {}],
    writeArray: [[1], 3, {}],
    writeUnary: [2],
    writeExpGolomb: [2, {}],
    writeRice: [[1], 3],
  }),
  ...on(() => BitBlob, { filled: [3, 1], random: [3, () => 1], fromBytes: [DATA, 3], is: [1], kimLength: [1] }),
  ...on(antestone, {
    stone: [],
    toBytes: [],
    copy: [1, 2],
    equals: [stone()],
    writeBit: [1],
    writeBlob: [stone()],
    writeFit: [1, 40, {}],
    writeFits: [[1], 4, {}],
    writeKim: [1],
    writeText: ['é'],
    writeDec64: [1],
    writePad: [8],
  }),
  ...on(stone, { cursor: [0], ...each(Object.entries(blobReads), ([method, args]) => [method, [0, ...args]]) }),
  ...on(() => stone().cursor(), { skip: [1], ...blobReads }),
  ...on(() => Dec64, { from: ['1'], fromBits: [1n], fromParts: [1, 1] }),
  ...on(() => Dec64.from(1), {
    equals: [Dec64.from(1)],
    compare: [Dec64.from(1)],
    toNumber: [],
    toString: [],
    toJSON: [],
  }),
];

const stateOf = (subject) => [
  subject.position,
  [Writer, BitWriter, BitBlob].some((kind) => subject instanceof kind) ? subject.toBytes() : undefined,
];

function expectSound({ make, method, args }, replaced) {
  const subject = make();
  const actual = args.map((arg, i) => (replaced.has(i) ? replaced.get(i) : arg === DATA ? data() : arg));
  // Allocating gigabytes would be the right result, and a slow one.
  if (/^(make|filled|random|writePad|align|writeUnary|writePaddedText)$/.test(method) && actual.includes(2 ** 31))
    return;
  const before = stateOf(subject);
  try {
    subject[method](...actual);
  } catch (error) {
    expect(replaced.size, `${method} refuses good arguments: ${error}`).toBeGreaterThan(0);
    expect(error, `${method}, arguments ${[...replaced.keys()]}: ${error.stack}`).toBeInstanceOf(CodecError);
    expect(stateOf(subject)).toEqual(before);
    for (const [i, arg] of args.entries()) if (arg === DATA && !replaced.has(i)) expect(actual[i]).toEqual(data());
  }
}

test('the table has every method of the API', () => {
  const methodsOf = (owner) =>
    Object.entries(Object.getOwnPropertyDescriptors(owner))
      .filter(
        ([name, { value, get }]) =>
          name !== 'constructor' && typeof (owner[Symbol.toStringTag] && get ? owner[name] : value) === 'function',
      )
      .map(([name]) => name);
  const owners = [
    bytes,
    checksum,
    endian,
    text,
    kim,
    BitBlob,
    Dec64,
    Writer,
    ...[reader(), writer(), bitReader(), bitWriter(), stone(), stone().cursor(), Dec64.from(1)].map(
      Object.getPrototypeOf,
    ),
  ];
  const internal = ['draft'];
  const listed = new Set([...CALLS.map(({ method }) => method), ...internal]);
  expect(owners.flatMap(methodsOf).filter((name) => !listed.has(name))).toEqual([]);
  expect(owners.flatMap(methodsOf).length).toBeGreaterThan(140);
});

test('each kind of junk in each argument', () => {
  for (const call of CALLS) {
    expectSound(call, new Map());
    for (const i of range(call.args.length)) for (const junk of JUNK) expectSound(call, new Map([[i, junk]]));
  }
});

test('a bigint does what a number does, wherever that is no float', () => {
  for (const { make, method, args } of CALLS.filter((call) => !/Float/.test(call.method))) {
    const outcome = (convert) => {
      const subject = make();
      const actual = args.map((arg) => (arg === DATA ? data() : typeof arg === 'number' ? convert(arg) : arg));
      const result = subject[method](...actual);
      return [stateOf(Object(result)), result, stateOf(subject), actual.filter(ArrayBuffer.isView)];
    };
    if (args.some((arg) => typeof arg === 'number')) expect(outcome(BigInt), method).toEqual(outcome(Number));
  }
});

test('junk in several arguments at once', () => {
  fc.assert(
    fc.property(
      fc.nat(CALLS.length - 1),
      fc.array(fc.tuple(fc.nat(4), fc.nat(JUNK.length - 1)), { minLength: 2, maxLength: 4 }),
      (call, picks) => {
        expectSound(CALLS[call], new Map(picks.map(([i, junk]) => [i, JUNK[junk]])));
      },
    ),
    { numRuns: 5000 },
  );
});

test('constructors refuse junk clearly', () => {
  const makers = [
    (x) => new Reader(x),
    (x) => new Reader(data(), x),
    (x) => new Writer(x),
    (x) => new BitReader(x),
    (x) => new BitWriter(x),
    (x) => new library.StreamReader(x),
    (x) => new BitBlob(x === 2 ** 31 ? -1 : x),
  ];
  for (const make of makers) {
    const errors = JUNK.map((junk) => caught(() => make(junk) && bytes.of(-1)));
    expect(errors.filter((error) => !(error instanceof CodecError))).toEqual([]);
  }
});

describe('buffers', () => {
  test('that are detached or have shrunk are not taken for empty', () => {
    for (const lost of LOST) {
      for (const use of [bytes.length, text.decode, kim.decodeArray, kim.encodeArray, (b) => new Reader(b)])
        expectFault(() => use(lost), 'type');
    }
  });

  test('that go from under a port fail clearly', () => {
    for (const lose of [detach, (buffer) => buffer.resize(2)]) {
      const port = lostView((buffer) => new Reader(buffer), lose);
      for (const read of [(r) => r.readUint32(), (r) => r.readVarint(kim), (r) => r.atEnd, (r) => r.readBytes(0)])
        expectFault(() => read(port), 'type');
    }
    const port = writer();
    detach(port.view().buffer);
    for (const write of [(w) => w.writeUint32(1), (w) => w.writeVarint(1, kim), (w) => w.toBytes()])
      expectFault(() => write(port), 'type');
  });

  test('of every kind give the same results, in plain arrays', () => {
    const wrappers = [
      (n) => new SharedArrayBuffer(n),
      (n) => new ArrayBuffer(n, { maxByteLength: 2 * n }),
      (n) => runInNewContext(`new ArrayBuffer(${n})`),
    ];
    const uses = [
      bytes.copy,
      kim.decodeArray,
      text.decode,
      (b) => endian.decodeArray(b, 'uint16', 'native'),
      (b) => new Reader(b).readUpTo(999),
    ];
    fc.assert(
      fc.property(
        fc.array(fc.nat(127), { minLength: 1, maxLength: 200, size: 'max' }),
        fc.nat(2),
        fc.nat(9),
        (list, kind, offset) => {
          const plain = Uint8Array.from([...list, ...list]);
          const buffer = wrappers[kind](offset + plain.length + 1);
          new Uint8Array(buffer).fill(0xff).set(plain, offset);
          for (const use of uses) {
            const result = use(new DataView(buffer, offset, plain.length));
            expect(result).toEqual(use(plain));
            if (result.buffer)
              expect([result.buffer instanceof ArrayBuffer, result.buffer.resizable, result.buffer.byteLength]).toEqual(
                [true, false, result.byteLength],
              );
          }
        },
      ),
    );
  });

  test('that overlap copy as if through a temporary', () => {
    fc.assert(
      fc.property(fc.nat(12), fc.nat(12), fc.nat(12), (to, from, count) => {
        const expected = data().copyWithin(to, from, from + count);
        const [copied, read] = [data(), data()];
        bytes.copyInto(copied.subarray(to), 0, new DataView(copied.buffer, from, count));
        new Reader(read.subarray(from)).readInto(read, to, to + count);
        expect([copied, read]).toEqual([expected, expected]);
      }),
    );
  });
});

describe("the caller's own code", () => {
  const meddle = () =>
    kim.encodeArray(new Uint32Array(5000).fill(0xffffffff)) && text.decode(filled(5000, 0x61), 'kim');
  const consumers = [
    [(values) => kim.encodeArray(values), (list) => modelVarints('kim', list)],
    [(values) => new Writer().writeVarints(values, ber).take(), (list) => modelVarints('ber', list)],
    [
      (values) => endian.encodeArray(values, 'uint16', 'big'),
      (list) => Uint8Array.from(list.flatMap((value) => [0, value])),
    ],
    [(values) => new Writer().writeArray(values, { size: 1 }).take(), (list) => Uint8Array.from(list)],
    [(values) => new BitBlob().writeFits(values, 8).toBytes(), (list) => Uint8Array.from(list)],
    [bytes.from, (list) => Uint8Array.from(list)],
  ];
  const withHook = (list, at, hook, asArray) => {
    const hooked = new Proxy(list, {
      get: (target, key) => {
        if (key === String(at % list.length)) hook();
        return target[key];
      },
    });
    return asArray ? hooked : hooked.values();
  };

  test('may call the library, or throw, midway through a list', () => {
    fc.assert(
      fc.property(
        fc.array(fc.nat(255), { minLength: 1, maxLength: 99, size: 'max' }),
        fc.nat(),
        fc.boolean(),
        fc.constantFrom(...consumers),
        (list, at, asArray, [consume, model]) => {
          expect(consume(withHook(list, at, meddle, asArray))).toEqual(model(list));
          const own = new RangeError('own');
          const fail = () => {
            throw own;
          };
          expect(caught(() => consume(withHook(list, at, fail, asArray)))).toBe(own);
          expect(consume(list)).toEqual(model(list));
        },
      ),
    );
  });

  test('may write to the port that is reading its list', () => {
    const port = new Writer({ capacity: 1 });
    port.writeArray(
      withHook([1, 2], 1, () => port.writeBytes(filled(3, 9)), false),
      'uint8',
    );
    expect(port.toBytes()).toEqual(hex('09 09 09 01 02'));
  });

  test('cannot pull the bytes away from a getter', () => {
    const uses = [
      ['canonical', (b, o) => kim.decodeArray(b, 'int32', o)],
      ['canonical', kim.decode],
      ['bom', (b, o) => text.decode(b, 'kim', o)],
      ['signed', (b, o) => endian.decodeArray(b, o, 'big')],
    ];
    for (const [option, use] of uses) {
      const b = filled(100, 1);
      expectFault(() => use(b, Object.defineProperty({ size: 1 }, option, { get: () => detach(b.buffer) })), 'type');
    }
  });
});

test('nothing is left over from an earlier call', () => {
  const first = text.encode('secret'.repeat(1000), 'kim');
  const results = [
    kim.encodeArray(new Uint32Array(100)),
    text.encode('\0'.repeat(100), 'utf-32be'),
    endian.decodeArray(filled(300, 0), 'int24', 'big'),
    new BitBlob().writeFits(new Uint32Array(99), 3).toBytes(),
  ];
  for (const result of results) expect(new Uint8Array(result.buffer).filter(Boolean)).toEqual(hex(''));
  expect(text.decode(first, 'kim')).toBe('secret'.repeat(1000));
});

test('two SharedArrayBuffers that are the same memory count as overlapping', () => {
  const shared = new SharedArrayBuffer(4 << 20);
  const [input, target] = [new Uint8Array(shared, 0, 1 << 20), new Uint32Array(structuredClone(shared))];
  const refill = () => input.set(range(input.length).map((i) => i % 101));
  const firstWrong = () => target.findIndex((value, i) => value !== i % 101);
  refill();
  new Reader(input).readVarintsInto(target, kim);
  expect(firstWrong()).toBe(-1);

  const packed = new Uint8Array(shared, 0, 3 << 20);
  packed.set(endian.encodeArray(target, 'uint24', 'big'));
  new Reader(packed).readArrayInto(target, 'uint24', 'big');
  expect(firstWrong()).toBe(-1);
});
