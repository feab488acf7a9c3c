// The hand-tuned loops that the library races, here and in test/bench. They check their input, keep their scratch
// space between calls, and return an array of their own.

export const scratch = new ArrayBuffer(8 << 20);
const bytes = new Uint8Array(scratch);
const uint32s = new Uint32Array(scratch);

/** @returns {never} */
export function refuse() {
  throw new RangeError('bad input');
}

/**
 * Puts a uint32 in the scratch space, high group first, and returns where it ends.
 * @param {number} value
 * @param {number} start
 */
export function put32(value, start) {
  let at = start;
  if (value >= 0x80) {
    if (value >= 0x4000) {
      if (value >= 0x200000) {
        if (value >= 0x10000000) bytes[at++] = (value >>> 28) | 0x80;
        bytes[at++] = (value >>> 21) | 0x80;
      }
      bytes[at++] = (value >>> 14) | 0x80;
    }
    bytes[at++] = (value >>> 7) | 0x80;
  }
  bytes[at++] = value & 0x7f;
  return at;
}

/** @param {Uint32Array} values */
export function encodeVarints(values) {
  let at = 0;
  for (let i = 0; i < values.length; i++) at = put32(values[i], at);
  return bytes.slice(0, at);
}

/** @param {Uint8Array} input */
export function decodeVarints(input) {
  let count = 0;
  for (let at = 0; at < input.length; ) {
    let byte = input[at++];
    let value = byte & 0x7f;
    while (byte >= 0x80) {
      if (at === input.length || value >>> 25 !== 0) refuse();
      byte = input[at++];
      value = (value << 7) | (byte & 0x7f);
    }
    uint32s[count++] = value;
  }
  return uint32s.slice(0, count);
}

/** @param {Uint8Array} input */
export function decodeBigEndian32(input) {
  const view = new DataView(input.buffer, input.byteOffset, input.length);
  const values = new Uint32Array(input.length / 4);
  for (let i = 0; i < values.length; i++) values[i] = view.getUint32(4 * i);
  return values;
}

/** @param {Uint8Array} input */
export function decodeLittleEndian24(input) {
  const values = new Int32Array(input.length / 3);
  for (let i = 0, at = 0; i < values.length; i++, at += 3) {
    values[i] = ((input[at] << 8) | (input[at + 1] << 16) | (input[at + 2] << 24)) >> 8;
  }
  return values;
}

/** @param {Uint8Array} input */
export function decodeRecords(input) {
  const view = new DataView(input.buffer, input.byteOffset, input.length);
  const count = input.length / 11;
  const [id, level] = [new Uint32Array(count), new Int16Array(count)];
  const [flags, x] = [new Uint8Array(count), new Float32Array(count)];
  for (let i = 0, at = 0; i < count; i++, at += 11) {
    id[i] = view.getUint32(at);
    level[i] = view.getInt16(at + 4);
    flags[i] = view.getUint8(at + 6);
    x[i] = view.getFloat32(at + 7);
  }
  return { id, level, flags, x };
}
