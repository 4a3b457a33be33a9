import { copyBytes } from "../../columns/bytes.ts";
import { withRoom } from "../../columns/growable.ts";
import { valueReader } from "../../columns/values.ts";
import type { Vector } from "../../columns/vector.ts";
import { isInteger } from "../../types/classes.ts";
import { formatDate } from "../../types/datetime-text.ts";
import { formatValue } from "../../types/format-value.ts";
import type { Type } from "../../types/type.ts";
import { MINUS, POINT, ZERO } from "./ascii.ts";

/** Writes one row's value of a column. */
export type CellWriter = (row: number) => void;

const encoder = new TextEncoder();

/** UTF-8 text that is being put together. */
export class TextSink {
  #bytes = new Uint8Array(1024);
  #length = 0;

  byte(byte: number): void {
    this.#reserve(1);
    this.#bytes[this.#length++] = byte;
  }

  copy(bytes: Uint8Array, start: number, end: number): void {
    this.#reserve(end - start);
    copyBytes(bytes, start, end, this.#bytes, this.#length);
    this.#length += end - start;
  }

  text(text: string): void {
    this.#reserve(3 * text.length);
    const bytes = this.#bytes;
    let seen = 0;
    for (let i = 0, at = this.#length; i < text.length; i++, at++) {
      seen |= text.charCodeAt(i);
      bytes[at] = text.charCodeAt(i);
    }
    this.#length += seen < 0x80 ? text.length : encoder.encodeInto(text, bytes.subarray(this.#length)).written;
  }

  /** A safe integer, with a point before its last `scale` digits. */
  decimal(unscaled: number, scale: number): void {
    if (unscaled < 0) this.byte(MINUS);
    let rest = Math.abs(unscaled);
    let digits = 1;
    for (let power = 10; power <= rest; power *= 10) digits++;
    const size = scale > 0 ? Math.max(digits, scale + 1) + 1 : digits;
    this.#reserve(size);
    const bytes = this.#bytes;
    const start = this.#length;
    this.#length += size;
    for (let at = this.#length - 1, point = scale > 0 ? at - scale : -1; at >= start; at--) {
      const next = at === point ? rest : Math.floor(rest / 10);
      bytes[at] = at === point ? POINT : ZERO + (rest - 10 * next);
      rest = next;
    }
  }

  /** All that was written since the last call. */
  take(): Uint8Array {
    const taken = this.#bytes.slice(0, this.#length);
    this.#length = 0;
    return taken;
  }

  #reserve(size: number): void {
    if (this.#length + size > this.#bytes.length) this.#bytes = withRoom(this.#bytes, this.#length + size);
  }
}

/** Writes values that are not null as `formatValue` spells them. */
export function plainWriter(vector: Vector, type: Type, sink: TextSink): CellWriter {
  if (vector.kind === "number") {
    const { values } = vector;
    const scale = type.kind === "decimal" ? type.scale : isInteger(type) ? 0 : -1;
    if (scale >= 0) return (row) => sink.decimal(values[row], scale);
    if (type.kind === "date") return (row) => sink.text(dateText(values[row]));
  }
  const read = valueReader(vector, type);
  return (row) => sink.text(formatValue(type, read(row)));
}

/** Most data keeps to a few years, so the latest text for each slot is nearly always the one. */
const RECENT_DATES = 4096;
const recentDays = new Float64Array(RECENT_DATES).fill(Number.NaN);
const recentTexts = new Array<string>(RECENT_DATES).fill("");

function dateText(days: number): string {
  const slot = days & (RECENT_DATES - 1);
  if (recentDays[slot] !== days) {
    recentDays[slot] = days;
    recentTexts[slot] = formatDate(days);
  }
  return recentTexts[slot];
}
