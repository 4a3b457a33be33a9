import { allocateBytes, bytesFromOffsets, copyBytes } from "../../columns/bytes.ts";
import type { BytesVector } from "../../columns/vector.ts";
import type { CallSite, Kernel, ScalarFunction } from "../kernel.ts";
import { joinWithinLimit, MAX_TEXT_LENGTH } from "./size-limit.ts";
import { textRows } from "./text-vector.ts";

function joinPresent(parts: readonly (string | null)[], separator: string): string {
  return joinWithinLimit(
    parts.filter((part) => part !== null),
    separator,
  );
}

function concat(site: CallSite): Kernel {
  return {
    takesNulls: site.option("null_handling", ["IGNORE_NULLS", "ACCEPT_NULLS"]) === "IGNORE_NULLS",
    apply: (...parts: (string | null)[]) => joinPresent(parts, ""),
    batch: (args, length) =>
      concatRows(
        args.map((argument) => textRows(argument, length)),
        length,
      ),
  };
}

/** Nulls add nothing. Undefined if a row may be past the limit, which does not count bytes. */
function concatRows(parts: readonly BytesVector[], length: number): BytesVector | undefined {
  const offsets = new Int32Array(length + 1);
  let total = 0;
  for (let row = 0; row < length; row++) {
    let size = 0;
    for (const { starts, ends, valid } of parts) if (valid?.[row] !== 0) size += ends[row] - starts[row];
    if (size > MAX_TEXT_LENGTH) return undefined;
    total += size;
    offsets[row + 1] = total;
  }
  const joined = allocateBytes(total);
  const filled = offsets.slice();
  for (const { bytes, starts, ends, valid } of parts) {
    for (let row = 0; row < length; row++) {
      if (valid?.[row] === 0) continue;
      copyBytes(bytes, starts[row], ends[row], joined, filled[row]);
      filled[row] += ends[row] - starts[row];
    }
  }
  return bytesFromOffsets(joined, offsets);
}

export const concatFunctions: Record<string, ScalarFunction> = {
  concat,
  concat_ws: () => ({
    takesNulls: true,
    apply: (separator: string | null, ...parts: (string | null)[]) =>
      separator === null ? null : joinPresent(parts, separator),
  }),
};
