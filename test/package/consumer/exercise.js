async function* chunksOf(b) {
  for (let at = 0; at < b.length; at += 7) yield b.subarray(at, at + 7);
}

/** Uses every kernel of the package it is given, in any runtime. Gives 'ok', or the first thing that went wrong. */
export async function exercise(library, l) {
  const { BitBlob, ber, bytes, Dec64, endian, kim, StreamReader, text, Writer } = library;
  const values = Array.from({ length: 1000 }, (_, i) => (i - 500) ** 3);
  const samples = values.map((value) => value >> 8);
  const string = '\ufeffa\0é€💩'.repeat(300);
  const faultOf = (call) => {
    try {
      return call();
    } catch ({ code, offset }) {
      return `${code} at ${offset}`;
    }
  };
  const inMemory = (buffer) => {
    new Uint8Array(buffer).set(bytes.fromHex('C3A9'.repeat(20)));
    return text.decode(buffer);
  };
  const throughBytes = (encoding, source) => text.decode(text.encode(source, encoding), encoding, { bom: 'keep' });

  const checks = {
    varint: () => [bytes.toHex(kim.encode(-300)), '80822c'],
    arrays: () => [kim.decodeArray(kim.encodeArray(values)), values],
    wide: () => [ber.decodeBig(ber.encode(2n ** 524287n)) === 2n ** 524287n, true],
    int24: () => [endian.decodeArray(endian.encodeArray(samples, 'int24', 'big'), 'int24', 'big'), samples],
    text: () => [['utf-8', 'utf-16be', 'utf-32le', 'kim'].map((as) => throughBytes(as, string)), Array(4).fill(string)],
    ascii: () => [['utf-8', 'kim'].map((as) => throughBytes(as, 'a'.repeat(999))), Array(2).fill('a'.repeat(999))],
    kimThatIsAlsoUtf8: () => [text.decode(bytes.fromHex(`${'61'.repeat(999)}C3A938`), 'kim').slice(999), '\u{10d4b8}'],
    badBytes: () => [faultOf(() => text.decode(bytes.fromHex('61 ED B0 80'))), 'malformed at 1'],
    badString: () => [faultOf(() => text.encode('a\ud800')), 'malformed at 1'],
    shared: () => [inMemory(new (globalThis.SharedArrayBuffer ?? ArrayBuffer)(40)), 'é'.repeat(20)],
    resizable: () => [inMemory(new ArrayBuffer(40, { maxByteLength: 80 })), 'é'.repeat(20)],
    bits: () => [
      new BitBlob().writeBit(1).writeFits(values, 29, { signed: true }).stone().readFits(1, 29, 1000, { signed: true }),
      values,
    ],
    latin1: () => [text.decode(bytes.fromHex('80F6'.repeat(400)), 'latin1'), '\u0080ö'.repeat(400)],
    convert: () => [text.convert(text.encode(string), 'utf-8', 'kim'), text.encode(string, 'kim')],
    rice: () => [
      new library.BitReader(new library.BitWriter().writeRice(samples, 16).toBytes()).readRice(1000, 16),
      samples,
    ],
    layout: () => {
      const row = l.struct({ id: l.int24, name: l.text(l.uint8) }, { order: 'big' });
      const b = l.compile(l.array(row, l.rest)).encode(samples.map((id) => ({ id, name: `é${id}` })));
      const { id, name } = l.columns(row, l.rest).decode(b);
      return [
        [id, name[999], faultOf(() => row.decode(b.subarray(0, 5)))],
        [samples, `é${samples[999]}`, 'truncated at 4'],
      ];
    },
    dec64: () => [Dec64.from('1.50').coefficient, 150],
    longHex: () => [bytes.toHex(bytes.fromDump('0000  ab\n*\n10000')), 'ab'.repeat(65536)],
    stream: async () => {
      const b = new Writer().writeVarints(values, kim).take();
      const source = globalThis.Blob?.prototype.stream ? new Blob([b]) : chunksOf(b);
      return [await new StreamReader(source).read((r) => values.map(() => r.readVarint(kim))), values];
    },
    // What `using` is lowered to.
    dispose: () => {
      const writer = new Writer();
      writer[Symbol.dispose ?? Symbol.for('Symbol.dispose')]();
      const closing = new StreamReader(chunksOf([]))[Symbol.asyncDispose ?? Symbol.for('Symbol.asyncDispose')]();
      return [
        [faultOf(() => writer.flush()), typeof closing.then, 'undefined' in writer],
        'state at undefined,function,false',
      ];
    },
  };
  for (const [name, check] of Object.entries(checks)) {
    try {
      const [actual, expected] = await check();
      if (String(actual) !== String(expected)) return `${name} gives ${String(actual).slice(0, 80)}`;
    } catch (error) {
      return `${name} throws ${error.code}: ${error.message}`;
    }
  }
  return 'ok';
}
