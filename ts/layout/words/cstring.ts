import type { TextForm } from '../../codecs/text/encodings.js';
import { checkKnownOptions, checkString } from '../../core/check.js';
import type { EncodeOptions, EncodingName } from '../../core/types.js';
import { checkTextForm } from '../../ports/arguments.js';
import { readCString } from '../../ports/reads/text.js';
import { writeCString } from '../../ports/writes/text.js';
import type { Layout } from '../types.js';
import { layoutOf } from '../walk/layout.js';
import { Node } from '../walk/node.js';
import type { Reading } from '../walk/reading.js';
import type { Writing } from '../walk/writing.js';
import { textAsRead } from './text.js';

class CStringNode extends Node {
  constructor(readonly form: TextForm) {
    super();
    this.least = form.codec.unit;
  }

  read({ input }: Reading): string {
    return readCString(input, this.form);
  }

  write({ output }: Writing, value: unknown): void {
    writeCString(output, checkString(value), this.form.codec, this.form.invalid);
  }

  override asRead(value: unknown): string {
    return textAsRead(checkString(value), this.form);
  }
}

/** Text that a NUL ends. */
export function cstring(encoding?: EncodingName, options?: EncodeOptions): Layout<string> {
  return layoutOf(new CStringNode(checkTextForm(encoding, checkKnownOptions(options, ['invalid']))));
}
