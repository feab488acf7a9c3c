import { bytes } from 'bytewright';

export function spacedHex(data: Uint8Array): string {
  return bytes.toHex(data).toUpperCase().replace(/..\B/g, '$& ');
}

export function hexByte(byte: number): string {
  return byte.toString(16).toUpperCase().padStart(2, '0');
}

export function binary(byte: number): string {
  return byte.toString(2).padStart(8, '0');
}

export function count(amount: number, noun: string): string {
  return `${amount.toLocaleString('en')} ${noun}${amount === 1 ? '' : 's'}`;
}

export function shorten(text: string, most = 40): string {
  return text.length > most ? `${Array.from(text.slice(0, most)).slice(0, -1).join('')}…` : text;
}

/** Keeps the sign of a negative zero, which `String` drops. */
export function showNumber(value: number): string {
  return Object.is(value, -0) ? '-0' : String(value);
}

function codePointName(character: string): string {
  return `U+${(character.codePointAt(0) as number).toString(16).toUpperCase().padStart(4, '0')}`;
}

/** A character as it can be seen: a space, a control or an invisible one goes by its number alone. */
export function showCharacter(character: string): string {
  if (/[\p{C}\p{Z}]/u.test(character)) return codePointName(character);
  return `${/\p{M}/u.test(character) ? '◌' : ''}${character}\u200e ${codePointName(character)}`;
}

/** A JavaScript string literal. What is invisible, or reorders the code around it, is escaped. */
export function stringLiteral(text: string): string {
  const escapeOne = (character: string) => `\\u{${codePointName(character).slice(2)}}`;
  return JSON.stringify(text).replace(/[\p{C}\p{Zl}\p{Zp}<]/gu, escapeOne);
}

export function integerLiteral(value: bigint): string {
  return Number.isSafeInteger(Number(value)) ? `${value}` : `${value}n`;
}

export function bytesLiteral(data: Uint8Array): string {
  return `bytes.fromHex("${spacedHex(data)}")`;
}

/** Puts `suffix` before a file name's extension. */
export function withSuffix(name: string, suffix: string): string {
  return name.replace(/(?<=.)(\.[^.]*)?$/s, (extension) => `.${suffix}${extension}`);
}
