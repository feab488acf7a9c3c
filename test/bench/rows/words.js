/** Text, a word or a character at a time. Each row is a mean over English, Russian and Hindi. */
import { Reader, text, Writer } from 'bytewright';
import { charactersOf } from '../data.js';

const COUNT = 1000;
const { Buffer } = globalThis;
const [encoder, decoder] = [new TextEncoder(), new TextDecoder('utf-8', { fatal: true })];

/** Each word after its length. */
function writeWords(words, writer) {
  for (const word of words) writer.writeUint8(text.byteLength(word)).writeText(word);
  return writer.view();
}

function writeCase(words) {
  const target = new Uint8Array(64 * COUNT);
  const buffer = Buffer?.from(target.buffer);
  const viaBuffer = () => {
    let at = 0;
    for (const word of words) {
      buffer[at++] = Buffer.byteLength(word);
      at += buffer.write(word, at);
    }
    return target.subarray(0, at);
  };
  const viaEncoder = () => {
    let at = 0;
    for (const word of words) {
      target[at] = encoder.encodeInto(word, target.subarray(at + 1)).written;
      at += target[at] + 1;
    }
    return target.subarray(0, at);
  };
  return {
    expected: viaEncoder().slice(),
    ours: () => writeWords(words, Writer.into(target)),
    rivals: { 'Buffer.write': Buffer && viaBuffer, encodeInto: viaEncoder },
  };
}

function readCase(words) {
  const bytes = writeWords(words, new Writer());
  const [buffer, read] = [Buffer?.from(bytes), new Array(COUNT)];
  const ours = () => {
    const reader = new Reader(bytes);
    for (let i = 0; i < COUNT; i++) read[i] = reader.readText(reader.readUint8());
    return read;
  };
  const viaBuffer = () => {
    for (let i = 0, at = 0; i < COUNT; i++, at += 1 + buffer[at])
      read[i] = buffer.toString('utf8', at + 1, at + 1 + buffer[at]);
    return read;
  };
  const viaDecoder = () => {
    for (let i = 0, at = 0; i < COUNT; i++, at += 1 + bytes[at])
      read[i] = decoder.decode(bytes.subarray(at + 1, at + 1 + bytes[at]));
    return read;
  };
  return { expected: words, ours, rivals: { 'Buffer.toString': Buffer && viaBuffer, TextDecoder: viaDecoder } };
}

function charCase(sample) {
  const string = charactersOf(sample, COUNT);
  const [bytes, read] = [encoder.encode(string), new Array(COUNT)];
  const ours = () => {
    const reader = new Reader(bytes);
    for (let i = 0; i < COUNT; i++) read[i] = reader.readChar();
    return read;
  };
  const theirs = () => {
    let i = 0;
    for (const character of decoder.decode(bytes)) read[i++] = character;
    return read;
  };
  return { expected: [...string], ours, rivals: { 'TextDecoder, all at once': theirs } };
}

export function wordRows({ scripts }) {
  const samples = [scripts.Latn, scripts.Cyrl, scripts.Deva];
  const wordsOf = (sample) =>
    sample
      .split(/\s+/)
      .slice(0, COUNT)
      .map((word) => decoder.decode(encoder.encode(word)));
  return [
    { name: 'readText, a word', goal: 1.2, cases: () => samples.map(wordsOf).map(readCase) },
    { name: 'byteLength and writeText, a word', goal: 1, cases: () => samples.map(wordsOf).map(writeCase) },
    { name: 'readChar, outside ASCII', cases: () => samples.slice(1).map(charCase) },
  ].map((row) => ({ ...row, items: COUNT }));
}
