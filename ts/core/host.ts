/** What the host offers beyond the language. A worklet has none of it, and a test runner's sandbox only some. */
import { CodecError } from './error.js';

export interface HostBuffer extends Uint8Array<ArrayBuffer> {
  ucs2Write(text: string, offset: number, length: number): number;
  ucs2Slice(start: number, end: number): string;
  write(text: string, encoding: 'latin1'): number;
  utf8Slice(start: number, end: number): string;
  toString(encoding?: 'latin1', start?: number, end?: number): string;
}

interface HostBufferClass {
  prototype: Partial<HostBuffer>;
  byteLength(text: string): number;
  from(source: ArrayBufferLike, offset?: number, length?: number): HostBuffer;
  from(text: string, encoding: 'utf16le'): HostBuffer;
  compare(a: Uint8Array, b: Uint8Array): number;
}

function findBuffer(): HostBufferClass | undefined {
  const found = (globalThis as unknown as { Buffer?: HostBufferClass }).Buffer;
  // Bundlers' polyfills, which are slower than our own loops, lack these methods.
  return found?.prototype?.ucs2Write && found.prototype.ucs2Slice ? found : undefined;
}

/** Node's `Buffer`, which copies strings to and from memory natively. */
export const hostBuffer: HostBufferClass | undefined = /* @__PURE__ */ findBuffer();

const hostIsAscii = /* @__PURE__ */ (() =>
  hostBuffer && globalThis.process?.getBuiltinModule?.('node:buffer').isAscii)();

/** `false` too where the host has no fast way to tell. */
export function isAscii(bytes: Uint8Array): boolean {
  return hostIsAscii?.(bytes) === true;
}

const nodeVersion = (): number => Number.parseInt(globalThis.process?.versions?.node ?? '', 10);

/** From Node 26, `TextEncoder` is faster than anything else. Nothing but the version shows that. */
export const hasVectorEncoder: boolean = /* @__PURE__ */ (() => nodeVersion() >= 26)();

export const isLittleEndian: boolean = /* @__PURE__ */ (() => new Uint8Array(Uint16Array.of(1).buffer)[0] === 1)();

function lacking(what: string): never {
  throw new CodecError('unsupported', `This host has no ${what}`);
}

export function hostCrypto(): Pick<Crypto, 'getRandomValues'> {
  return globalThis.crypto ?? lacking('crypto.getRandomValues; pass a generator');
}

/** Jest's jsdom hides Node's. */
export function hostTransformStream(): typeof TransformStream {
  const found = globalThis.TransformStream ?? globalThis.process?.getBuiltinModule?.('node:stream/web').TransformStream;
  return found ?? lacking('TransformStream');
}

/** The bytes of the engine's heap, where the host tells them cheaply. Bun's answer walks the heap. */
export function measureHeap(): { used: number; limit: number } | undefined {
  const { process } = globalThis;
  try {
    const heap = process?.versions?.bun ? undefined : process?.getBuiltinModule?.('node:v8').getHeapStatistics();
    if (!heap?.heap_size_limit) return undefined;
    // V8's figure includes up to this much that only new objects can use.
    const young = (nodeVersion() >= 26 ? 96 : nodeVersion() >= 24 ? 192 : 48) * 2 ** 20;
    return { used: heap.used_heap_size, limit: Math.max(heap.heap_size_limit - young, heap.heap_size_limit / 4) };
  } catch {
    // A host that only imitates Node may lack the module or the function.
    return undefined;
  }
}
