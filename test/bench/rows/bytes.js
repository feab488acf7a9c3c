/** Hex and comparison, on 64 KiB. */
import { bytes } from 'bytewright';
import { randomBytes } from '../../support/random.js';

const SIZE = 65536;
const { Buffer } = globalThis;
const PAIRS = Array.from({ length: 256 }, (_, byte) => byte.toString(16).padStart(2, '0'));

function toHexCase() {
  const b = randomBytes(SIZE);
  const buffer = Buffer?.from(b);
  const rivals = {
    Buffer: Buffer && (() => buffer.toString('hex')),
    'Uint8Array.toHex': b.toHex && (() => b.toHex()),
  };
  return { expected: Array.from(b, (byte) => PAIRS[byte]).join(''), ours: () => bytes.toHex(b), rivals };
}

function fromHexCase() {
  const b = randomBytes(SIZE);
  const hex = new TextDecoder().decode(new TextEncoder().encode(bytes.toHex(b)));
  const rivals = {
    Buffer: Buffer && (() => Buffer.from(hex, 'hex')),
    'Uint8Array.fromHex': Uint8Array.fromHex && (() => Uint8Array.fromHex(hex)),
  };
  return { expected: b, ours: () => bytes.fromHex(hex), rivals };
}

function equalCase() {
  const [a, b] = [randomBytes(SIZE), randomBytes(SIZE)];
  const buffer = Buffer?.from(a);
  const words = () => {
    const [left, right] = [new Int32Array(a.buffer), new Int32Array(b.buffer)];
    for (let i = 0; i < left.length; i++) if (left[i] !== right[i]) return false;
    return true;
  };
  const rivals = { 'Buffer.equals': Buffer && (() => buffer.equals(b)), 'plain loop': words };
  return { expected: true, ours: () => bytes.equal(a, b), rivals };
}

export const byteRows = [
  { name: 'bytes.toHex', items: SIZE, goal: 0.8, cases: toHexCase },
  { name: 'bytes.fromHex', items: SIZE, goal: 0.8, cases: fromHexCase },
  { name: 'bytes.equal', items: SIZE, goal: 0.7, cases: equalCase },
];
