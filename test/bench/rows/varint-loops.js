/** Tuned plain loops for Kim, BER, LEB128 and zigzag, one for each array type so that each stays monomorphic. */
import { decodeVarints, encodeVarints, put32, refuse, scratch } from '../../../web-demo/src/speed/loops.js';

const [bytes, int32s, doubles] = [Uint8Array, Int32Array, Float64Array].map((type) => new type(scratch));

function put64(high, low, start) {
  if (high === 0) return put32(low, start);
  let at = start;
  for (let shift = 7 * (((63 - Math.clz32(high)) / 7) | 0); shift > 28; shift -= 7)
    bytes[at++] = (high >>> (shift - 32)) | 0x80;
  bytes[at] = (high << 4) | (low >>> 28) | 0x80;
  bytes[at + 1] = (low >>> 21) | 0x80;
  bytes[at + 2] = (low >>> 14) | 0x80;
  bytes[at + 3] = (low >>> 7) | 0x80;
  bytes[at + 4] = low & 0x7f;
  return at + 5;
}

export const uint32 = { encode: encodeVarints, decode: decodeVarints };

export const int32 = {
  encode(values) {
    let at = 0;
    for (let i = 0; i < values.length; i++) {
      const value = values[i];
      bytes[at] = 0x80;
      at = put32(Math.abs(value), at + (value >>> 31));
    }
    return bytes.slice(0, at);
  },
  decode(input) {
    let count = 0;
    for (let at = 0; at < input.length; ) {
      let byte = input[at++];
      const sign = -(byte === 0x80);
      let value = byte & 0x7f;
      while (byte >= 0x80) {
        if (at === input.length || value >>> 24 !== 0) refuse();
        byte = input[at++];
        value = (value << 7) | (byte & 0x7f);
      }
      int32s[count++] = (value ^ sign) - sign;
    }
    return int32s.slice(0, count);
  },
};

export const uint64 = {
  encode(values) {
    const halves = new Uint32Array(values.buffer);
    let at = 0;
    for (let i = 0; i < halves.length; i += 2) at = put64(halves[i + 1], halves[i], at);
    return bytes.slice(0, at);
  },
  decode(input) {
    let count = 0;
    for (let at = 0; at < input.length; count += 2) {
      let byte = input[at++];
      let low = byte & 0x7f;
      let high = 0;
      while (byte >= 0x80) {
        if (at === input.length || high >>> 25 !== 0) refuse();
        byte = input[at++];
        high = (high << 7) | (low >>> 25);
        low = (low << 7) | (byte & 0x7f);
      }
      int32s[count] = low;
      int32s[count + 1] = high;
    }
    return new BigUint64Array(scratch.slice(0, 4 * count));
  },
};

export const float64 = {
  encode(values) {
    let at = 0;
    for (let i = 0; i < values.length; i++) {
      const value = values[i];
      if (!Number.isSafeInteger(value) || value < 0) refuse();
      at = put64((value / 2 ** 32) | 0, value >>> 0, at);
    }
    return bytes.slice(0, at);
  },
  decode(input) {
    let count = 0;
    for (let at = 0; at < input.length; ) {
      let byte = input[at++];
      let value = byte & 0x7f;
      while (byte >= 0x80) {
        if (at === input.length) refuse();
        byte = input[at++];
        value = value * 128 + (byte & 0x7f);
      }
      if (value > Number.MAX_SAFE_INTEGER) refuse();
      doubles[count++] = value;
    }
    return doubles.slice(0, count);
  },
};

function putLowFirst(value, start) {
  let at = start;
  let rest = value;
  for (; rest >>> 7 !== 0; rest >>>= 7) bytes[at++] = rest | 0x80;
  bytes[at] = rest;
  return at + 1;
}

/** Decodes, by default into the scratch space, and gives the count. */
function getLowFirst(input, target = int32s) {
  let count = 0;
  for (let at = 0; at < input.length; ) {
    let byte = input[at++];
    let value = byte & 0x7f;
    for (let shift = 7; byte >= 0x80; shift += 7) {
      if (at === input.length || shift > 28) refuse();
      byte = input[at++];
      value |= (byte & 0x7f) << shift;
    }
    target[count++] = value;
  }
  return count;
}

export function lowFirstInto(input, target) {
  getLowFirst(input, new Int32Array(target.buffer));
  return target;
}

/** LEB128, and zigzag for signed values. */
export const lowFirst = {
  uint32: {
    encode(values) {
      let at = 0;
      for (let i = 0; i < values.length; i++) at = putLowFirst(values[i] | 0, at);
      return bytes.slice(0, at);
    },
    decode: (input) => new Uint32Array(scratch.slice(0, 4 * getLowFirst(input))),
  },
  int32: {
    encode(values) {
      let at = 0;
      for (let i = 0; i < values.length; i++) at = putLowFirst((values[i] << 1) ^ (values[i] >> 31), at);
      return bytes.slice(0, at);
    },
    decode(input) {
      const values = int32s.slice(0, getLowFirst(input));
      for (let i = 0; i < values.length; i++) values[i] = (values[i] >>> 1) ^ -(values[i] & 1);
      return values;
    },
  },
};
