/** A copy with twice the room. */
export function doubled<A extends Int32Array | Uint8Array>(array: A, make: new (length: number) => A): A {
  const larger = new make(2 * array.length);
  larger.set(array);
  return larger;
}
