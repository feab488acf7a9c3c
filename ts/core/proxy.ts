/** Finds the object behind a `Proxy`, which does not pass private fields on. */

/** The key under which an object keeps a `Handle` on itself. */
export const SELF: unique symbol = /* @__PURE__ */ Symbol('self');

/** It has no properties, so a deep comparison finds any two the same, and does not go round in a circle. */
export class Handle {
  readonly #target: object;

  constructor(target: object) {
    this.#target = target;
  }

  /** The object that keeps a handle, given it or a proxy of it. Otherwise `undefined`. */
  static targetOf(value: object): object | undefined {
    // A deep proxy would wrap the handle too, if it were got in the plain way.
    const handle = Object(Object.getOwnPropertyDescriptor(value, SELF)?.value);
    const target = #target in handle ? (handle as Handle).#target : undefined;
    // A spread copies the handle, but not the class.
    return target && Object.getPrototypeOf(target) === Object.getPrototypeOf(value) ? target : undefined;
  }
}
