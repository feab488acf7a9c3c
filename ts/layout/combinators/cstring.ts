import type { TextForm } from '../../codecs/text/encodings.js';
import { checkKnownOptions, checkString } from '../../core/check.js';
import type { EncodeOptions, EncodingName } from '../../core/types.js';
import { checkTextForm } from '../../ports/arguments.js';
import { readCString } from '../../ports/reads/text.js';
import { writeCString } from '../../ports/writes/text.js';
import type { Layout } from '../core/types.js';
import { layoutOf } from '../nodes/layout.js';
import { LossyNode } from '../nodes/node.js';
import type { Reading } from '../read/reading.js';
import type { Assembler } from '../write/assembler.js';
import { normalizeText } from './text.js';

class CStringNode extends LossyNode {
  constructor(readonly form: TextForm) {
    super({ size: null, minSize: form.codec.unit, alignment: form.codec.unit });
  }

  read({ input }: Reading): string {
    return readCString(input, this.form);
  }

  write({ output }: Assembler, value: unknown): void {
    writeCString(output, checkString(value), this.form.codec, this.form.invalid);
  }

  override normalize(value: unknown): string {
    return normalizeText(checkString(value), this.form);
  }
}

/** Text that ends with a NUL, as in C. The NUL is not part of the value. */
export function cstring(encoding?: EncodingName, options?: EncodeOptions): Layout<string> {
  return layoutOf(new CStringNode(checkTextForm(encoding, checkKnownOptions(options, ['invalid']))));
}
