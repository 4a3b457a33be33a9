/** Marks a promise as one whose failure is seen elsewhere, or no longer matters. */
export function handled<T>(promise: Promise<T>): Promise<T> {
  promise.catch(() => {});
  return promise;
}

const MOST_IN_FLIGHT = 16;

/**
 * Loads items in order, some ahead of the consumer but within a budget of bytes. It begins with one at a time and
 * speeds up as results are taken, so a consumer that stops early wastes little.
 */
export async function* readAhead<T, R>(
  items: Iterable<T>,
  load: (item: T) => Promise<R>,
  sizeOf: (item: T) => number,
  budget: number,
): AsyncGenerator<R> {
  const queue: { result: Promise<R>; size: number }[] = [];
  let bytes = 0;
  let window = 1;
  for (const item of items) {
    const size = sizeOf(item);
    while (queue.length >= window || (queue.length > 0 && bytes + size > budget)) {
      const [head] = queue.splice(0, 1);
      yield head.result;
      bytes -= head.size;
      window = Math.min(window + 1, MOST_IN_FLIGHT);
    }
    queue.push({ result: handled(load(item)), size });
    bytes += size;
  }
  for (const { result } of queue) yield result;
}
