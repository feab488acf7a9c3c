/** State lives in the URL's fragment, which a browser never sends to a server. */

let parameters = new URLSearchParams(location.hash.slice(1));
let saving: ReturnType<typeof setTimeout> | undefined;
const renderers: (() => void)[] = [];

addEventListener('hashchange', () => {
  clearTimeout(saving);
  parameters = new URLSearchParams(location.hash.slice(1));
  for (const render of renderers) render();
});

/** Browsers refuse history updates that come too fast. */
function saveSoon(): void {
  clearTimeout(saving);
  saving = setTimeout(() => history.replaceState(null, '', `#${parameters}`), 150);
}

export class State<Key extends string> {
  readonly #prefix: string;
  readonly #defaults: Record<Key, string>;
  readonly #listeners: (() => void)[] = [];

  constructor(prefix: string, defaults: Record<Key, string>) {
    this.#prefix = prefix;
    this.#defaults = defaults;
  }

  get(key: Key): string {
    return parameters.get(this.#prefix + key) ?? this.#defaults[key];
  }

  /** The value if it is one of `choices`, since a URL can say anything. */
  oneOf<Choice extends string>(key: Key, choices: Record<Choice, unknown>): Choice {
    return (Object.hasOwn(choices, this.get(key)) ? this.get(key) : this.#defaults[key]) as Choice;
  }

  set(changes: Partial<Record<Key, string>>): void {
    for (const [key, value] of Object.entries(changes) as [Key, string][]) {
      if (value === this.#defaults[key]) parameters.delete(this.#prefix + key);
      else parameters.set(this.#prefix + key, value);
    }
    saveSoon();
    for (const listener of this.#listeners) listener();
  }

  /** Calls `render` now, and after every change. */
  watch(render: () => void): void {
    this.#listeners.push(render);
    renderers.push(render);
    render();
  }
}
