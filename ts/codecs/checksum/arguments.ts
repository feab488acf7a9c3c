import { checkFlag, checkKnownOptions, narrowed } from '../../core/check.js';
import { badValue, CodecError } from '../../core/error.js';
import type { CrcModel, Integer } from '../../core/types.js';

const PARAMETERS = ['width', 'poly', 'init', 'refin', 'refout', 'xorout'] as const;

function checkNamed(value: unknown, name: string, least: number, most: number): number {
  const integer = narrowed(value) as number;
  if (Number.isInteger(integer) && integer >= least && integer <= most) return integer + 0;
  const bound = most > 32 ? `0x${most.toString(16).toUpperCase()}` : most;
  throw badValue(typeof integer === 'number' ? 'range' : 'type', `\`${name}\` to be from ${least} to ${bound}`, value);
}

export function checkPrevious(previous: unknown, most: number): number {
  return checkNamed(previous, 'previous', 0, most);
}

/** No parameter has a default, since a wrong guess would give a wrong number. */
export function checkModel(model: CrcModel<Integer>): CrcModel<number> {
  const given = { ...checkKnownOptions(model, PARAMETERS) };
  const missing = PARAMETERS.find((name) => given[name] === undefined);
  if (missing) throw new CodecError('type', `Expected all of ${PARAMETERS.join(', ')}, but \`${missing}\` is missing`);
  const width = checkNamed(given.width, 'width', 1, 32);
  const register = (name: 'poly' | 'init' | 'xorout') => checkNamed(given[name], name, 0, 2 ** width - 1);
  return {
    width,
    poly: register('poly'),
    init: register('init'),
    refin: checkFlag(given.refin, 'refin', false),
    refout: checkFlag(given.refout, 'refout', false),
    xorout: register('xorout'),
  };
}
