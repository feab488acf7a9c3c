/** R7RS counts a string in code points; JavaScript in UTF-16 units. A lone surrogate is one of either. */
import { checkRange, type Range } from '../../core/check.js';

function unitsAt(text: string, index: number): number {
  return (text.codePointAt(index) as number) > 0xffff ? 2 : 1;
}

export function countCodePoints(text: string): number {
  let count = text.search(/[\ud800-\udbff]/);
  if (count < 0) return text.length;
  for (let index = count; index < text.length; index += unitsAt(text, index)) count++;
  return count;
}

/** Checks a range of code points, and gives it in units. */
export function checkCodePointRange(text: string, start: unknown, end: unknown): Range {
  if (start === undefined && end === undefined) return { start: 0, end: text.length };
  const count = countCodePoints(text);
  const range = checkRange(start, end, count, 'code point');
  if (count === text.length) return range;
  const advance = (from: number, steps: number) => {
    let index = from;
    for (let i = 0; i < steps; i++) index += unitsAt(text, index);
    return index;
  };
  const first = advance(0, range.start);
  return { start: first, end: advance(first, range.end - range.start) };
}
