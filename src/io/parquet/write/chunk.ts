import { gather, slice } from "../../../columns/gather.ts";
import type { BytesVector } from "../../../columns/vector.ts";
import { ByteSink } from "../../byte-sink.ts";
import { compressSnappy } from "../../codecs/snappy-compress.ts";
import { bitWidthOf } from "../encodings/bit-packing.ts";
import { encodeHybrid } from "../encodings/hybrid.ts";
import {
  type ChunkMetadata,
  Compression,
  Encoding,
  type PageHeader,
  PageType,
  Physical,
  pageHeader,
} from "../metadata.ts";
import { findDictionary } from "./dictionary.ts";
import { storedValues, writePlain } from "./plain.ts";
import type { Shredded } from "./shred.ts";
import { chunkStatistics } from "./statistics.ts";

const PAGE_ENTRIES = 32_768;
const PAGE_BYTES = 2 ** 20;

export interface EncodedChunk {
  readonly bytes: Uint8Array;
  readonly metadata: ChunkMetadata;
}

/** The pages of one leaf in one row group, to lie at byte `position` of the file. */
export function encodeChunk(shredded: Shredded, position: number): EncodedChunk {
  const { leaf, definitions, repetitions } = shredded;
  const stored = storedValues(shredded.values, shredded.type, leaf);
  const dictionary = leaf.physical === Physical.Boolean ? undefined : findDictionary(stored);
  const encoding = dictionary ? Encoding.RleDictionary : Encoding.Plain;
  const out = new ByteSink();
  let savedBytes = 0;

  const writePage = (header: Omit<PageHeader, `${string}Size`>, fill: (page: ByteSink) => void): void => {
    const page = new ByteSink();
    fill(page);
    const body = compressSnappy(page.finish());
    pageHeader.write(out, { ...header, uncompressedSize: page.length, compressedSize: body.length });
    out.append(body);
    savedBytes += page.length - body.length;
  };

  if (dictionary) {
    const details = { valueCount: dictionary.firstRows.length, encoding: Encoding.Plain };
    writePage({ type: PageType.Dictionary, dictionary: details }, (page) =>
      writePlain(page, gather(stored, dictionary.firstRows) as BytesVector, leaf),
    );
  }
  const dataPageOffset = position + out.length;
  for (const { from, to, firstValue, endValue } of pagesOf(shredded, dictionary ? undefined : stored)) {
    const data = {
      valueCount: to - from,
      encoding,
      definitionEncoding: Encoding.Rle,
      repetitionEncoding: Encoding.Rle,
    };
    writePage({ type: PageType.Data, data }, (page) => {
      writeLevels(page, repetitions.subarray(from, to), leaf.repetition);
      writeLevels(page, definitions.subarray(from, to), leaf.definition);
      if (dictionary) writeCodes(page, dictionary.codes.subarray(firstValue, endValue), dictionary.firstRows.length);
      else writePlain(page, slice(stored, firstValue, endValue) as BytesVector, leaf);
    });
  }
  const metadata = {
    physical: leaf.physical,
    encodings: dictionary ? [Encoding.Plain, Encoding.Rle, encoding] : [Encoding.Plain, Encoding.Rle],
    path: [...leaf.path],
    compression: Compression.Snappy,
    valueCount: definitions.length,
    uncompressedSize: out.length + savedBytes,
    compressedSize: out.length,
    dataPageOffset,
    dictionaryPageOffset: dictionary && position,
    statistics: chunkStatistics(shredded, stored, dictionary),
  };
  return { bytes: out.finish(), metadata };
}

interface PageRange {
  readonly from: number;
  readonly to: number;
  readonly firstValue: number;
  readonly endValue: number;
}

/** Cuts the entries into pages of whole rows. `plain` are the values, if their size counts. */
function pagesOf({ leaf, definitions, repetitions }: Shredded, plain: BytesVector | undefined): PageRange[] {
  const pages: PageRange[] = [];
  for (let to = 0, value = 0; to < definitions.length; ) {
    const from = to;
    const firstValue = value;
    for (
      let size = 0;
      to < definitions.length && (repetitions[to] > 0 || (to - from < PAGE_ENTRIES && size < PAGE_BYTES));
      to++
    ) {
      if (definitions[to] < leaf.definition) continue;
      if (plain) size += plain.ends[value] - plain.starts[value];
      value++;
    }
    pages.push({ from, to, firstValue, endValue: value });
  }
  return pages;
}

function writeLevels(page: ByteSink, levels: Uint8Array, max: number): void {
  if (max === 0) return;
  const encoded = new ByteSink();
  encodeHybrid(encoded, levels, bitWidthOf(max));
  page.integer(encoded.length, 4);
  page.append(encoded.finish());
}

function writeCodes(page: ByteSink, codes: Int32Array, entryCount: number): void {
  const width = Math.max(1, bitWidthOf(entryCount - 1));
  page.byte(width);
  encodeHybrid(page, codes, width);
}
