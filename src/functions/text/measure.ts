import { encodeText } from "../../columns/bytes.ts";
import { type BytesVector, numberVector, type Vector } from "../../columns/vector.ts";
import type { Kernel, ScalarFunction } from "../kernel.ts";
import { countCharacters, isContinuation } from "./code-points.ts";
import { textRows } from "./text-vector.ts";

function characterCounts({ bytes, starts, ends, length }: BytesVector): Vector {
  const counts = new Int32Array(length);
  for (let row = 0; row < length; row++) {
    const end = ends[row];
    let count = end - starts[row];
    for (let at = starts[row]; at < end; at++) if (isContinuation(bytes[at])) count--;
    counts[row] = count;
  }
  return numberVector(counts);
}

function encodedLength(unitsPerByte: number): Kernel {
  return {
    apply: (text: string) => BigInt(encodeText(text).length * unitsPerByte),
    batch([text], length) {
      const { starts, ends } = textRows(text, length);
      const sizes = new Float64Array(length);
      for (let row = 0; row < length; row++) sizes[row] = (ends[row] - starts[row]) * unitsPerByte;
      return numberVector(sizes);
    },
  };
}

export const measureFunctions: Record<string, ScalarFunction> = {
  char_length: () => ({
    apply: (text: string) => BigInt(countCharacters(text)),
    batch: ([text], length) => characterCounts(textRows(text, length)),
  }),
  octet_length: () => encodedLength(1),
  bit_length: () => encodedLength(8),
};
