// Telling titles, the header and data apart, from the texts of a file's first rows.
import { encodeText } from "../../columns/bytes.ts";
import { isNumeric } from "../../types/classes.ts";
import { ANY_READING, Guess } from "../text/guess.ts";

type Row = readonly string[];

const MOST_TITLE_ROWS = 20;
const YEAR = /^(?:19|20)\d\d$/;

export function filledCount(row: Row): number {
  return row.filter((text) => text.trim() !== "").length;
}

/**
 * The position of the header among the rows. Rows above it are titles only if they are clearly no table: they are
 * mostly empty, and the header is all words, with an empty row above it or numbers or dates below it.
 */
export function findHeader(rows: readonly Row[]): number {
  const first = rows.findIndex((row) => filledCount(row) > 0);
  for (let at = first + 1, widest = 0; first >= 0 && at < Math.min(rows.length, MOST_TITLE_ROWS); at++) {
    widest = Math.max(widest, filledCount(rows[at - 1]));
    const filled = filledCount(rows[at]);
    const isWider = filled >= 2 * widest || (filled > widest && rows[first].length < rows[at].length);
    const following = rows.find((row, i) => i > at && filledCount(row) > 0) ?? [];
    if (!isWider || filledCount(following) > Math.min(rows[at].length, 2 * filled - 1)) continue;
    const isSetApart = filledCount(rows[at - 1]) === 0 || columnKinds(rows.slice(at + 1)).some(isValueKind);
    return isSetApart && !columnKinds([rows[at]]).some(isValueKind) ? at : first;
  }
  return first;
}

/** Whether the first row has numbers or dates just where the others have them. */
export function looksLikeData(first: Row, rest: readonly Row[]): boolean {
  const [above, below] = [columnKinds([first]), columnKinds(rest)];
  const values = first.filter((_, i) => isValueKind(above[i]));
  const fits = above.every((kind, i) => kind === below[i] || kind === "unknown" || below[i] === "unknown");
  return fits && !areLabels(values);
}

/** Whether a row has words only where all the others have numbers, and nothing elsewhere: `,,kg,EUR`. */
export function looksLikeUnits(row: Row, rest: readonly Row[]): boolean {
  const [own, below] = [columnKinds([row]), columnKinds(rest)];
  const isUnit = (kind: string, i: number): boolean => kind === "string" && below[i] === "number";
  return own.includes("unknown") && own.some(isUnit) && own.every((kind, i) => kind === "unknown" || isUnit(kind, i));
}

/** Whether a row begins with "Total" where the one before it has a number or a date. */
export function looksLikeTotals(row: Row, previous: Row): boolean {
  return /^(?:grand )?totals?:?$/i.test(row[0].trim()) && isValueKind(columnKinds([previous])[0]);
}

/** Years are common as the names of columns, and so is counting from 0. */
function areLabels(values: Row): boolean {
  return values.every((text) => YEAR.test(text.trim())) || values.every((text, i) => text === String(i));
}

function isValueKind(kind: string): boolean {
  return kind !== "string" && kind !== "unknown";
}

function columnKinds(rows: readonly Row[]): string[] {
  const width = rows.reduce((widest, row) => Math.max(widest, row.length), 0);
  return Array.from({ length: width }, (_, column) => {
    const guess = new Guess(ANY_READING);
    for (const row of rows) {
      const bytes = encodeText(row[column] ?? "");
      guess.add(bytes, 0, bytes.length);
    }
    const type = guess.type(guess.decimalMark);
    return isNumeric(type) ? "number" : type.kind;
  });
}
