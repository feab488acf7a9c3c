/** Makes the calls of vectors.txt in TypeScript. test/cpp/vector_calls.hpp is its twin. */
import * as library from 'bytewright';
import { BitBlob, bytes, CodecError, checksum, Dec64, endian, Reader, text, Writer } from 'bytewright';

const orDefault = (parse) => (word) => (word === '-' ? undefined : parse(word));
const [maybeNumber, maybeFlag, maybeWord] = [Number, (word) => word === 'true', String].map(orDefault);
const hex = (word) => bytes.fromHex(word === '-' ? '' : word);
const string = (word) => text.decode(hex(word));
const number = (word) => (word.includes('.') ? Number(word) : BigInt(word));
const list = (word) => (word === '-' ? [] : word.split(',').map(BigInt));
const methodFor = (type) => (type.endsWith('int64') ? 'Big' : '') + type[0].toUpperCase() + type.slice(1);
const valueFor = (type, word) => (type.startsWith('float') ? Number(word) : number(word));
const isSigned = (type) => type.startsWith('int');
const isSignedFormat = (format) => format !== 'ber' && format !== 'leb128';
const rules = (canonical, maxBytes) => ({ canonical: canonical === 'true', maxBytes: maybeNumber(maxBytes) });
const parts = (one) => one && [one.coefficient, one.exponent, one.toString()];
const utf8 = (one) => (one === null ? one : text.encode(one));

// C++ has integers of 64 bits, and wider ones as little-endian bytes.
const fits = (value, bits, signed) => (signed ? BigInt.asIntN : BigInt.asUintN)(bits, value) === value;
const fromWide = (word, signed) => endian[signed ? 'getBigInt' : 'getBigUint'](hex(word), 0, word.length / 2, 'little');
const toWide = (value, size, signed) => endian.encodeArray([value], { size, signed }, 'little');

function shortestWide(value, signed) {
  let size = 1;
  while (!fits(value, 8 * size, signed)) size++;
  return toWide(value, size, signed);
}

function within64(value, signed, offset) {
  if (value === null || fits(value, 64, signed)) return value;
  throw new CodecError('overflow', 'More than 64 bits', { offset });
}

/** An offset in a C++ string counts bytes, and one in a JavaScript string counts UTF-16 units. */
function withString(word, use) {
  try {
    return use(string(word));
  } catch (error) {
    if (error.code !== 'malformed') throw error;
    throw new CodecError(error.code, error.message, { offset: text.byteLength(string(word).slice(0, error.offset)) });
  }
}

function show(value) {
  if (value instanceof Writer || value instanceof BitBlob) return show(value.toBytes());
  if (value instanceof Reader) return `${value.position}`;
  if (value instanceof Uint8Array) return bytes.toHex(value).toUpperCase() || '-';
  return value !== null && typeof value === 'object' ? Array.from(value).join() || '-' : `${value}`;
}

