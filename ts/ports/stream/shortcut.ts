/**
 * Lets `next` take an item from `take`, while the generator rests at a `yield` and no call waits on it. That costs one
 * turn of the promise queue, where resuming the generator costs several.
 */
export function withShortcut<T>(
  generator: AsyncGenerator<T, void, undefined>,
  take: () => IteratorYieldResult<T> | undefined,
): AsyncGenerator<T, void, undefined> {
  type Step = Promise<IteratorResult<T, void>>;
  const { next, return: leave, throw: fail } = generator;
  let waiting = 0;
  let isAtYield = false;

  async function follow(step: Step): Step {
    waiting++;
    let hasYielded = false;
    try {
      const result = await step;
      hasYielded = !result.done;
      return result;
    } finally {
      isAtYield = hasYielded;
      waiting--;
    }
  }

  generator.next = () => {
    const item = waiting === 0 && isAtYield && take();
    return item ? Promise.resolve(item) : follow(next.call(generator));
  };
  generator.return = (value) => follow(leave.call(generator, value));
  generator.throw = (error) => follow(fail.call(generator, error));
  return generator;
}
