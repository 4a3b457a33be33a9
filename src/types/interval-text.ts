// Intervals as ISO 8601 durations, such as `P1Y2M` or `-P3DT4.5S`. Where their signs differ, each part has its own.
import { ticksPerSecond } from "./calendar.ts";
import { formatFraction, parseFraction } from "./datetime-text.ts";

export interface Interval {
  readonly months: bigint;
  readonly days: bigint;
  readonly ticks: bigint;
}

const COUNT = String.raw`([+-]?\d{1,20})`;
const DURATION = new RegExp(
  `^([+-]?)P(?!$)(?:${COUNT}Y)?(?:${COUNT}M)?(?:${COUNT}W)?(?:${COUNT}D)?` +
    String.raw`(?:T(?!$)(?:${COUNT}H)?(?:${COUNT}M)?(?:${COUNT}(?:[.,](\d+))?S)?)?$`,
  "i",
);

/** `zero` is the text for an interval of no length. */
export function formatInterval({ months, days, ticks }: Interval, precision: number, zero = "PT0S"): string {
  if (months <= 0n && days <= 0n && ticks <= 0n) {
    if (months + days + ticks === 0n) return zero;
    return `-${formatInterval({ months: -months, days: -days, ticks: -ticks }, precision)}`;
  }
  const date = part(months / 12n, "Y") + part(months % 12n, "M") + part(days, "D");
  return `P${date}${ticks === 0n ? "" : `T${formatClock(ticks, precision)}`}`;
}

function formatClock(ticks: bigint, precision: number): string {
  const minutes = ticks / (60n * ticksPerSecond(precision));
  const rest = (ticks < 0n ? -ticks : ticks) % (60n * ticksPerSecond(precision));
  const seconds = `${ticks < 0n ? "-" : ""}${rest / ticksPerSecond(precision)}${formatFraction(rest, precision)}S`;
  return part(minutes / 60n, "H") + part(minutes % 60n, "M") + (rest === 0n ? "" : seconds);
}

function part(count: bigint, designator: string): string {
  return count === 0n ? "" : `${count}${designator}`;
}

export function parseInterval(text: string, precision: number): Interval | undefined {
  const match = DURATION.exec(text);
  if (!match) return undefined;
  const [years, months, weeks, days, hours, minutes, seconds] = match.slice(2, 9).map((count) => BigInt(count ?? 0));
  const fraction = parseFraction(match[9] ?? "", precision) * (match[8]?.startsWith("-") ? -1n : 1n);
  const sign = match[1] === "-" ? -1n : 1n;
  return {
    months: sign * (years * 12n + months),
    days: sign * (weeks * 7n + days),
    ticks: sign * ((hours * 3600n + minutes * 60n + seconds) * ticksPerSecond(precision) + fraction),
  };
}
