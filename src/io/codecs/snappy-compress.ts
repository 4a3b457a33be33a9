// Plain JavaScript, so that it runs under any content security policy and grows no WebAssembly memory (see snappy.ts).
import { copyBytes } from "../../columns/bytes.ts";
import { viewOf } from "../../columns/fixed-width.ts";
import { ByteSink } from "../byte-sink.ts";

const HASH_BITS = 14;
const MIN_MATCH = 4;
const MAX_DISTANCE = 2 ** 16 - 1;
const MAX_COPY = 64;
const MAX_SHORT_LITERAL = 60;

/** Greedy: it takes the last place that began with the same four bytes. */
export function compressSnappy(input: Uint8Array): Uint8Array {
  const size = input.length;
  const header = new ByteSink();
  header.varint(size);
  const out = new Uint8Array(32 + size + Math.ceil(size / 6));
  out.set(header.finish());
  const view = viewOf(input);
  const lastSeen = new Int32Array(1 << HASH_BITS);
  let written = header.length;
  let literalStart = 0;
  for (let at = 1; at + MIN_MATCH <= size; ) {
    const word = view.getInt32(at, true);
    const slot = Math.imul(word, 0x9e3779b1) >>> (32 - HASH_BITS);
    const earlier = lastSeen[slot];
    lastSeen[slot] = at;
    if (at - earlier > MAX_DISTANCE || view.getInt32(earlier, true) !== word) {
      // The longer nothing has matched, the fewer places are tried.
      at += 1 + Math.min((at - literalStart) >> 5, 32);
      continue;
    }
    let length = MIN_MATCH;
    while (at + length + 4 <= size && view.getInt32(earlier + length, true) === view.getInt32(at + length, true))
      length += 4;
    while (at + length < size && input[earlier + length] === input[at + length]) length++;
    written = writeCopies(out, writeLiteral(out, written, input, literalStart, at), at - earlier, length);
    literalStart = at += length;
  }
  return out.subarray(0, writeLiteral(out, written, input, literalStart, size));
}

function writeLiteral(out: Uint8Array, position: number, input: Uint8Array, start: number, end: number): number {
  if (start === end) return position;
  const stored = end - start - 1;
  const extraBytes = stored < MAX_SHORT_LITERAL ? 0 : (39 - Math.clz32(stored)) >> 3;
  let at = position;
  out[at++] = (extraBytes === 0 ? stored : MAX_SHORT_LITERAL - 1 + extraBytes) << 2;
  for (let i = 0; i < extraBytes; i++) out[at++] = stored >> (8 * i);
  copyBytes(input, start, end, out, at);
  return at + end - start;
}

function writeCopies(out: Uint8Array, position: number, distance: number, length: number): number {
  let at = position;
  for (let left = length; left > 0; left -= MAX_COPY) {
    const fitsTwoBytes = left >= MIN_MATCH && left < 12 && distance < 2048;
    out[at++] = fitsTwoBytes
      ? ((distance >> 8) << 5) | ((left - MIN_MATCH) << 2) | 1
      : ((Math.min(left, MAX_COPY) - 1) << 2) | 2;
    out[at++] = distance;
    if (!fitsTwoBytes) out[at++] = distance >> 8;
  }
  return at;
}
