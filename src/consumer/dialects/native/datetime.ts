import type { Argument, Expr, Literal } from "../../../plan/expr.ts";
import { castTo, literal } from "../../../plan/make-expr.ts";
import { ticksPerDay, ticksPerSecond } from "../../../types/calendar.ts";
import { simpleType } from "../../../types/type.ts";
import { builtIn, type CallDraft, literalValue, renamed, valueArguments } from "../../expr/call-draft.ts";
import { alias, each, fromEngines, type Translations, text } from "./translation.ts";

const DATE_PARTS = ["year", "quarter", "month", "day"];
const TIME_PARTS = ["hour", "minute"];

/** The parts that the standard counts as the engines do become `extract`. The rest need our `date_part`. */
function datePart(call: CallDraft, name: string, input: Expr | undefined): CallDraft | undefined {
  if (!input) return undefined;
  const part = name.toLowerCase();
  const { kind } = input.type;
  const isStandard =
    (DATE_PARTS.includes(part) && (kind === "date" || kind === "precision_timestamp" || kind === "unknown")) ||
    (TIME_PARTS.includes(part) && (kind === "precision_time" || kind === "precision_timestamp"));
  if (!isStandard) return renamed(call, "date_part", [text(part), input]);
  const enums = part === "year" || TIME_PARTS.includes(part) ? [part.toUpperCase()] : [part.toUpperCase(), "ONE"];
  return renamed(call, "extract", [...enums.map((value): Argument => ({ kind: "enum", value })), input]);
}

function partNamedByArgument(call: CallDraft): CallDraft | undefined {
  const [first, ...rest] = call.args;
  const name = first?.kind === "enum" ? first.value : literalValue(first);
  if (typeof name !== "string" || rest.length !== 1) return undefined;
  // Later versions of DuckDB's producer write the standard's names, in capitals.
  if (first.kind === "enum" && name !== name.toLowerCase()) return undefined;
  return datePart(call, name, valueArguments(call).at(-1));
}

/** DataFusion has one kind of interval. The standard adds the two halves of one separately. */
function shiftByInterval(call: CallDraft): Expr | undefined {
  const [start, interval] = valueArguments(call);
  if (call.args.length !== 2 || interval?.kind !== "literal" || interval.type.kind !== "interval_compound")
    return undefined;
  const { type } = start;
  if ((type.kind !== "date" && type.kind !== "precision_timestamp") || interval.value === null) return undefined;
  const [months, days, ticks] = interval.value as [number, number, bigint];
  const precision = type.kind === "precision_timestamp" ? type.precision : 6;
  const time = dayInterval(days, ticks, interval.type.precision, precision);
  if (!time || (type.kind === "date" && ticks !== 0n)) return undefined;
  const shifted =
    months === 0 ? start : builtIn(call, call.name, [start, literal(simpleType("interval_year"), months)]);
  return time.value === 0n ? shifted : castTo(builtIn(call, call.name, [shifted, time]), type);
}

/** Undefined if it cannot be had exactly in the precision `to`. */
function dayInterval(days: number, ticks: bigint, from: number, to: number): Literal | undefined {
  const [fromUnit, toUnit] = [ticksPerSecond(from), ticksPerSecond(to)];
  const total = BigInt(days) * ticksPerDay(to) + (ticks * toUnit) / fromUnit;
  const isExact = (ticks * toUnit) % fromUnit === 0n && total === BigInt.asIntN(64, total);
  return isExact ? literal({ kind: "interval_day", precision: to, nullable: false }, total) : undefined;
}

const NAMED_PARTS =
  "year quarter month day hour minute second millisecond microsecond decade century millennium week isoyear isodow dayofweek dayofyear dayofmonth weekday weekofyear epoch";

export const DATETIME_TRANSLATIONS: Translations = {
  ...each(NAMED_PARTS, (call) =>
    call.args.length === 1 ? datePart(call, call.name, valueArguments(call)[0]) : undefined,
  ),
  ...each("date_part datepart", partNamedByArgument),
  extract: fromEngines(partNamedByArgument),
  datetrunc: alias("date_trunc"),
  datediff: alias("date_diff"),
  add: shiftByInterval,
  // DuckDB writes a minus sign as a subtraction with one argument.
  subtract: (call) => (call.args.length === 1 ? renamed(call, "negate") : shiftByInterval(call)),
};
