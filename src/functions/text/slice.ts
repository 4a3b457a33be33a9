// Functions that keep one stretch of their input. Over a batch they only move each row's bounds, and copy no text.
import { decodeText, encodeText } from "../../columns/bytes.ts";
import { valueReader } from "../../columns/values.ts";
import { bytesVector, type Vector } from "../../columns/vector.ts";
import { dataError } from "../../errors.ts";
import type { Value } from "../../types/value.ts";
import type { CallSite, Kernel, ScalarFunction } from "../kernel.ts";
import { rememberLast } from "../remember-last.ts";
import { advance, retreat } from "./code-points.ts";
import { textRows } from "./text-vector.ts";

/** Finds a place in the text between `start` and `end`. */
type Bound = (bytes: Uint8Array, start: number, end: number) => number;

/** Empty where `to` comes before `from`. */
interface Slice {
  readonly from: Bound;
  readonly to: Bound;
}

/** Makes the slice from the arguments after the text. */
type Slicer = (...args: Value[]) => Slice;

function sliceKernel<Args extends unknown[]>(site: CallSite, sliceFor: (...args: Args) => Slice): Kernel {
  const slicer = rememberLast((...args: Value[]) => sliceFor(...(args as Args)));
  return {
    apply(text: string, ...args: Value[]): string {
      const { from, to } = slicer(...args);
      const bytes = encodeText(text);
      const start = from(bytes, 0, bytes.length);
      return decodeText(bytes, start, Math.max(start, to(bytes, 0, bytes.length)));
    },
    batch(args, length) {
      const { bytes, starts, ends, valid } = textRows(args[0], length);
      const sliceAt = sliceReader(site, args, slicer);
      const result = bytesVector(bytes, new Int32Array(length), new Int32Array(length));
      for (let row = 0; row < length; row++) {
        const slice = valid?.[row] === 0 ? undefined : sliceAt(row);
        if (!slice) continue;
        result.starts[row] = slice.from(bytes, starts[row], ends[row]);
        result.ends[row] = Math.max(result.starts[row], slice.to(bytes, starts[row], ends[row]));
      }
      return result;
    },
  };
}

/** Each row's slice, or undefined where an argument is null. */
function sliceReader(site: CallSite, args: readonly Vector[], slicer: Slicer): (row: number) => Slice | undefined {
  const readers = args.slice(1).map((vector, i) => {
    const read = valueReader(vector, site.argumentTypes[i + 1]);
    return vector.length === 1 ? () => read(0) : read;
  });
  const sliceAt = (row: number): Slice | undefined => {
    const values = readers.map((read) => read(row));
    return values.includes(null) ? undefined : slicer(...values);
  };
  if (args.slice(1).some((vector) => vector.length > 1)) return sliceAt;
  let shared: Slice | undefined;
  return (row) => (shared ??= sliceAt(row));
}

function afterFirst(count: number): Bound {
  return (bytes, start, end) => advance(bytes, start, end, count);
}

function beforeLast(count: number): Bound {
  return (bytes, start, end) => retreat(bytes, start, end, count);
}

const START = afterFirst(0);
const END = beforeLast(0);

function substring(site: CallSite): Kernel {
  const negativeStart = site.option("negative_start", ["WRAP_FROM_END", "LEFT_OF_BEGINNING", "ERROR"]);
  return sliceKernel(site, (position: number | bigint, count: number | bigint = Infinity) => {
    const [start, length] = [Number(position), Number(count)];
    if (length < 0) throw dataError(`substring got the negative length ${length}`);
    if (start < 0 && negativeStart === "ERROR") throw dataError(`substring got the negative start ${start}`);
    if (start < 0 && negativeStart === "WRAP_FROM_END")
      return { from: beforeLast(-start), to: beforeLast(-start - length) };
    return { from: afterFirst(start - 1), to: afterFirst(start - 1 + length) };
  });
}

/** A negative count is the number of characters to leave out, here and in `right`. */
function left(count: number): Slice {
  return { from: START, to: count < 0 ? beforeLast(-count) : afterFirst(count) };
}

function right(count: number): Slice {
  return { from: count < 0 ? afterFirst(-count) : beforeLast(count), to: END };
}

function trim(characters: string = " "): Slice {
  const codes = Array.from(characters, encodeText).map((bytes) => codeOf(bytes, 0, bytes.length));
  const unwanted = new Set(codes);
  return {
    from(bytes, start, end) {
      let at = start;
      while (at < end) {
        const next = advance(bytes, at, end, 1);
        if (!unwanted.has(codeOf(bytes, at, next))) break;
        at = next;
      }
      return at;
    },
    to(bytes, start, end) {
      let at = end;
      while (at > start) {
        const previous = retreat(bytes, start, at, 1);
        if (!unwanted.has(codeOf(bytes, previous, at))) break;
        at = previous;
      }
      return at;
    },
  };
}

/** One character's bytes as one number. */
function codeOf(bytes: Uint8Array, start: number, end: number): number {
  let code = 0;
  for (let at = start; at < end; at++) code = (code << 8) | bytes[at];
  return code;
}

export const sliceFunctions: Record<string, ScalarFunction> = {
  substring,
  left: (site) => sliceKernel(site, left),
  right: (site) => sliceKernel(site, right),
  trim: (site) => sliceKernel(site, trim),
  ltrim: (site) => sliceKernel(site, (characters: string = " ") => ({ from: trim(characters).from, to: END })),
  rtrim: (site) => sliceKernel(site, (characters: string = " ") => ({ from: START, to: trim(characters).to })),
};
