/** The index of the first item that lies at `position` or later, in a list that is sorted by `positionOf`. */
export function firstFrom<T>(sorted: readonly T[], position: number, positionOf: (item: T) => number): number {
  let [low, high] = [0, sorted.length];
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (positionOf(sorted[middle]) < position) low = middle + 1;
    else high = middle;
  }
  return low;
}