/** Gives a function that makes one call, and returns its result as the file writes it. */
export function newRun() {
  let b, r, w, blob;
  const after = (_call) => b;
  const readWithin = (read, signed) => {
    within64(r.at(r.position, read), signed, r.position);
    return read();
  };
  const starts = {
    bytes(digits) {
      b = hex(digits);
    },
    reader(order, digits) {
      r = new Reader(hex(digits), { order });
    },
    writer(order) {
      w = new Writer({ order });
    },
    blob() {
      blob = new BitBlob();
    },
  };
  const calls = {
    get: (type, at, order) => endian[`get${methodFor(type)}`](b, +at, order),
    set: (type, at, value, order) => after(endian[`set${methodFor(type)}`](b, +at, valueFor(type, value), order)),
    get_uint: (at, size, order) => within64(endian.getBigUint(b, +at, +size, order), false, +at),
    get_int: (at, size, order) => within64(endian.getBigInt(b, +at, +size, order), true, +at),
    get_big_uint: (at, size, order) => toWide(endian.getBigUint(b, +at, +size, order), +size, false),
    set_uint: (at, value, size, order) => after(endian.setUint(b, +at, number(value), +size, order)),
    set_int: (at, value, size, order) => after(endian.setInt(b, +at, number(value), +size, order)),
    set_wide_uint: (at, value, size, order) => after(endian.setUint(b, +at, fromWide(value, false), +size, order)),
    set_wide_int: (at, value, size, order) => after(endian.setInt(b, +at, fromWide(value, true), +size, order)),
    copy: (start, end) => bytes.copy(b, +start, +end),
    copy_into: (at, start, end) => after(bytes.copyInto(b, +at, b, +start, +end)),
    fill: (value) => after(bytes.fill(b, number(value))),
    decode_array: (type, digits, order) => Array.from(endian.decodeArray(hex(digits), type, order)),
    decode_sized: (type, size, digits, order) =>
      endian.decodeArray(hex(digits), { size: +size, signed: isSigned(type) }, order),
    encode_array: (type, values, order) => endian.encodeArray(list(values), type, order),
    encode_sized: (type, size, values, order) =>
      endian.encodeArray(list(values), { size: +size, signed: isSigned(type) }, order),

    encode: (word, encoding, start, end, invalid) => {
      const options = {
        start: maybeNumber(start),
        end: maybeNumber(end),
        invalid: invalid === 'stop' ? 'throw' : invalid,
      };
      return withString(word, (one) => text.encode(one, encoding, options));
    },
    decode: (digits, encoding, start, end, invalid, bom) => {
      const options = {
        start: maybeNumber(start),
        end: maybeNumber(end),
        invalid: invalid === 'stop' ? 'throw' : invalid,
      };
      return utf8(text.decode(hex(digits), encoding, { ...options, bom: maybeWord(bom) }));
    },
    sniff: (digits) => text.sniff(hex(digits)),

    checksum: (name, digits, previous) => checksum[name](hex(digits), maybeNumber(previous)),
    crc: (width, poly, init, refin, refout, xorout, digits, previous) => {
      const model = { width: +width, poly: +poly, init: +init, xorout: +xorout };
      return checksum.crc({ ...model, refin: maybeFlag(refin), refout: maybeFlag(refout) })(
        hex(digits),
        maybeNumber(previous),
      );
    },

    dec64: (word) => parts(Dec64.from(word)),
    dec64_double: (word) => parts(Dec64.from(Number(word))),
    dec64_parts: (coefficient, exponent) => parts(Dec64.fromParts(number(coefficient), number(exponent))),
    dec64_compare: (one, other) => Dec64.from(one).compare(Dec64.from(other)),

    position: () => r.position,
    remaining: () => r.remaining,
    seek: (position) => r.seek(+position),
    skip: (count) => r.skip(+count),
    align: (size) => r.align(+size),
    read: (type) => r[`read${methodFor(type)}`](),
    try_read: (type) => r.tryRead(() => calls.read(type)),
    sub_read: (count, type) => r.sub(+count)[`read${methodFor(type)}`](),
    read_int: (size) => readWithin(() => r.readBigInt(+size), true),
    read_big_uint: (size) => toWide(r.readBigUint(+size), +size, false),
    read_varint: (type, format, ...options) => r.readVarints(1, library[format], type, rules(...options)),
    read_varints: (type, count, format, ...options) => r.readVarints(+count, library[format], type, rules(...options)),
    read_big_varint: (format) => shortestWide(r.readBigVarint(library[format]), isSignedFormat(format)),
    read_array: (type, count) => Array.from(r.readArray(+count, type)),
    read_bytes: (count) => r.readBytes(+count),
    read_text: (length, encoding) => utf8(r.readText(+length, encoding)),
    read_byte: () => r.readByte(),
    peek_byte: () => r.peekByte(),
    read_char: (encoding) => utf8(r.readChar(encoding)),
    peek_char: (encoding) => utf8(r.peekChar(encoding)),
    read_up_to: (count) => r.readUpTo(+count),
    read_into: (size) => {
      const target = bytes.make(+size);
      const count = r.readInto(target);
      return count === null ? null : target.subarray(0, count);
    },

    write: (type, value) => w[`write${methodFor(type)}`](valueFor(type, value)),
    write_uint: (value, size) => w.writeUint(number(value), +size),
    write_int: (value, size) => w.writeInt(number(value), +size),
    write_varint: (value, format) => w.writeVarint(number(value), library[format]),
    write_wide_varint: (value, format) => w.writeVarint(fromWide(value, isSignedFormat(format)), library[format]),
    write_varints: (_type, values, format) => w.writeVarints(list(values), library[format]),
    write_array: (type, values) => w.writeArray(list(values), type),
    write_bytes: (digits, start, end) => w.writeBytes(hex(digits), +start, +end),
    write_text: (word, encoding) => withString(word, (one) => w.writeText(one, encoding)),
    write_align: (size) => w.align(+size),

    write_fit: (value, width, signed) => blob.writeFit(number(value), +width, { signed: maybeFlag(signed) }),
    write_kim: (value) => blob.writeKim(number(value)),
    write_blob_text: (word) => blob.writeText(string(word)),
    write_dec64: (word) => blob.writeDec64(word),
    write_pad: (size) => blob.writePad(+size),
    stone: () => blob.stone().length,
    read_fit: (from, width, signed) =>
      within64(blob.readBigFit(+from, +width, { signed: maybeFlag(signed) }), true, +from),
    read_kim: (from) => within64(blob.readBigKim(+from), true, +from),
    read_blob_text: (from) => utf8(blob.readText(+from)),
    read_dec64: (from) => parts(blob.readDec64(+from)),
    is_pad: (from, size) => blob.isPad(+from, +size),
    blob_copy: (from, to) => blob.copy(+from, +to),
    kim_length: (value) => BitBlob.kimLength(number(value)),
  };
  return (call) => {
    const [name, ...words] = call.split(' ');
    if (name in starts) return void starts[name](...words);
    try {
      return show(calls[name](...words));
    } catch (error) {
      if (!(error instanceof CodecError)) throw error;
      return error.offset === undefined ? error.code : `${error.code}@${error.offset}`;
    }
  };
}
