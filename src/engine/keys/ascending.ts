// Data is often stored in the order of a key. While codes only ascend, a code is new exactly if it differs from the last.
import type { Arena } from "../../columns/arena.ts";

/** Whether `codes` never descend, starting from the last of the `count` that are `known`. */
export function continuesAscent(known: Int32Array, count: number, codes: Int32Array): boolean {
  let last = count > 0 ? known[count - 1] : codes[0];
  for (let row = 0; row < codes.length; row++) {
    if (codes[row] < last) return false;
    last = codes[row];
  }
  return true;
}

/** Adds the new ones of such codes to `known`, which has room for all of them, and gives the position of each. */
export function appendAscending(known: Int32Array, count: number, codes: Int32Array, arena: Arena): Int32Array {
  const ids = arena.ints(codes.length);
  let id = (count - 1) | 0;
  let last = count > 0 ? known[id] : ~codes[0];
  for (let row = 0; row < codes.length; row++) {
    const code = codes[row];
    id = (id + Number(code !== last)) | 0;
    known[id] = last = code;
    ids[row] = id;
  }
  return ids;
}
