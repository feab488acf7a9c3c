// Prints an X.509 certificate's serial number and object identifiers. It takes DER or PEM.
import { bytes, Reader, text } from 'bytewright';
import { FormatError, main, print, readAll } from './cli.js';
import { Der } from './formats/der.js';

/** @typedef {import('bytewright/layout').Infer<typeof Der>} Item */

/** @param {Uint8Array} file */
function toDer(file) {
  // Only the base64 matters, so a comment in any code page is harmless.
  const decoded = text.decode(file, text.sniff(file) ?? 'utf-8', { invalid: 'replace' });
  const base64 = /-----BEGIN CERTIFICATE-----([\s\w+/=]+)-----END CERTIFICATE-----/.exec(decoded)?.[1];
  if (base64) return Buffer.from(base64.replace(/\s/g, ''), 'base64');
  if (file[0] === 0x30) return file;
  throw new FormatError('Expected a certificate: DER, or a whole PEM block in UTF-8 or with a BOM');
}

/** @type {(item: Item) => Item[]} */
const leavesOf = (item) => (Array.isArray(item.value) ? item.value.flatMap(leavesOf) : [item]);

await main('certificate.pem', (path) => {
  const leaves = leavesOf(Der.read(new Reader(toDer(readAll(path)))));
  const identifiers = leaves.filter(({ tag }) => tag === 'OBJECT IDENTIFIER');
  // The serial number comes just before the first identifier, the signature's.
  const serial = leaves[leaves.indexOf(identifiers[0]) - 1];
  if (serial?.tag !== 'INTEGER') throw new FormatError('Expected a certificate, but found no serial number');
  print(`serial ${bytes.toHex(/** @type {Uint8Array} */ (serial.value)).replace(/^00(?=.)/, '')}`);
  for (const identifier of new Set(identifiers.map(({ value }) => value))) print(`oid ${identifier}`);
});
