/** What is wrong with something typed. `at` is the index of the offending character. */
export class InputError extends Error {
  readonly at: number | undefined;

  constructor(message: string, at?: number) {
    super(message);
    this.at = at;
  }
}
