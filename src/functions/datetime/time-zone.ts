import { dataError } from "../../errors.ts";
import { floorDivide, floorModulo, SECONDS_PER_DAY } from "../../types/calendar.ts";
import { parseOffset } from "../../types/datetime-text.ts";
import { quote } from "../../types/quote.ts";
import type { Value } from "../../types/value.ts";
import { DAY, SECOND } from "./timeline.ts";

/** Instants and offsets are in picoseconds. */
export interface TimeZone {
  /** How far its clocks are ahead of UTC. */
  offsetAt(instant: bigint): bigint;
  /** In English, such as `EST` or `Eastern Standard Time`; an offset where there is none. */
  nameAt(instant: bigint, style: "short" | "long"): string;
}

function fixedZone(offset: bigint, name: string): TimeZone {
  return { offsetAt: () => offset, nameAt: () => name };
}

const UTC = fixedZone(0n, "UTC");

/** More than there are zones. It and the next only bound the caches. */
const MOST_ZONES = 1000;
const MOST_DAYS = 50_000;
const zones = new Map<string, TimeZone>();

/** A zone of the IANA database, or an offset such as `+05:30`. Where a call has no such argument, UTC. */
export function timeZone(name?: Value): TimeZone {
  if (typeof name !== "string") return UTC;
  return cached(zones, name, MOST_ZONES, () => {
    const offset = parseOffset(name);
    return offset === undefined ? ianaZone(name) : fixedZone(BigInt(offset) * SECOND, name);
  });
}

export function toLocal(zone: TimeZone, instant: bigint): bigint {
  return instant + zone.offsetAt(instant);
}

/** A time that the clocks showed twice is its first. One that they skipped moves on by the length of the gap. */
export function toInstant(zone: TimeZone, local: bigint): bigint {
  const [before, after] = [zone.offsetAt(local - DAY), zone.offsetAt(local + DAY)];
  const fits = (offset: bigint): boolean => zone.offsetAt(local - offset) === offset;
  return local - (before !== after && !fits(before) && fits(after) ? after : before);
}

const MONTHS_OF_A_YEAR = Array.from({ length: 12 }, (_, i) => BigInt(i + 1) * 30n * DAY);

/** Intl tells it only through names. Where a zone has none, it is a rise that began and will end within a year. */
export function isDaylightSaving(zone: TimeZone, instant: bigint): boolean {
  const name = zone.nameAt(instant, "long");
  if (/Daylight|Summer/.test(name)) return true;
  const offset = zone.offsetAt(instant);
  const isLower = (sign: bigint): boolean =>
    MONTHS_OF_A_YEAR.some((span) => zone.offsetAt(instant + sign * span) < offset);
  return isLower(-1n) && isLower(1n);
}

function ianaZone(name: string): TimeZone {
  const [offsets, short, long] = (["longOffset", "short", "long"] as const).map((style) => zoneNamer(name, style));
  const lookUp = (seconds: number): bigint => BigInt(parseOffset(offsets(seconds).slice(3) || "Z") as number) * SECOND;
  const midnights = new Map<number, bigint>();
  const atMidnight = (day: number): bigint => cached(midnights, day, MOST_DAYS, () => lookUp(day * SECONDS_PER_DAY));
  return {
    offsetAt(instant) {
      // Intl is slow, so it is asked about a single second only on a day on which the offset changes.
      const seconds = secondsForIntl(instant);
      const day = Math.floor(seconds / SECONDS_PER_DAY);
      return atMidnight(day) === atMidnight(day + 1) ? atMidnight(day) : lookUp(seconds);
    },
    nameAt: (instant, style) => (style === "short" ? short : long)(secondsForIntl(instant)),
  };
}

function zoneNamer(name: string, style: Intl.DateTimeFormatOptions["timeZoneName"]): (seconds: number) => string {
  let format: Intl.DateTimeFormat;
  try {
    format = new Intl.DateTimeFormat("en-US", { timeZone: name, timeZoneName: style });
  } catch (cause) {
    throw dataError(`unknown time zone ${quote(name)}`, { hint: "Use an IANA name, such as Europe/Paris.", cause });
  }
  return (seconds) => format.formatToParts(seconds * 1000).find((part) => part.type === "timeZoneName")?.value ?? "";
}

/** 400 years, after which dates and weekdays repeat. */
const ERA = 146_097n * DAY;

/** Intl reaches only so far. No zone changed before 1570, and from 2370 on each just repeats its rule. */
function secondsForIntl(instant: bigint): number {
  const near = instant < -ERA ? -ERA : instant > ERA ? ERA + floorModulo(instant, ERA) : instant;
  return Number(floorDivide(near, SECOND));
}

function cached<Key, Item>(cache: Map<Key, Item>, key: Key, capacity: number, make: () => Item): Item {
  const known = cache.get(key);
  if (known !== undefined) return known;
  if (cache.size >= capacity) cache.clear();
  const made = make();
  cache.set(key, made);
  return made;
}
