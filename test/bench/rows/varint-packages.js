/** protobufjs and varint over whole arrays. Decoders are told the count, which saves them a pass. */
import protobuf from 'protobufjs/minimal.js';
import varint from 'varint';

const scratch = new Uint8Array(4 << 20);

export const protobufjs = {
  uint32: {
    encode(values) {
      const writer = protobuf.Writer.create();
      for (let i = 0; i < values.length; i++) writer.uint32(values[i]);
      return writer.finish();
    },
    decode(input, count) {
      const reader = protobuf.Reader.create(input);
      const values = new Uint32Array(count);
      for (let i = 0; i < count; i++) values[i] = reader.uint32();
      return values;
    },
  },
  int32: {
    encode(values) {
      const writer = protobuf.Writer.create();
      for (let i = 0; i < values.length; i++) writer.sint32(values[i]);
      return writer.finish();
    },
    decode(input, count) {
      const reader = protobuf.Reader.create(input);
      const values = new Int32Array(count);
      for (let i = 0; i < count; i++) values[i] = reader.sint32();
      return values;
    },
  },
  uint64: {
    encode(values) {
      const halves = new Int32Array(values.buffer);
      const writer = protobuf.Writer.create();
      for (let i = 0; i < halves.length; i += 2) writer.uint64({ low: halves[i], high: halves[i + 1] });
      return writer.finish();
    },
    decode(input, count) {
      const reader = protobuf.Reader.create(input);
      const halves = new Int32Array(2 * count);
      for (let i = 0; i < halves.length; i += 2) ({ low: halves[i], high: halves[i + 1] } = reader.uint64());
      return new BigUint64Array(halves.buffer);
    },
  },
};

export const varintPackage = {
  encode(values) {
    let at = 0;
    for (let i = 0; i < values.length; i++) {
      varint.encode(values[i], scratch, at);
      at += varint.encode.bytes;
    }
    return scratch.slice(0, at);
  },
  decode(input, count, arrayClass) {
    const values = new arrayClass(count);
    for (let i = 0, at = 0; i < count; i++, at += varint.decode.bytes) values[i] = varint.decode(input, at);
    return values;
  },
};

/** The bulk calls of protobufjs write a packed field, whose length comes first. */
function packed(method) {
  return {
    encode(values) {
      const field = protobuf.Writer.create()[method](values).finish();
      return field.subarray(field.findIndex((byte) => byte < 0x80) + 1);
    },
    frame: (bytes) => protobuf.Writer.create().bytes(bytes).finish(),
    decode: (field) => protobuf.Reader.create(field)[method](),
  };
}

export const protobufjsPacked = { uint32: packed('uint32s'), int32: packed('sint32s') };
