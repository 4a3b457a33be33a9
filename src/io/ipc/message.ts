// Message.fbs and the framing around a message, in both directions.
import type { ArrowSchema } from "../../columns/arrow/layout.ts";
import { viewOf } from "../../columns/fixed-width.ts";
import { unsupported } from "../../errors.ts";
import { ByteCursor } from "../byte-cursor.ts";
import type { CodecName } from "../codecs/codecs.ts";
import { damaged } from "../damage.ts";
import { integer, readFlatbuffer, type Slot, type Table, writeFlatbuffer } from "./flatbuffer.ts";
import { readSchema } from "./schema.ts";

export const FILE_MAGIC = "ARROW1";
export const HeaderKind = { Schema: 1, Dictionary: 2, Batch: 3 } as const;
export const Version = { V4: 3, V5: 4 } as const;
export const END_OF_STREAM: Uint8Array = Uint8Array.of(255, 255, 255, 255, 0, 0, 0, 0);
const CONTINUATION = 2 ** 32 - 1;
const CODECS: readonly CodecName[] = ["lz4-frame", "zstd"];

/** What the body of a batch holds, and where. Plain data. */
export interface BatchLayout {
  readonly version: number;
  readonly length: number;
  /** The length and null count of each array, parents before their children. */
  readonly nodes: readonly (readonly number[])[];
  /** The offset in the body and the size of each buffer. */
  readonly buffers: readonly (readonly number[])[];
  /** How many buffers of bytes each array of views has. */
  readonly variadicCounts: readonly number[];
  readonly codec: CodecName | undefined;
}

export type Message = { readonly bodySize: number } & (
  | { readonly kind: "schema"; readonly schema: ArrowSchema }
  | { readonly kind: "batch"; readonly layout: BatchLayout }
  | { readonly kind: "dictionary"; readonly layout: BatchLayout; readonly id: number; readonly isDelta: boolean }
);

/** Where a message's metadata lies, from its first eight bytes. Before 2019 there was no continuation mark. */
export function metadataRange(prefix: Uint8Array): { start: number; end: number } {
  const cursor = new ByteCursor(prefix, "a message");
  const first = cursor.uint32();
  const size = first === CONTINUATION ? cursor.uint32() : first;
  return { start: cursor.at, end: cursor.at + size };
}

export function decodeMessage(metadata: Uint8Array): Message {
  return readFlatbuffer(metadata, (message): Message => {
    const version = message.integer(0, 2);
    if (version < Version.V4 || version > Version.V5)
      throw unsupported(`Arrow metadata version ${version + 1}`, { hint: "Write the file again with pyarrow." });
    const kind = message.integer(1, 1);
    const header = message.table(2);
    const bodySize = message.integer(3, 8);
    if (!header || bodySize < 0) throw damaged("a message has no valid header");
    if (kind === HeaderKind.Schema) return { kind: "schema", schema: readSchema(header), bodySize };
    if (kind === HeaderKind.Batch) return { kind: "batch", layout: readLayout(header, version), bodySize };
    const batch = kind === HeaderKind.Dictionary && header.table(1);
    if (!batch) throw damaged("a message is neither a schema nor a batch");
    const layout = readLayout(batch, version);
    return { kind: "dictionary", layout, id: header.integer(0, 8), isDelta: header.integer(2, 1) !== 0, bodySize };
  });
}

function readLayout(batch: Table, version: number): BatchLayout {
  const compression = batch.table(3);
  const codec = compression && CODECS[compression.integer(0, 1)];
  if (compression && !codec)
    throw unsupported("this Arrow compression", { hint: "Write the file with LZ4 or Zstandard." });
  const length = batch.integer(0, 8);
  const nodes = batch.records(1, 2);
  // A count of rows may be answered from the length alone.
  if (length < 0 || (nodes.length > 0 && nodes[0][0] !== length))
    throw damaged(`a batch of ${length} rows is at odds with its columns`);
  return { version, length, nodes, buffers: batch.records(2, 2), variadicCounts: batch.records(4, 1).flat(), codec };
}

export function padded(size: number): number {
  return Math.ceil(size / 8) * 8;
}

/** A framed message, with room at its end for a body of `bodySize` bytes. */
export function encodeMessage(kind: number, header: readonly Slot[], bodySize: number): Uint8Array {
  const metadata = writeFlatbuffer([integer(2, Version.V5), integer(1, kind), header, integer(8, bodySize)]);
  const bytes = new Uint8Array(8 + padded(metadata.length) + bodySize);
  viewOf(bytes).setUint32(0, CONTINUATION, true);
  viewOf(bytes).setUint32(4, padded(metadata.length), true);
  bytes.set(metadata, 8);
  return bytes;
}
