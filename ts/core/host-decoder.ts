/** Safari 16 to 18.4 throws once 2 GiB have passed through one decoder. */
const LIFETIME_BYTES = 2 ** 30;

/** The host's `TextDecoder` for one encoding. It keeps a BOM, and throws on bad text. */
export class HostDecoder {
  readonly #encoding: string;
  #decoder: TextDecoder | undefined;
  #decoded = 0;

  constructor(encoding: 'utf-8' | 'utf-16le') {
    this.#encoding = encoding;
  }

  /** `undefined` where the host has no decoder, or a polyfill that lacks this encoding or these options. */
  decode(bytes: Uint8Array): string | undefined {
    this.#decoded += bytes.length;
    if (!this.#decoder || this.#decoded > LIFETIME_BYTES) {
      this.#decoder = this.#make();
      this.#decoded = bytes.length;
    }
    return this.#decoder?.decode(bytes);
  }

  #make(): TextDecoder | undefined {
    if (typeof TextDecoder !== 'function') return undefined;
    try {
      const decoder = new TextDecoder(this.#encoding, { fatal: true, ignoreBOM: true });
      return decoder.encoding === this.#encoding && decoder.fatal ? decoder : undefined;
    } catch {
      // A polyfill that lacks this encoding.
      return undefined;
    }
  }
}

/** Well within the arguments that any engine lets a call have. */
const UNITS_A_CALL = 8192;

/** The string of these code units, with no help from the host. */
export function stringOf(units: Uint8Array | Uint16Array): string {
  let text = '';
  for (let at = 0; at < units.length; at += UNITS_A_CALL) {
    text += Reflect.apply(String.fromCharCode, undefined, units.subarray(at, at + UNITS_A_CALL));
  }
  return text;
}
