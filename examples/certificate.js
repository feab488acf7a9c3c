// Prints an X.509 certificate's serial number and object identifiers. It takes DER or PEM.
import { readFileSync } from 'node:fs';
import { ber, bytes, Reader, text } from 'bytewright';
import { FormatError, main } from './cli.js';

const [INTEGER, OBJECT_IDENTIFIER, SEQUENCE, CONSTRUCTED] = [0x02, 0x06, 0x30, 0x20];

/** @param {Uint8Array} file */
function toDer(file) {
  // Only the base64 matters, so a comment in any code page is harmless.
  const decoded = text.decode(file, text.sniff(file) ?? 'utf-8', { invalid: 'replace' });
  const base64 = /-----BEGIN CERTIFICATE-----([\s\w+/=]+)-----END CERTIFICATE-----/.exec(decoded)?.[1];
  if (base64) return Buffer.from(base64.replace(/\s/g, ''), 'base64');
  if (file[0] === SEQUENCE) return file;
  throw new FormatError('Expected a certificate: DER, or a whole PEM block in UTF-8 or with a BOM');
}

/**
 * Every primitive value, depth first.
 * @param {Uint8Array} der
 * @returns {Generator<{ tag: number, content: Uint8Array }>}
 */
function* primitives(der) {
  const reader = new Reader(der, { order: 'big' });
  while (!reader.atEnd) {
    const [tag, size] = [reader.readUint8(), reader.readUint8()];
    const content = reader.readBytes(size < 0x80 ? size : reader.readUint(size - 0x80));
    if (tag & CONSTRUCTED) yield* primitives(content);
    else yield { tag, content };
  }
}

/**
 * The arcs are BER integers of any size, and the first holds two.
 * @param {Uint8Array} content
 */
function toDotted(content) {
  const [both = 0n, ...rest] = ber.decodeArray(content, 'bigint', { canonical: true });
  const first = both < 80n ? both / 40n : 2n;
  return [first, both - 40n * first, ...rest].join('.');
}

await main('certificate.pem', (path) => {
  const values = [...primitives(toDer(readFileSync(path)))];
  // The serial number comes just before the first identifier, the signature's.
  const serial = values[values.findIndex(({ tag }) => tag === OBJECT_IDENTIFIER) - 1];
  if (serial?.tag !== INTEGER) throw new FormatError('Expected a certificate, but found no serial number');
  console.log(`serial ${bytes.toHex(serial.content).replace(/^00(?=.)/, '')}`);
  const identifiers = values.filter(({ tag }) => tag === OBJECT_IDENTIFIER).map(({ content }) => toDotted(content));
  for (const identifier of new Set(identifiers)) console.log(`oid ${identifier}`);
});
