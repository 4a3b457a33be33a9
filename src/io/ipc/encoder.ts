import { type ArrowData, TypeId } from "../../columns/arrow/layout.ts";
import { arrowColumns } from "../../columns/arrow/to-arrow-data.ts";
import { arrowFields } from "../../columns/arrow/to-arrow-type.ts";
import { encodeText } from "../../columns/bytes.ts";
import { bytesOf } from "../../columns/fixed-width.ts";
import type { Batch } from "../../columns/vector.ts";
import type { BatchEncoder, TableSchema } from "../format.ts";
import { integer, writeFlatbuffer } from "./flatbuffer.ts";
import { END_OF_STREAM, encodeMessage, FILE_MAGIC, HeaderKind, padded, Version } from "./message.ts";
import { schemaSlots } from "./schema.ts";

/** A file is a stream between the magic and a footer that says where its batches are. */
export function ipcEncoder({ fields, metadata }: TableSchema, form: "file" | "stream"): BatchEncoder {
  const stored = arrowFields(fields);
  const schema = schemaSlots({ fields: stored, metadata });
  const opening = [
    ...(form === "file" ? [encodeText(`${FILE_MAGIC}\0\0`)] : []),
    encodeMessage(HeaderKind.Schema, schema, 0),
  ];
  let position = opening.reduce((size, chunk) => size + chunk.length, 0);
  const blocks: number[][] = [];
  return {
    encode(batch: Batch): Uint8Array[] {
      if (batch.length === 0) return [];
      const { bytes, bodySize } = encodeBatch(batch.length, arrowColumns(batch, fields, stored));
      if (form === "file") blocks.push([position, bytes.length - bodySize, bodySize]);
      position += bytes.length;
      return [...opening.splice(0), bytes];
    },
    finish(): Uint8Array[] {
      if (form === "stream") return [...opening, END_OF_STREAM.slice()];
      const footer = writeFlatbuffer([integer(2, Version.V5), schema, { records: [] }, { records: blocks }]);
      return [...opening, END_OF_STREAM.slice(), footer, bytesOf(Int32Array.of(footer.length)), encodeText(FILE_MAGIC)];
    },
  };
}

function encodeBatch(length: number, columns: readonly ArrowData[]): { bytes: Uint8Array; bodySize: number } {
  const arrays = columns.flatMap(withDescendants);
  const buffers = arrays.flatMap(buffersOf);
  const ranges: number[][] = [];
  let bodySize = 0;
  for (const buffer of buffers) {
    ranges.push([bodySize, buffer.length]);
    bodySize += padded(buffer.length);
  }
  const nodes = arrays.map((data) => [data.length, data.nullCount]);
  const bytes = encodeMessage(
    HeaderKind.Batch,
    [integer(8, length), { records: nodes }, { records: ranges }],
    bodySize,
  );
  for (const [i, buffer] of buffers.entries()) bytes.set(buffer, bytes.length - bodySize + ranges[i][0]);
  return { bytes, bodySize };
}

function withDescendants(data: ArrowData): ArrowData[] {
  return [data, ...data.children.flatMap(withDescendants)];
}

function buffersOf({ type, nullBitmap = new Uint8Array(0), valueOffsets, values }: ArrowData): Uint8Array[] {
  if (type.typeId === TypeId.Null) return [];
  return [nullBitmap, valueOffsets, values].flatMap((buffer) => (buffer ? [bytesOf(buffer)] : []));
}
