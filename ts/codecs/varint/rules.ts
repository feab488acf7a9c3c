/** Which forms of a varint a decoder takes. */
import { MOST_VARINT_BYTES } from '../../bridge/generated/vocabulary.js';
import { checkCount, checkFlag, checkOptions } from '../../core/check.js';
import type { VarintOptions } from '../../core/types.js';
import type { Scheme } from './scheme.js';
import { shortLength } from './short.js';

export interface Rules {
  readonly canonical: boolean;
  /** 0 for no bound but the library's. */
  readonly maxBytes: number;
}

export const ANY_FORM: Rules = { canonical: false, maxBytes: 0 };

export const VARINT_OPTIONS = ['canonical', 'maxBytes'] as const;

export function checkRules(options: VarintOptions | undefined): Rules {
  if (options === undefined) return ANY_FORM;
  const { canonical, maxBytes } = checkOptions(options);
  const most = maxBytes === undefined ? 0 : checkCount(maxBytes, '`maxBytes`', 1);
  return { canonical: checkFlag(canonical, 'canonical', false), maxBytes: most < MOST_VARINT_BYTES ? most : 0 };
}

/** Whether the rules take a value that the short path has read from `length` bytes. */
export function isAllowedForm(scheme: Scheme, rules: Rules, value: number | bigint, length: number): boolean {
  if (rules.maxBytes > 0 && length > rules.maxBytes) return false;
  return !rules.canonical || shortLength(scheme, value) === length;
}
