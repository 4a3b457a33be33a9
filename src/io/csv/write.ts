import { encodeText, plainBytes } from "../../columns/bytes.ts";
import type { Batch, BytesVector, Vector } from "../../columns/vector.ts";
import { isText } from "../../types/classes.ts";
import type { Field, Type } from "../../types/type.ts";
import type { BatchEncoder } from "../format.ts";
import { jsonWriter } from "../json/write.ts";
import { CR, LF, QUOTE, SPACE, TAB } from "../text/ascii.ts";
import { type CellWriter, plainWriter, TextSink } from "../text/sink.ts";

const APOSTROPHE = 0x27;
const FORMULA_STARTS: ReadonlySet<number> = new Set(encodeText("=+-@\t\r\n"));
const NOTHING = new Uint8Array(0);

/** A header and then the rows. A null is an empty cell and empty text is `""`; nested values are JSON. */
export function csvEncoder(fields: readonly Field[], delimiter: "," | "\t", escapeFormulas: boolean): BatchEncoder {
  const sink = new TextSink();
  const separator = delimiter.charCodeAt(0);
  const writeText = textWriter(delimiter, escapeFormulas, sink);
  // Readers tell the delimiter from the header, so it shows no other.
  const writeName = textWriter(",;\t|", escapeFormulas, sink);
  for (const [i, name] of fields.map((field) => encodeText(field.name)).entries()) {
    if (i > 0) sink.byte(separator);
    writeName(name, 0, name.length);
  }
  sink.byte(LF);
  // Readers skip a row without any mark in it, so a row of nulls gets a `""`: where it still means null, if possible.
  const markedColumn = Math.max(
    0,
    fields.findIndex(({ type }) => !isText(type)),
  );
  return {
    encode({ length, columns }: Batch): Uint8Array[] {
      const writers = columns.map((vector, i) => cellWriter(vector, fields[i].type, writeText, sink));
      const validities = columns.map((vector) => vector.valid);
      const mayBeAllNull = validities.every((valid) => valid !== undefined);
      for (let row = 0; row < length; row++) {
        const marked = mayBeAllNull && validities.every((valid) => valid?.[row] === 0) ? markedColumn : -1;
        for (let i = 0; i < writers.length; i++) {
          if (i > 0) sink.byte(separator);
          if (validities[i]?.[row] !== 0) writers[i](row);
          else if (i === marked) writeText(NOTHING, 0, 0);
        }
        sink.byte(LF);
      }
      return [sink.take()];
    },
    finish: () => [sink.take()],
  };
}

type TextWriter = (bytes: Uint8Array, start: number, end: number) => void;

function cellWriter(vector: Vector, type: Type, writeText: TextWriter, sink: TextSink): CellWriter {
  if (isText(type)) {
    const { bytes, starts, ends } = plainBytes(vector as BytesVector);
    return (row) => writeText(bytes, starts[row], ends[row]);
  }
  const isNested = type.kind === "struct" || type.kind === "list" || type.kind === "map";
  if (!isNested && type.kind !== "binary") return plainWriter(vector, type, sink);
  const scratch = new TextSink();
  const write = (isNested ? jsonWriter : plainWriter)(vector, type, scratch);
  return (row) => {
    write(row);
    const text = scratch.take();
    writeText(text, 0, text.length);
  };
}

function textWriter(delimiters: string, escapeFormulas: boolean, sink: TextSink): TextWriter {
  const needsQuotes = new Uint8Array(256);
  for (const byte of [...encodeText(delimiters), QUOTE, CR, LF]) needsQuotes[byte] = 1;
  return (bytes, start, end) => {
    const isFormula = escapeFormulas && end > start && FORMULA_STARTS.has(bytes[start]);
    // Empty text, or text of spaces alone, would pass for no text.
    const last = bytes[end - 1];
    let special = Number(isFormula || start === end || (bytes[start] <= SPACE && (last === SPACE || last === TAB)));
    for (let at = start; at < end; at++) special |= needsQuotes[bytes[at]];
    if (special === 0) return sink.copy(bytes, start, end);
    sink.byte(QUOTE);
    if (isFormula) sink.byte(APOSTROPHE);
    for (let at = start; at < end; at++) {
      if (bytes[at] === QUOTE) sink.byte(QUOTE);
      sink.byte(bytes[at]);
    }
    sink.byte(QUOTE);
  };
}
