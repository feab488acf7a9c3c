/** Numbers as people type them. What could mean two things gets a message, never a guess. */
import { shorten } from '../ui/format.js';
import { InputError } from './input-error.js';

const quoted = (text: string): string => `“${shorten(text, 24)}”`;

/** Full-width digits, odd spaces and every kind of minus become plain ones. Invisible marks go. */
function tidy(typed: string): string {
  const plain = typed.replace(/[\uff01-\uff5e]/g, (wide) => wide.normalize('NFKC'));
  return plain
    .replace(/\p{Cf}/gu, '')
    .replace(/[\u2010-\u2015\u2212\ufe63]/g, '-')
    .replace(/[^\S\n]+/g, ' ')
    .replaceAll('’', "'")
    .trim();
}

/** Digits in threes, or in the Indian twos and a three. */
const GROUPED = /^[1-9]\d{0,2}(?:([, '])\d{3})(?:\1\d{3})*$|^[1-9]\d?(?:,\d\d)+,\d{3}$/;

function ungroup(digits: string, whole: string): string {
  if (/^(\d+(_\d+)*)?$/.test(digits) || GROUPED.test(digits)) return digits.replace(/\D/g, '');
  if (digits.includes(',')) {
    throw new InputError(
      `${quoted(whole)} is ambiguous: its comma could be a decimal mark, separate thousands or separate two numbers. ` +
        'Use a point for decimals, and commas only before groups of three digits.',
    );
  }
  throw new InputError(`${quoted(whole)} has digits that are not grouped in threes. Is it more than one number?`);
}

function splitSign(text: string): [sign: string, rest: string] {
  if (text === '') throw new InputError('Type a number.');
  return [text.startsWith('-') ? '-' : '', text.replace(/^[+-] ?/, '')];
}

const RADIX = /^0(?:x[\da-f]+|b[01]+|o[0-7]+)$/i;

/** The number in the plain form that `Number` and `Dec64.from` read. */
export function parseDecimal(typed: string): string {
  const text = tidy(typed);
  const [sign, rest] = splitSign(text);
  if (/^(inf(inity)?|∞)$/i.test(rest)) return `${sign}Infinity`;
  if (/^nan$/i.test(rest)) return 'NaN';
  if (/^0[xbo]/i.test(rest)) {
    const digits = rest.replace(/[ _']|n$/g, '');
    if (RADIX.test(digits)) return sign + BigInt(digits);
    throw new InputError(
      `${quoted(text)} needs ${{ x: 'hex', b: 'binary', o: 'octal' }[rest[1].toLowerCase()]} digits after its prefix.`,
    );
  }
  const [, whole, fraction, exponent = ''] = /^([\d,_ ']*)(?:\.([\d,._ ]*))?(e[+-]?\d+)?n?$/i.exec(rest) ?? [];
  if (whole === undefined || !/\d/.test(whole + (fraction ?? ''))) {
    const stray = typed.search(/[^\d\s\p{Cf},._'’+\-\u2212]/u);
    throw new InputError(`${quoted(text)} is not a number.`, stray < 0 ? undefined : stray);
  }
  if (/[,.]/.test(fraction ?? '')) {
    throw new InputError(`${quoted(text)} seems to separate thousands with points. Use one point, for decimals only.`);
  }
  return (
    sign + ungroup(whole.trim(), text) + (fraction === undefined ? '' : `.${fraction.replace(/\D/g, '')}`) + exponent
  );
}

/** The digits of the widest integer that the library takes, and a few more. */
const MOST_DIGITS = 160_000;

export function parseInteger(typed: string): bigint {
  const text = tidy(typed);
  const decimal = parseDecimal(typed);
  if (/^-?[1-9]\d{0,2}\.\d{3}$/.test(decimal)) {
    throw new InputError(
      `${quoted(text)} is ambiguous: its point could be a decimal mark or separate thousands. Leave it out.`,
    );
  }
  const [, digits, fraction = '', exponent = '0'] = /^(-?\d*)(?:\.(\d*))?(?:e(.+))?$/i.exec(decimal) ?? [];
  const scale = Number(exponent) - fraction.length;
  if (Math.abs(scale) > MOST_DIGITS) throw new InputError(`${quoted(text)} has too many digits.`);
  if (digits !== undefined) {
    const [value, power] = [BigInt(digits + fraction), 10n ** BigInt(Math.abs(scale))];
    if (scale >= 0) return value * power;
    if (value % power === 0n) return value / power;
  }
  throw new InputError(`${quoted(text)} is not a whole number.`);
}

export function parseBetween(typed: string, least: number, most: number): number {
  const value = parseInteger(typed);
  if (value >= least && value <= most) return Number(value);
  throw new InputError(`Choose from ${least.toLocaleString('en')} to ${most.toLocaleString('en')}.`);
}

/** Items part at line ends, semicolons, commas and spaces, unless those are clearly grouping one number's digits. */
export function parseList(typed: string): bigint[] {
  const text = tidy(typed).replace(/^[[({]|[\])}]$/g, '');
  const hasClearSeparators = /;|,\s/.test(text);
  const split = (piece: string): string[] => {
    const digits = piece.replace(/^[+-] ?/, '');
    if (GROUPED.test(digits)) {
      if (hasClearSeparators || /\D0/.test(digits)) return [piece];
      if (digits.includes(',')) {
        throw new InputError(
          `${quoted(piece)} is ambiguous: one number or several? Put a space after commas between numbers.`,
        );
      }
    }
    const words = piece.replace(/([+-]) /g, '$1').split(' ');
    return words.length > 1 ? words.flatMap(split) : piece.split(',');
  };
  const pieces = text.split(/[;\n]|,(?=\s|$)/).map((piece) => piece.trim());
  return pieces.flatMap(split).filter(Boolean).map(parseInteger);
}

export function parseBit(typed: string): boolean {
  if (!/^\s*([01]|true|false)\s*$/i.test(typed)) throw new InputError('A bit is 1, 0, true or false.');
  return /[1t]/i.test(typed);
}
