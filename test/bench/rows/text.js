import { text } from 'bytewright';
import { charactersOf } from '../data.js';

const LENGTH = 30_000;
const encoder = new TextEncoder();
const decoders = Object.fromEntries(
  ['utf-8', 'utf-16le', 'utf-16be'].map((name) => [name, new TextDecoder(name, { fatal: true })]),
);
const { Buffer, isUtf8, transcode } = globalThis.process?.getBuiltinModule('node:buffer') ?? {};
const asBuffer = (bytes) => Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);

function utf32Loop(string) {
  const codes = new Uint32Array(string.length);
  let count = 0;
  for (let i = 0; i < string.length; i++) {
    const code = string.codePointAt(i);
    if (code > 0xffff) i++;
    codes[count++] = code;
  }
  return new Uint8Array(codes.buffer, 0, 4 * count);
}

function fromUtf32Loop(bytes) {
  const codes = new Uint32Array(bytes.buffer);
  let string = '';
  for (let at = 0; at < codes.length; at += 4096)
    string += String.fromCodePoint.apply(null, codes.subarray(at, at + 4096));
  return string;
}

function utf16Loop(string) {
  const units = new Uint16Array(string.length);
  for (let i = 0; i < units.length; i++) units[i] = string.charCodeAt(i);
  return new Uint8Array(units.buffer);
}

/** Like ours, these refuse a lone surrogate: `Buffer` alone would pass it on. */
const checked = (string) => (string.isWellFormed() ? string : undefined);

/** Each rival's `[encode, decode]`. Kim has no rival of its own, so it races the platform's UTF-8. */
function rivalsFor(encoding, iconv) {
  if (encoding === 'utf-32le') {
    const viaIconv = [(string) => iconv.encode(string, encoding), (bytes) => iconv.decode(bytes, encoding)];
    return { 'iconv-lite': iconv ? viaIconv : [], 'plain loop': [utf32Loop, fromUtf32Loop] };
  }
  if (encoding === 'utf-16le') {
    return {
      TextDecoder: [undefined, (bytes) => decoders[encoding].decode(bytes)],
      'plain loop': [(string) => utf16Loop(checked(string))],
      'Buffer + isWellFormed': Buffer
        ? [(string) => Buffer.from(checked(string), 'utf16le'), (bytes) => checked(asBuffer(bytes).toString('utf16le'))]
        : [],
    };
  }
  return {
    Buffer: Buffer ? [(string) => Buffer.from(string), (bytes) => isUtf8(bytes) && asBuffer(bytes).toString()] : [],
    'buffer.transcode': transcode
      ? [
          (string) => transcode(Buffer.from(string, 'utf16le'), 'utf16le', 'utf8'),
          (bytes) => transcode(bytes, 'utf8', 'utf16le').toString('utf16le'),
        ]
      : [],
    TextEncoder: [(string) => encoder.encode(string)],
    TextDecoder: [undefined, (bytes) => decoders['utf-8'].decode(bytes)],
  };
}

export function textCase(direction, encoding, string, iconv) {
  const contender = ([encode, decode], as) => {
    if (direction === 'encode') return encode && [() => encode(string), (bytes) => text.decode(bytes, as)];
    const bytes = text.encode(string, as);
    return decode && (() => decode(bytes));
  };
  const ours = [(source) => text.encode(source, encoding), (bytes) => text.decode(bytes, encoding)];
  const rivals = Object.entries(rivalsFor(encoding, iconv)).map(([name, codec]) => [
    name,
    contender(codec, encoding === 'kim' ? 'utf-8' : encoding),
  ]);
  return { expected: string, ours: contender(ours, encoding), rivals: Object.fromEntries(rivals) };
}

function convertCase(string) {
  const bytes = text.encode(string);
  const rivals = {
    'decode + encode': () => text.encode(text.decode(bytes), 'kim'),
    'transcode + encode':
      transcode && (() => text.encode(transcode(bytes, 'utf8', 'utf16le').toString('utf16le'), 'kim')),
  };
  return { expected: text.encode(string, 'kim'), ours: () => text.convert(bytes, 'utf-8', 'kim'), rivals };
}

export function textRows({ scripts, iconv }) {
  const all = Object.values(scripts);
  const ascii = [scripts.Latn.replace(/[^ -~\n]/g, '-')];
  const rows = (encoding, label, samples, encode, decode = encode) =>
    Object.entries({ encode, decode }).map(([direction, goal]) => ({
      name: `${encoding} ${direction}, ${label}`,
      items: LENGTH,
      goal,
      cases: () => samples.map((sample) => textCase(direction, encoding, charactersOf(sample, LENGTH), iconv)),
    }));
  const mean = `${all.length} scripts`;
  return [
    ...rows('kim', mean, all, 1.5, 3),
    ...rows('kim', 'ASCII', ascii),
    {
      name: `convert, utf-8 to kim, ${mean}`,
      items: LENGTH,
      goal: 1.5,
      cases: () => all.map((sample) => convertCase(charactersOf(sample, LENGTH))),
    },
    ...rows('utf-32le', mean, all, 4, 3),
    ...rows('utf-8', mean, all, 0.8),
    ...rows('utf-8', 'ASCII', ascii, 0.8),
    ...rows('utf-16le', mean, all, 0.8),
  ];
}
