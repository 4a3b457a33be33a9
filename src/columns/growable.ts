type Growable = Uint8Array | Int32Array | Float64Array;

/** The array itself if it has room for `length` elements, else a copy with room to spare, padded with `padding`. */
export function withRoom<A extends Growable>(array: A, length: number, padding = 0): A {
  if (length <= array.length) return array;
  const larger = new (array.constructor as new (length: number) => A)(Math.max(length, 2 * array.length));
  larger.set(array);
  if (!Object.is(padding, 0)) larger.fill(padding, array.length);
  return larger;
}
