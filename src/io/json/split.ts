import { CLOSE_BRACKET, COMMA, OPEN_BRACE, OPEN_BRACKET } from "../text/ascii.ts";
import { TextFault } from "../text/fault.ts";
import type { Block, Splitter } from "../text/text-file.ts";
import { Tape, UNFINISHED } from "./tape.ts";

export interface JsonRecords extends Block {
  readonly tape: Tape;
  /** The token of each record. */
  readonly records: readonly number[];
}

/** Where the text has got to: outside any array, or after an array's opening bracket, a record in it or a comma. */
type Place = "outside" | "opened" | "record" | "comma";

/** Splits one pass over a file into its records: objects that follow one another, or the items of an array. */
export function jsonSplitter(): Splitter<JsonRecords> {
  let place: Place = "outside";

  /** Takes one record or one mark between records, and gives the position after it. */
  function step(tape: Tape, at: number, records: number[]): number {
    const byte = tape.bytes[at];
    if (byte === OPEN_BRACE && place !== "record") {
      const token = tape.count;
      const end = tape.value(at, 0);
      if (end === UNFINISHED) return UNFINISHED;
      records.push(token);
      if (place !== "outside") place = "record";
      return end;
    }
    if (byte === OPEN_BRACKET && place === "outside") place = "opened";
    else if (byte === COMMA && place === "record") place = "comma";
    else if (byte === CLOSE_BRACKET && (place === "record" || place === "opened")) place = "outside";
    else if (place === "record") return tape.expected("a comma or ]", at);
    else
      throw new TextFault(
        tape.offset + at,
        "expected a JSON object",
        "Each row must be an object, in an array or one a line.",
      );
    return at + 1;
  }

  return (bytes, offset, last) => {
    const tape = new Tape(bytes, offset);
    const records: number[] = [];
    let consumed = tape.afterSpace(0);
    try {
      while (consumed < bytes.length) {
        const end = step(tape, consumed, records);
        if (end === UNFINISHED) break;
        consumed = tape.afterSpace(end);
      }
    } catch (fault) {
      if (!(fault instanceof TextFault)) throw fault;
      return { tape, records, offset, consumed, fault };
    }
    const isCutOff = last && (consumed < bytes.length || place !== "outside");
    const fault = isCutOff
      ? new TextFault(offset + consumed, "the JSON is cut off", "Copy or export the file again.")
      : undefined;
    return { tape, records, offset, consumed, fault };
  };
}
