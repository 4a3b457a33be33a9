import { MONTH_NAMES } from "../../types/calendar.ts";
import { parseFraction } from "../../types/datetime-text.ts";
import { type FormatItem, parseFormat, WEEKDAY_NAMES } from "./time-format.ts";
import { PRECISION } from "./timeline.ts";

type NumberField =
  | "century"
  | "year"
  | "shortYear"
  | "isoYear"
  | "month"
  | "day"
  | "dayOfYear"
  | "weekday"
  | "sundayWeek"
  | "mondayWeek"
  | "isoWeek"
  | "hour"
  | "hourOnDial"
  | "halfOfDay"
  | "minute"
  | "second";

/** What a text said, as far as its format asked. */
export type TimeFields = Partial<Record<NumberField, number> & { picosecond: bigint; epoch: bigint; zone: string }>;

interface Scanner {
  /** Sticky. Its first group is what `read` gets. */
  readonly pattern: RegExp;
  /** Undefined if the value is out of range. */
  read(text: string): TimeFields | undefined;
}

function scanner(source: string, read: Scanner["read"]): Scanner {
  return { pattern: new RegExp(String.raw`\s*(${source})`, "iy"), read };
}

function numeric(field: NumberField, least: number, greatest: number): Scanner {
  const source = String.raw`${least < 0 ? "[+-]?" : ""}\d{1,${String(greatest).length}}`;
  return scanner(source, (text) =>
    Number(text) >= least && Number(text) <= greatest ? { [field]: Number(text) } : undefined,
  );
}

/** A name in full or by its first three letters. The first name stands for `first`. */
function named(field: NumberField, names: readonly string[], first: number): Scanner {
  const short = names.map((name) => name.slice(0, 3).toLowerCase());
  return scanner([...names, ...short].join("|"), (text) => ({
    [field]: first + short.indexOf(text.slice(0, 3).toLowerCase()),
  }));
}

/** By the letters that use them. A function, so that plans without strptime do not compile these patterns. */
function scanners(): Record<string, Scanner> {
  const byLetters = {
    aA: named("weekday", WEEKDAY_NAMES, 0),
    bB: named("month", MONTH_NAMES, 1),
    C: numeric("century", 0, 99),
    de: numeric("day", 1, 31),
    f: scanner(String.raw`\d+`, (text) => ({ picosecond: parseFraction(text, PRECISION) })),
    G: numeric("isoYear", -9999, 9999),
    Hk: numeric("hour", 0, 23),
    Il: numeric("hourOnDial", 1, 12),
    j: numeric("dayOfYear", 1, 366),
    m: numeric("month", 1, 12),
    M: numeric("minute", 0, 59),
    pP: named("halfOfDay", ["AM", "PM"], 0),
    s: scanner(String.raw`[+-]?\d{1,19}`, (text) => ({ epoch: BigInt(text) })),
    S: numeric("second", 0, 60),
    u: numeric("weekday", 1, 7),
    U: numeric("sundayWeek", 0, 53),
    V: numeric("isoWeek", 1, 53),
    w: numeric("weekday", 0, 6),
    W: numeric("mondayWeek", 0, 53),
    y: numeric("shortYear", 0, 99),
    Y: numeric("year", -9999, 9999),
    z: scanner(String.raw`Z|[+-]\d\d(?::?\d\d)?`, (zone) => ({ zone })),
    Z: scanner(String.raw`[a-z][\w/+-]*`, (zone) => ({ zone })),
  };
  return Object.fromEntries(
    Object.entries(byLetters).flatMap(([letters, shared]) => Array.from(letters, (letter) => [letter, shared])),
  );
}

/** Space in a format matches any amount of it, or none. */
function literal(text: string): Scanner {
  const source = text.replace(/[$()*+.?[\\\]^{|}]/g, "\\$&").replace(/\s+/g, String.raw`\s*`);
  return { pattern: new RegExp(`(${source})`, "y"), read: () => ({}) };
}

/** strptime(3) has no fractions, though results have a precision: `%S` takes one, unless the format goes on with a point. */
function takesFraction(item: FormatItem, next: FormatItem | undefined): boolean {
  return typeof item !== "string" && item.letter === "S" && !(typeof next === "string" && next.startsWith("."));
}

const FRACTION: Scanner = {
  pattern: /(\.\d+|)/y,
  read: (text) => (text ? { picosecond: parseFraction(text.slice(1), PRECISION) } : {}),
};

/** The result is undefined for a text that does not fit the format from start to end. */
export function timeScanner(format: string): (text: string) => TimeFields | undefined {
  const byLetter = scanners();
  const steps = parseFormat(format, byLetter).flatMap((item, i, items) => {
    const step = typeof item === "string" ? literal(item) : byLetter[item.letter];
    return takesFraction(item, items[i + 1]) ? [step, FRACTION] : step;
  });
  return (text) => {
    const fields: TimeFields = {};
    let at = 0;
    for (const { pattern, read } of steps) {
      pattern.lastIndex = at;
      const match = pattern.exec(text);
      const found = match && read(match[1]);
      if (!found) return undefined;
      Object.assign(fields, found);
      at = pattern.lastIndex;
    }
    return text.slice(at).trim() === "" ? fields : undefined;
  };
}
