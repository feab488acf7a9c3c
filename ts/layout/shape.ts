/**
 * Making and reading objects whose keys are known only at run time, at close to the speed of code that names them.
 *
 * An engine remembers, at each place in the code, the key and the shape that it met there. One place that meets every
 * key of every layout remembers nothing, and is five times slower. So there are many identical functions, and each key
 * of a shape that is in steady use gets a pair of its own, for as long as they last.
 */
type Row = Record<string, unknown>;
type Setter = (row: Row, key: string, value: unknown) => unknown;
type Getter = (row: Row, key: string) => unknown;

// The build writes out each marked item that many times. Closures made in a loop would share what they remember.
// biome-ignore format: the build looks for the mark and the item on one line
const SETTERS: Setter[] = [
  /* @repeat 512 */ (row, key, value) => { row[key] = value; },
];
// biome-ignore format: the same
const GETTERS: Getter[] = [
  /* @repeat 512 */ (row, key) => row[key],
];

/** The first pair is shared. */
let taken = 1;

const STEADY_USES = 64;

/** An object literal has room for this many keys before it has to grow. */
const ROOM_IN_LITERAL = 4;

export class Shape {
  readonly setters: Setter[];
  readonly getters: Getter[];
  readonly #keys: readonly string[];
  #uses = 0;
  #Row: (new () => Row) | undefined;
  /** Defining keys, unlike assigning many, leaves a path of shapes that later objects follow and stay fast on. */
  protected template: object | undefined;

  constructor(keys: readonly string[]) {
    this.#keys = keys;
    this.setters = keys.map(() => SETTERS[0]);
    this.getters = keys.map(() => GETTERS[0]);
  }

  /** Call it once for each object that is read. */
  use(): void {
    if (this.#uses <= STEADY_USES && this.#uses++ === STEADY_USES) this.#settle();
  }

  #settle(): void {
    for (let i = 0; i < this.#keys.length && taken < SETTERS.length; i++, taken++) {
      this.setters[i] = SETTERS[taken];
      this.getters[i] = GETTERS[taken];
    }
    if (this.#keys.length <= ROOM_IN_LITERAL) return;
    // What it makes are plain objects, with more room.
    this.#Row = Object.assign(function Row() {}, { prototype: Object.prototype }) as unknown as new () => Row;
    this.template = new this.#Row();
    for (const key of this.#keys)
      Object.defineProperty(this.template, key, {
        value: undefined,
        writable: true,
        enumerable: true,
        configurable: true,
      });
  }

  make(): Row {
    this.use();
    return this.#Row === undefined ? {} : new this.#Row();
  }
}
