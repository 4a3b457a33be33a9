import { Gunzip } from "fflate";

/** Bounds what one step can inflate to before its size is checked. */
const STEP_BYTES = 32 * 1024;

/** The input may be several gzip members, one after the other. */
export function decompressGzip(input: Uint8Array, size: number): Uint8Array {
  const output = new Uint8Array(size);
  let length = 0;
  const inflater = new Gunzip((chunk) => {
    output.set(chunk, length);
    length += chunk.length;
  });
  for (let at = 0; at < input.length; at += STEP_BYTES)
    inflater.push(input.subarray(at, at + STEP_BYTES), at + STEP_BYTES >= input.length);
  return output.subarray(0, length);
}
