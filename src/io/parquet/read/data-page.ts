import type { Vector } from "../../../columns/vector.ts";
import { ByteCursor } from "../../byte-cursor.ts";
import { ByteSink } from "../../byte-sink.ts";
import type { Decompress } from "../../codecs/codecs.ts";
import { damaged } from "../../damage.ts";
import { bitWidthOf } from "../encodings/bit-packing.ts";
import { codesBelow, encodeHybrid, HybridDecoder } from "../encodings/hybrid.ts";
import { Encoding, type PageHeader } from "../metadata.ts";
import type { Leaf } from "../tree.ts";
import { type ValueReader, valueReader } from "./values.ts";

/** A page has an entry for each value, null and empty list. Levels that can only be 0 are not stored. */
export interface DataPage {
  readonly entryCount: number;
  readonly repetitions: HybridDecoder;
  readonly definitions: HybridDecoder;
  readonly values: ValueReader;
}

interface Sections {
  readonly repetitions: Uint8Array;
  readonly definitions: Uint8Array;
  readonly values: Uint8Array;
}

export function openDataPage(
  leaf: Leaf,
  header: PageHeader,
  body: Uint8Array,
  decompress: Decompress,
  dictionary: Vector | undefined,
): DataPage {
  const details = header.dataV2 ?? header.data;
  if (!details || details.valueCount < 0) throw damaged("a data page lacks a valid header");
  const sections =
    "definitionSize" in details
      ? sectionsOfV2(details, body, header.uncompressedSize, decompress)
      : sectionsOfV1(leaf, details, decompress(body, header.uncompressedSize));
  // A page of nulls may have no bytes at all for its values, not even their encoding's header.
  let values: ValueReader | undefined;
  return {
    entryCount: details.valueCount,
    repetitions: levelDecoder(sections.repetitions, leaf.repetition),
    definitions: levelDecoder(sections.definitions, leaf.definition),
    values(count, arena): Vector {
      values ??= valueReader(leaf, details.encoding, sections.values, dictionary);
      return values(count, arena);
    },
  };
}

function levelDecoder(bytes: Uint8Array, max: number): HybridDecoder {
  return new HybridDecoder(bytes, bitWidthOf(max), codesBelow(max + 1));
}

function sectionsOfV1(leaf: Leaf, details: NonNullable<PageHeader["data"]>, page: Uint8Array): Sections {
  const cursor = new ByteCursor(page, "a page");
  const levels = (max: number, encoding: number): Uint8Array => {
    if (max === 0) return cursor.take(0);
    if (encoding === Encoding.Rle) return cursor.take(cursor.uint32());
    if (encoding === Encoding.BitPacked) return repackLevels(cursor, details.valueCount, bitWidthOf(max));
    throw damaged(`a page has levels in encoding ${encoding}`);
  };
  const repetitions = levels(leaf.repetition, details.repetitionEncoding);
  return { repetitions, definitions: levels(leaf.definition, details.definitionEncoding), values: cursor.rest() };
}

/** Here only the values are compressed. */
function sectionsOfV2(
  details: NonNullable<PageHeader["dataV2"]>,
  body: Uint8Array,
  size: number,
  decompress: Decompress,
): Sections {
  const cursor = new ByteCursor(body, "a page");
  const repetitions = cursor.take(details.repetitionSize);
  const definitions = cursor.take(details.definitionSize);
  const valueSize = size - cursor.at;
  return {
    repetitions,
    definitions,
    values: details.isCompressed === false ? cursor.rest() : decompress(cursor.rest(), valueSize),
  };
}

/** The deprecated BIT_PACKED levels start from the highest bit of each byte. */
function repackLevels(cursor: ByteCursor, count: number, width: number): Uint8Array {
  const packed = cursor.take(Math.ceil((count * width) / 8));
  const levels = new Uint8Array(count);
  for (let i = 0, bit = 0; i < count; i++)
    for (let k = 0; k < width; k++, bit++) levels[i] = (levels[i] << 1) | ((packed[bit >>> 3] >> (7 - (bit & 7))) & 1);
  const sink = new ByteSink();
  encodeHybrid(sink, levels, width);
  return sink.finish();
}
