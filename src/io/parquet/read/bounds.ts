import { valuesOf } from "../../../columns/values.ts";
import { bytesVector, numberVector, type Vector } from "../../../columns/vector.ts";
import { isFloat, isText } from "../../../types/classes.ts";
import type { Value } from "../../../types/value.ts";
import { type FileMetadata, Physical, type Statistics } from "../metadata.ts";
import type { Leaf } from "../tree.ts";
import { fromByteArrays, fromFixedWidth } from "./convert.ts";

export interface Bounds {
  readonly min?: Value;
  readonly max?: Value;
}

/** The bounds of a chunk's values in our order, as far as its statistics can be trusted to give them. */
export function boundsOf(leaf: Leaf, statistics: Statistics | undefined, footer: FileMetadata): Bounds {
  const { type, physical } = leaf;
  if (!statistics || physical === Physical.Int96 || type.kind === "interval_compound" || type.kind === "user_defined")
    return {};
  const isBytes = physical === Physical.Bytes || physical === Physical.FixedBytes;
  const isSigned = !isBytes && !type.kind.startsWith("u");
  const order = footer.columnOrders?.[leaf.index];
  if (order ? !(order.byType || order.ieee754) : !isSigned) return {};
  // Before it took Arrow's version numbers, this writer compared decimals wrongly.
  if (isBytes && type.kind === "decimal" && footer.createdBy?.startsWith("parquet-cpp version")) return {};
  const min = decodeBound(leaf, statistics.min ?? (isSigned ? statistics.signedMin : undefined));
  const max = decodeBound(leaf, statistics.max ?? (isSigned ? statistics.signedMax : undefined));
  if (!isFloat(type)) return { min, max };
  if (Number.isNaN(min) || Number.isNaN(max)) return {};
  // Writers leave NaN out, and for us it is the greatest number.
  return { min, max: statistics.nanCount === 0 ? max : undefined };
}

function decodeBound(leaf: Leaf, bytes: Uint8Array | undefined): Value | undefined {
  const vector = bytes && boundVector(leaf, bytes);
  if (!vector) return undefined;
  const [value] = valuesOf(vector, leaf.type);
  // A bound that was cut inside a character no longer sorts where it did.
  return isText(leaf.type) && (value as string).includes("\ufffd") ? undefined : value;
}

function boundVector(leaf: Leaf, bytes: Uint8Array): Vector | undefined {
  if (leaf.physical === Physical.Boolean)
    return bytes.length === 1 ? numberVector(Int32Array.of(bytes[0] & 1)) : undefined;
  if (leaf.physical === Physical.Bytes)
    return fromByteArrays(leaf, bytesVector(bytes, Int32Array.of(0), Int32Array.of(bytes.length)));
  return bytes.length === leaf.width ? fromFixedWidth(leaf, bytes) : undefined;
}
