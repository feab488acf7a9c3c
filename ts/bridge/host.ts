/** What the host offers beyond the language. It only ever changes the speed. */

export interface HostBuffer extends Uint8Array<ArrayBuffer> {
  ucs2Write(text: string, offset: number, length: number): number;
  ucs2Slice(start: number, end: number): string;
  write(text: string, encoding: 'latin1'): number;
  toString(encoding?: 'latin1'): string;
}

interface HostBufferClass {
  prototype: Partial<HostBuffer>;
  byteLength(text: string): number;
  from(source: ArrayBufferLike, offset?: number, length?: number): HostBuffer;
  from(text: string, encoding: 'hex'): HostBuffer;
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

export const isLittleEndian: boolean = /* @__PURE__ */ (() => new Uint8Array(Uint16Array.of(1).buffer)[0] === 1)();
