import { button, card, el, fill } from './dom.js';

const EXPORTS = [
  'BitBlob',
  'BitWriter',
  'Dec64',
  'Reader',
  'ber',
  'bytes',
  'endian',
  'kim',
  'leb128',
  'sleb128',
  'text',
  'zigzag',
];

/** The code behind a panel's result, with a copy button. */
export class Snippet {
  readonly element: HTMLElement;
  readonly #code = el('code');
  readonly #status = el('span', { role: 'status', class: 'hint' });
  readonly #copy = button('Copy', () => void this.#copyCode());

  constructor(title = 'The call') {
    const block = el('pre', { tabindex: 0, role: 'group', 'aria-label': 'Code' }, this.#code);
    this.element = card(title, el('div', { class: 'corner' }, this.#status, this.#copy), block);
  }

  /** With no lines, it shows that there is no result. */
  show(lines: string[] = []): void {
    const body = lines.join('\n');
    const bare = body.replace(/"(?:[^"\\]|\\.)*"|\/\/.*/g, '');
    const used = EXPORTS.filter((name) => new RegExp(`\\b${name}\\b`).test(bare));
    const layouts = /\bl\./.test(bare) ? 'import * as l from "bytewright/layout";\n' : '';
    this.showWhole(body && `import { ${used.join(', ')} } from "bytewright";\n${layouts}\n${body}`);
  }

  /** For code that has its imports. */
  showWhole(code: string): void {
    fill(this.#code, code || '// Nothing to show yet.');
    fill(this.#status);
    this.#copy.disabled = code === '';
  }

  async #copyCode(): Promise<void> {
    try {
      await navigator.clipboard.writeText(this.#code.textContent ?? '');
      fill(this.#status, 'Copied');
    } catch {
      getSelection()?.selectAllChildren(this.#code);
      fill(this.#status, 'Selected: press Ctrl+C');
    }
  }
}
