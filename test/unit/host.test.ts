/** The built package in processes of its own: what it does to its host, and what it says when the host falls short. */
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { runModule, scratchFolder } from '../support/helpers.js';

const folder = scratchFolder();
const useWasm = "text.decode(text.encode('é💩'.repeat(99), 'kim'), 'kim').length";

test('importing and using it changes nothing, and the wasm starts on first need', () => {
  const script = `
    const snapshot = () => [Reflect.ownKeys(globalThis).map(String), process.eventNames().map((name) => process.listenerCount(name))].join();
    const events = [];
    globalThis.fetch = () => events.push('fetch');
    WebAssembly.Module = new Proxy(WebAssembly.Module, { construct: (target, args) => (events.push('compile'), new target(...args)) });
    const before = snapshot();
    const { kim, text } = await import('bytewright');
    await import('bytewright/node');
    events.push(kim.encode(300).length);
    events.push(${useWasm}, ${useWasm});
    await new Promise(setImmediate);
    events.push(snapshot() === before);
    console.log(events.join());`;
  expect(runModule(script)).toBe('2,compile,297,297,true');
});

test.each([
  ['no WebAssembly', 'delete globalThis.WebAssembly', /missing or switched off/],
  [
    'no SIMD',
    'WebAssembly.validate = () => false; WebAssembly.Module = function () { throw new WebAssembly.CompileError(); }',
    /no WebAssembly SIMD/,
  ],
  [
    'compiling blocked',
    'WebAssembly.Module = function () { throw new WebAssembly.CompileError(); }',
    /wasm-unsafe-eval/,
  ],
  [
    'a browser that compiles only 4 KB on the main thread',
    "WebAssembly.Module = function () { throw new RangeError('WebAssembly.Compile is disallowed on the main thread, if the buffer size is larger than 4KB.'); }",
    /Use a worker, or Node 20, Chrome 115/,
  ],
  ['no memory', "WebAssembly.Instance = function () { throw new RangeError('Out of memory'); }", /Out of memory/],
])('with %s, the error says so', (_, sabotage, advice) => {
  const script = `
    import { text } from 'bytewright';
    console.warn = console.error = console.log;
    ${sabotage};
    try { ${useWasm}; } catch (error) { console.log(error.name, error.code, error.message); }`;
  const printed = runModule(script);
  expect(printed).toMatch(/^CodecError unsupported bytewright cannot start: .*$/);
  expect(printed).toMatch(advice);
});

test('a detached buffer is noticed by code that was optimised for resizable ones', () => {
  const script = `
    import { bytes, endian, kim, Reader } from 'bytewright';
    const detach = (buffer) => structuredClone(buffer, { transfer: [buffer] });
    detach(new ArrayBuffer(1));
    const [resizable, plain] = [new ArrayBuffer(99, { maxByteLength: 99 }), new ArrayBuffer(99)].map((b) => new Uint8Array(b, 0, 99));
    const readers = [resizable, plain].map((b) => new Reader(b));
    const uses = [(b) => bytes.length(b), (b) => endian.getUint32(b, 0, 'big'), (_, r) => r.readUint32(), (_, r) => r.readVarint(kim)];
    for (let i = 0; i < 300000; i++) for (const use of uses) use(i % 2 ? plain : resizable, readers[i % 2].seek(0));
    detach(plain.buffer);
    console.log(uses.map((use) => { try { return use(plain, readers[1]); } catch (error) { return error.code; } }).join());`;
  expect(runModule(script)).toBe('type,type,type,type');
});

test('without Buffer, as in a browser, the results are the same', () => {
  const script = `
    const expected = '\\ufeffé💩x'.repeat(20000);
    const utf8 = new TextEncoder().encode(expected);
    globalThis.Buffer = undefined;
    const { text } = await import('bytewright');
    const same = ['kim', 'utf-8', 'utf-32be'].map((as) => text.decode(text.encode(expected, as), as, { bom: 'keep' }) === expected);
    console.log([...same, text.encode(expected).join() === utf8.join()].join());`;
  expect(runModule(script)).toBe('true,true,true,true');
});

test.each(['TextDecoder TextEncoder Buffer', 'TextDecoder TextEncoder', 'TextDecoder Buffer TransformStream'])(
  'without %s, everything works',
  (names) => {
    const script = `
      import { exercise } from './test/package/consumer/exercise.js';
      for (const name of '${names}'.split(' ')) globalThis[name] = undefined;
      console.log(await exercise(await import('bytewright'), await import('bytewright/layout')));`;
    expect(runModule(script)).toBe('ok');
  },
);

test('with frozen intrinsics, everything works', () => {
  const script = `
    import { createReadStream } from 'node:fs';
    import * as library from 'bytewright';
    import * as l from 'bytewright/layout';
    import { openReader, openWriter } from 'bytewright/node';
    import { exercise } from './test/package/consumer/exercise.js';
    const { StreamReader, text } = library;
    const path = ${JSON.stringify(join(folder, 'frozen.bin'))};
    openWriter(path).writeText('aé').close();
    const byte = (r) => r.readUint8();
    const seen = [Object.isFrozen(Object.prototype), await exercise(library, l), ...openReader(path).records(byte)];
    for await (const record of new StreamReader(createReadStream(path)).records(byte)) seen.push(record);
    for await (const batch of new StreamReader(new Blob(['b'])).batches(byte)) seen.push(batch);
    for await (const string of new Blob(['é']).stream().pipeThrough(text.decoderStream())) seen.push(string);
    console.log(seen.join());`;
  expect(runModule(script, { flags: ['--frozen-intrinsics'] })).toBe('true,ok,97,195,169,97,195,169,98,é');
});

test('a TextDecoder is renewed before 2 GiB have passed through it', () => {
  const script = `
    globalThis.Buffer = undefined;
    let most = 0;
    globalThis.TextDecoder = class extends TextDecoder {
      seen = 0;
      decode(bytes) { most = Math.max(most, (this.seen += bytes.length)); return 'x'; }
    };
    const { text } = await import('bytewright');
    const input = new Uint8Array(1 << 20);
    for (let i = 0; i < 2100; i++) text.decode(input), text.decode(input, 'utf-16le');
    console.log(most > 0 && most < 2 ** 31 - 2 ** 20);`;
  expect(runModule(script)).toBe('true');
});

test.each([
  ['TextDecoder.prototype.decode', "text.decode(new Uint8Array(199), 'kim')"],
  ['BigInt.prototype.toString', 'kim.encode(2n ** 99n)'],
  ['WebAssembly.Instance', useWasm],
])('an error from %s that is no lack of room keeps its name', (target, call) => {
  const script = `
    globalThis.Buffer = undefined;
    const { kim, text } = await import('bytewright');
    ${target} = function () { throw new URIError('own'); };
    try { ${call}; } catch (error) { console.log(error.name); }`;
  expect(runModule(script)).toBe('URIError');
});
