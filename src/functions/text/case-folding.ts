import type { BytesVector } from "../../columns/vector.ts";
import type { CallSite } from "../kernel.ts";
import { ASCII, recaseAscii, UNICODE } from "./letter-case.ts";

export type CaseSensitivity = "CASE_SENSITIVE" | "CASE_INSENSITIVE" | "CASE_INSENSITIVE_ASCII";

/** Makes equal what a comparison should take as equal. Every character keeps its position. */
export interface Folding {
  readonly text: (text: string) => string;
  /** Undefined where only `text` can do it. */
  readonly rows: (rows: BytesVector) => BytesVector | undefined;
}

const FOLDINGS: Record<CaseSensitivity, Folding> = {
  CASE_SENSITIVE: { text: (text) => text, rows: (rows) => rows },
  CASE_INSENSITIVE: {
    text: foldUnicode,
    rows: (rows) => recaseAscii(rows, "lower", true),
  },
  CASE_INSENSITIVE_ASCII: { text: ASCII.lower, rows: (rows) => recaseAscii(rows, "lower", false) },
};

export function caseSensitivityOf(site: CallSite): CaseSensitivity {
  return site.option("case_sensitivity", ["CASE_SENSITIVE", "CASE_INSENSITIVE", "CASE_INSENSITIVE_ASCII"]);
}

export function foldingOf(site: CallSite): Folding {
  return FOLDINGS[caseSensitivityOf(site)];
}

/** The way through upper case joins letters with two small forms, such as σ and ς. Turkish ı and İ are not i, though. */
function foldUnicode(text: string): string {
  return text.replace(/[^ıİ]+/g, (run) => UNICODE.lower(UNICODE.upper(run)));
}
