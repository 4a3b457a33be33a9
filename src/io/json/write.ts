import { decodeText, encodeText, plainBytes } from "../../columns/bytes.ts";
import {
  type Batch,
  type BytesVector,
  type ListVector,
  type NumberVector,
  type StructVector,
  structVector,
  type Vector,
} from "../../columns/vector.ts";
import { isFloat, isNumeric, isText, itemTypeOf } from "../../types/classes.ts";
import { uniqueNames } from "../../types/names.ts";
import type { Field, MapType, Type } from "../../types/type.ts";
import type { BatchEncoder } from "../format.ts";
import {
  BACKSLASH,
  CLOSE_BRACE,
  CLOSE_BRACKET,
  COLON,
  COMMA,
  LF,
  OPEN_BRACE,
  OPEN_BRACKET,
  QUOTE,
  SPACE,
} from "../text/ascii.ts";
import { type CellWriter, plainWriter, TextSink } from "../text/sink.ts";

/** An object for each row: one a line, or as the items of an array. */
export function jsonEncoder(fields: readonly Field[], asArray: boolean): BatchEncoder {
  const sink = new TextSink();
  let isFirst = true;
  return {
    encode({ length, columns }: Batch): Uint8Array[] {
      const writeRow = objectWriter(structVector(length, columns), fields, sink);
      for (let row = 0; row < length; row++, isFirst = false) {
        if (asArray) sink.text(isFirst ? "[\n" : ",\n");
        writeRow(row);
        if (!asArray) sink.byte(LF);
      }
      return [sink.take()];
    },
    finish: () => (asArray ? [encodeText(isFirst ? "[]\n" : "\n]\n")] : []),
  };
}

/** Numbers keep all their digits. What JSON has no form for, such as a date or NaN, is a string. */
export function jsonWriter(vector: Vector, type: Type, sink: TextSink): CellWriter {
  const write = presentWriter(vector, type, sink);
  const { valid } = vector;
  return valid ? (row) => (valid[row] === 1 ? write(row) : sink.text("null")) : write;
}

function presentWriter(vector: Vector, type: Type, sink: TextSink): CellWriter {
  if (isText(type)) return stringWriter(plainBytes(vector as BytesVector), sink);
  if (type.kind === "struct") return objectWriter(vector as StructVector, type.fields, sink);
  if (type.kind === "map" && isText(type.key)) return mapWriter(vector as ListVector, type, sink);
  if (vector.kind === "list") {
    const writeItem = jsonWriter(vector.items, itemTypeOf(type), sink);
    return sequenceWriter(vector, writeItem, OPEN_BRACKET, CLOSE_BRACKET, sink);
  }
  const bare = plainWriter(vector, type, sink);
  const inQuotes: CellWriter = (row) => {
    sink.byte(QUOTE);
    bare(row);
    sink.byte(QUOTE);
  };
  if (isFloat(type))
    return (row) => (Number.isFinite((vector as NumberVector).values[row]) ? bare(row) : inQuotes(row));
  return isNumeric(type) || type.kind === "boolean" ? bare : inQuotes;
}

function stringWriter({ bytes, starts, ends }: BytesVector, sink: TextSink): CellWriter {
  return (row) => {
    const end = ends[row];
    let at = starts[row];
    while (at < end && bytes[at] >= SPACE && bytes[at] !== QUOTE && bytes[at] !== BACKSLASH) at++;
    if (at < end) return sink.text(JSON.stringify(decodeText(bytes, starts[row], end)));
    sink.byte(QUOTE);
    sink.copy(bytes, starts[row], end);
    sink.byte(QUOTE);
  };
}

function objectWriter(vector: StructVector, fields: readonly Field[], sink: TextSink): CellWriter {
  const names = uniqueNames(fields.map(({ name }, i) => name || `f${i}`));
  const keys = names.map((name, i) => encodeText(`${i > 0 ? "," : ""}${JSON.stringify(name)}:`));
  const writers = fields.map(({ type }, i) => jsonWriter(vector.fields[i], type, sink));
  return (row) => {
    sink.byte(OPEN_BRACE);
    for (let i = 0; i < keys.length; i++) {
      sink.copy(keys[i], 0, keys[i].length);
      writers[i](row);
    }
    sink.byte(CLOSE_BRACE);
  };
}

function mapWriter(vector: ListVector, type: MapType, sink: TextSink): CellWriter {
  const entries = vector.items as StructVector;
  const writeKey = presentWriter(entries.fields[0], type.key, sink);
  const writeValue = jsonWriter(entries.fields[1], type.value, sink);
  const writeEntry: CellWriter = (entry) => {
    writeKey(entry);
    sink.byte(COLON);
    writeValue(entry);
  };
  return sequenceWriter(vector, writeEntry, OPEN_BRACE, CLOSE_BRACE, sink);
}

function sequenceWriter(
  { starts, ends }: ListVector,
  writeItem: CellWriter,
  opening: number,
  closing: number,
  sink: TextSink,
): CellWriter {
  return (row) => {
    sink.byte(opening);
    for (let item = starts[row]; item < ends[row]; item++) {
      if (item > starts[row]) sink.byte(COMMA);
      writeItem(item);
    }
    sink.byte(closing);
  };
}
