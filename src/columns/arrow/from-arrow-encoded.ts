// Arrow's indirect layouts: dictionaries, views and runs.
import { allocateBytes, bytesFromOffsets, copyBytes } from "../bytes.ts";
import { integersFromBytes, reinterpret } from "../fixed-width.ts";
import { gather } from "../gather.ts";
import { gatherFlags } from "../gather-arrays.ts";
import { bothValid, withValidity } from "../validity.ts";
import { type BytesVector, dictionaryVector, type NumberArray, type Vector } from "../vector.ts";
import { type ArrowRows, damagedArray, elements, valueBytes } from "./buffers.ts";
import type { ArrowType } from "./layout.ts";

const VIEW_SIZE = 16;
const MOST_INLINE = 12;

export function fromDictionary(rows: ArrowRows, entries: Vector): Vector {
  const { bitWidth = 32, isSigned = true } = rows.data.type.indices as ArrowType;
  const indices = integersFromBytes(valueBytes(rows, bitWidth / 8), bitWidth, isSigned, rows.valid);
  const codes = indices.kind === "number" && checkedCodes(indices.values, rows.valid, entries.length);
  if (!codes) throw damagedArray("a code lies outside its dictionary");
  const valid = bothValid(rows.valid, entries.valid && gatherFlags(entries.valid, codes));
  if (entries.kind !== "bytes") return withValidity(gather(entries, codes), valid);
  return dictionaryVector(codes, withoutNulls(entries), valid);
}

/** The slot of a null may hold any code, and gets 0. */
function checkedCodes(indices: NumberArray, valid: Uint8Array | undefined, limit: number): Int32Array | undefined {
  const codes = valid ? indices.map((code, row) => code * valid[row]) : indices;
  for (let row = 0; row < codes.length; row++) if (codes[row] < 0 || codes[row] >= limit) return undefined;
  return codes instanceof Int32Array ? codes : new Int32Array(codes);
}

const strippedEntries = new WeakMap<BytesVector, BytesVector>();

function withoutNulls(entries: BytesVector): BytesVector {
  const stripped = strippedEntries.get(entries) ?? withValidity(entries, undefined);
  if (stripped !== entries) strippedEntries.set(entries, stripped);
  return stripped;
}

/** A view is four words: the size, then either the bytes themselves or a prefix, a buffer's number and an offset. */
export function fromViews(rows: ArrowRows): Vector {
  const { data, length, valid } = rows;
  const views = valueBytes(rows, VIEW_SIZE);
  const words = reinterpret(views, Int32Array);
  const buffers = data.variadicBuffers ?? [];
  const offsets = new Int32Array(length + 1);
  let total = 0;
  for (let row = 0; row < length; row++) {
    const size = valid?.[row] === 0 ? 0 : words[4 * row];
    const from = words[4 * row + 3];
    const inBuffer = size <= MOST_INLINE || (from >= 0 && from + size <= buffers[words[4 * row + 2]]?.length);
    if (size < 0 || !inBuffer) throw damagedArray("a view points outside its buffers");
    total += size;
    offsets[row + 1] = total;
  }
  const bytes = allocateBytes(total);
  for (let row = 0; row < length; row++) {
    const size = offsets[row + 1] - offsets[row];
    const from = size <= MOST_INLINE ? VIEW_SIZE * row + 4 : words[4 * row + 3];
    copyBytes(size <= MOST_INLINE ? views : buffers[words[4 * row + 2]], from, from + size, bytes, offsets[row]);
  }
  return bytesFromOffsets(bytes, offsets, valid);
}

export function runOfEachRow({ data, start, length }: ArrowRows): Int32Array {
  const [{ type, values, length: count }] = data.children;
  const { bitWidth = 32 } = type;
  const ends = integersFromBytes(elements(values, bitWidth / 8, 0, count), bitWidth, true);
  if (ends.kind !== "number" || !(ends.values[count - 1] >= start + length))
    throw damagedArray("the runs end before the rows do");
  const runs = new Int32Array(length);
  for (let row = 0, run = 0; row < length; row++) {
    while (ends.values[run] <= start + row) run++;
    runs[row] = run;
  }
  return runs;
}
