import { encodeText } from "../columns/bytes.ts";
import { splitBatch } from "../columns/gather.ts";
import { valuesOf } from "../columns/values.ts";
import type { Batch } from "../columns/vector.ts";
import { isNumeric } from "../types/classes.ts";
import { formatValue } from "../types/format-value.ts";
import type { Field } from "../types/type.ts";
import { escapeControls } from "./terminal-text.ts";

/** The first rows set the widths, so that a result of any size streams. */
const MEASURED_ROWS = 1000;
/** One long value should not push all others aside. It overflows instead: nothing is cut. */
const WIDEST_COLUMN = 80;

interface Cell {
  readonly text: string;
  readonly width: number;
}

/** Rows as aligned text, for people. */
export async function* tableText(fields: readonly Field[], batches: AsyncIterable<Batch>): AsyncGenerator<Uint8Array> {
  const header = await measure(fields.map((field) => field.name));
  let waiting: Cell[][] = [];
  let widths: number[] | undefined;
  let count = 0;
  const line = (cells: readonly Cell[], known: readonly number[]): string => {
    const padded = cells.map(({ text, width }, i) => {
      const padding = " ".repeat(Math.max(0, known[i] - width));
      return isNumeric(fields[i].type) ? padding + text : i < cells.length - 1 ? text + padding : text;
    });
    return `${padded.join(" | ")}\n`;
  };
  const flush = (): string => {
    const known = widths ?? widthsOf([header, ...waiting]);
    const top = widths ? "" : `${line(header, known)}${known.map((width) => "-".repeat(width)).join("-+-")}\n`;
    const text = top + waiting.map((cells) => line(cells, known)).join("");
    [widths, waiting] = [known, []];
    return text;
  };
  for await (const whole of batches) {
    for (const batch of splitBatch(whole, MEASURED_ROWS)) {
      waiting.push(...(await cellsOf(batch, fields)));
      count += batch.length;
      if (count >= MEASURED_ROWS) yield encodeText(flush());
    }
  }
  if (fields.length > 0 || count > 0) yield encodeText(`${flush()}(${count} ${count === 1 ? "row" : "rows"})\n`);
}

async function cellsOf({ length, columns }: Batch, fields: readonly Field[]): Promise<Cell[][]> {
  const cells = await Promise.all(
    fields.map(({ type }, i) =>
      measure(valuesOf(columns[i], type).map((value) => (value === null ? "NULL" : formatValue(type, value)))),
    ),
  );
  return Array.from({ length }, (_, row) => cells.map((column) => column[row]));
}

async function measure(values: readonly string[]): Promise<Cell[]> {
  const texts = values.map(escapeControls);
  const isPlain = (text: string): boolean => /^[ -\u02ff]*$/.test(text);
  const widthOf = texts.every(isPlain) ? undefined : (await import("string-width")).default;
  return texts.map((text) => ({ text, width: widthOf && !isPlain(text) ? widthOf(text) : text.length }));
}

function widthsOf(rows: readonly (readonly Cell[])[]): number[] {
  return rows[0].map((_, i) => Math.min(WIDEST_COLUMN, Math.max(1, ...rows.map((cells) => cells[i].width))));
}
