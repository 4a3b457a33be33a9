import { describe, expect, test } from "vitest";
import { call, choice, failure, type Given, typed } from "../../support/call-function.ts";

const date = (text) => typed("date", text);
const time = (text) => typed("precision_time<6>", text);
const local = (text, precision = 6) => typed(`precision_timestamp<${precision}>`, text);
const instant = (text, precision = 6) => typed(`precision_timestamp_tz<${precision}>`, text);
const months = (text) => typed("interval_year", text);
const span = (text, precision = 6) => typed(`interval_day<${precision}>`, text);
const digits = (precision) => typed("i8", String(precision));
const NEW_YORK = "America/New_York";

function cases(name: string, rows: [Given[], string][]) {
  test.each(rows)(`${name} %#`, (args, expected) => {
    expect(call(name, args)).toBe(expected);
  });
}

describe("extract", () => {
  // 2021 began on a Friday, and 2020 on a Wednesday.
  test.each([
    ["ISO_YEAR", "2021-01-03", "2020"],
    ["US_YEAR", "2021-01-03", "2021"],
    ["US_YEAR", "2021-01-02", "2020"],
    ["YEAR", "-0044-03-15", "-44"],
    ["UNIX_TIME", "1969-12-31", "-86400"],
  ])("%s of %s", (component, day, expected) => {
    expect(call("extract", [choice(component), date(day)])).toBe(expected);
  });

  test.each([
    ["QUARTER", "2021-04-01", 2],
    ["MONTH", "2021-12-31", 12],
    ["DAY", "2020-02-29", 29],
    ["DAY_OF_YEAR", "2020-12-31", 366],
    ["MONDAY_DAY_OF_WEEK", "2021-01-03", 7],
    ["SUNDAY_DAY_OF_WEEK", "2021-01-03", 1],
    ["ISO_WEEK", "2021-01-03", 53],
    ["US_WEEK", "2021-01-03", 1],
    ["US_WEEK", "2019-12-29", 1],
    ["MONDAY_WEEK", "2020-01-05", 52],
    ["MONDAY_WEEK", "2020-01-06", 1],
    ["SUNDAY_WEEK", "2020-01-05", 1],
  ])("%s of %s, from one and from zero", (component, day, expected) => {
    expect(call("extract", [choice(component), choice("ONE"), date(day)])).toBe(String(expected));
    expect(call("extract", [choice(component), choice("ZERO"), date(day)])).toBe(String(expected - 1));
  });

  test("each part of a second counts from the next larger, also before 1970", () => {
    const value = instant("1969-12-31T23:59:58.123456789012Z", 12);
    const expected = {
      HOUR: 5,
      MINUTE: 29,
      SECOND: 58,
      MILLISECOND: 123,
      MICROSECOND: 456,
      NANOSECOND: 789,
      PICOSECOND: 12,
      SUBSECOND: 123_456,
      UNIX_TIME: -2,
      TIMEZONE_OFFSET: 19_800,
      YEAR: 1970,
    };
    for (const [component, part] of Object.entries(expected))
      expect(call("extract", [choice(component), value, "Asia/Kolkata"]), component).toBe(String(part));
  });

  cases("extract_boolean", [
    [[choice("IS_LEAP_YEAR"), date("1900-06-01")], "false"],
    [[choice("IS_LEAP_YEAR"), instant("2001-01-01T02:00Z"), NEW_YORK], "true"],
    [[choice("IS_DST"), instant("2021-03-14T06:59:59Z"), NEW_YORK], "false"],
    [[choice("IS_DST"), instant("2021-03-14T07:00Z"), NEW_YORK], "true"],
    [[choice("IS_DST"), instant("2021-01-01"), "Australia/Sydney"], "true"],
    [[choice("IS_DST"), instant("1960-07-01"), "Europe/London"], "true"],
    [[choice("IS_DST"), instant("2016-08-01"), "America/Caracas"], "false"],
  ]);
});

describe("arithmetic", () => {
  cases("add", [
    [[date("2020-01-31"), months("P1M")], "2020-02-29"],
    [[date("2020-01-31"), span("PT36H")], "2020-02-01T12:00:00"],
    [[local("1969-01-31T23:00"), months("P1M")], "1969-02-28T23:00:00"],
    [[local("2262-04-11T23:47:16.854775806", 9), span("PT0.000000001S", 9)], "2262-04-11T23:47:16.854775807"],
    [[instant("2021-02-20T12:00-05"), months("P1M"), NEW_YORK], "2021-03-20T16:00:00Z"],
    [[local("2021-01-30"), typed("interval_compound<9>", "P1M1DT1S")], "2021-03-01T00:00:01"],
    [[time("23:30"), span("PT1H")], "00:30:00"],
    [[date("2020-02-28"), 2], "2020-03-01"],
  ]);
  cases("subtract", [
    [[date("2020-02-29"), months("P1Y")], "2019-02-28"],
    [[date("2020-03-01"), date("2019-03-01")], "366"],
    [[local("2020-01-01"), local("2020-01-02T01:00")], "-P1DT1H"],
  ]);
  cases("add_intervals", [[[months("P1Y"), months("-P13M")], "-P1M"]]);
  cases("multiply", [
    [[-3, span("PT10H")], "-P1DT6H"],
    [[5, months("P5M")], "P2Y1M"],
  ]);
});

describe("time zones", () => {
  cases("assume_timezone", [
    [[local("2021-07-01T12:00:00.000000001", 9), NEW_YORK], "2021-07-01T16:00:00.000000001Z"],
    [[local("2021-03-14T02:30"), NEW_YORK], "2021-03-14T07:30:00Z"],
    [[local("2021-03-14T03:00"), NEW_YORK], "2021-03-14T07:00:00Z"],
    [[local("2021-11-07T01:30"), NEW_YORK], "2021-11-07T05:30:00Z"],
    [[local("2021-11-07T02:00"), NEW_YORK], "2021-11-07T07:00:00Z"],
    [[date("2021-01-01"), "Etc/GMT+1", digits(0)], "2021-01-01T01:00:00Z"],
  ]);
  cases("local_timestamp", [
    [[instant("2021-11-07T05:59:59.999999999Z", 9), NEW_YORK], "2021-11-07T01:59:59.999999999"],
    [[instant("2021-11-07T06:00Z"), NEW_YORK], "2021-11-07T01:00:00"],
    [[instant("0001-01-01T12:00Z"), NEW_YORK], "0001-01-01T07:03:58"],
    [[instant("+900000-07-01T12:00Z", 0), NEW_YORK], "+900000-07-01T08:00:00"],
    [[instant("2021-01-01"), "-09:30"], "2020-12-31T14:30:00"],
  ]);
});

describe("rounding", () => {
  const MODES = ["FLOOR", "CEIL", "ROUND_TIE_DOWN", "ROUND_TIE_UP"];
  const inEachMode = (name, value, ...rest) => MODES.map((mode) => call(name, [value, choice(mode), ...rest]));

  test("a tie goes as the mode says, also before the origin", () => {
    const rounded = inEachMode("round_temporal", time("09:45"), choice("MINUTE"), 20, time("10:15"));
    expect(rounded).toEqual(["09:35:00", "09:55:00", "09:35:00", "09:55:00"]);
  });

  test("an exact multiple stays", () => {
    const rounded = inEachMode("round_temporal", date("2021-01-15"), choice("WEEK"), 2, date("2021-01-01"));
    expect(rounded).toEqual(Array(4).fill("2021-01-15"));
  });

  test("months count from the origin's day", () => {
    const rounded = inEachMode("round_temporal", date("2021-03-30"), choice("MONTH"), 1, date("2020-12-31"));
    expect(rounded).toEqual(["2021-02-28", "2021-03-31", "2021-03-31", "2021-03-31"]);
  });

  test("the calendar's multiples start afresh with each origin unit", () => {
    const rounded = inEachMode("round_calendar", local("2021-05-05T22:30"), choice("HOUR"), choice("DAY"), 5);
    expect(rounded).toEqual(["2021-05-05T20:00:00", ...Array(3).fill("2021-05-06T00:00:00")]);
  });

  const hourly = (text, mode) => [instant(text), choice(mode), choice("HOUR"), choice("DAY"), 1, NEW_YORK];
  cases("round_calendar", [
    [[date("2021-08-20"), choice("FLOOR"), choice("MONTH"), choice("YEAR"), 3], "2021-07-01"],
    [[date("2021-01-08"), choice("FLOOR"), choice("DAY"), choice("SUNDAY_WEEK"), 7], "2021-01-03"],
    [[date("2021-01-08"), choice("FLOOR"), choice("DAY"), choice("ISO_WEEK"), 7], "2021-01-04"],
    [hourly("2021-11-07T01:30-05", "FLOOR"), "2021-11-07T06:00:00Z"],
    [hourly("2021-11-07T01:30-04", "CEIL"), "2021-11-07T06:00:00Z"],
    [hourly("2021-03-14T01:30-05", "CEIL"), "2021-03-14T07:00:00Z"],
  ]);
  cases("round_temporal", [
    [
      [instant("2021-03-14T12:00-04"), choice("FLOOR"), choice("DAY"), 1, NEW_YORK, instant("2020-07-01T00:00-04")],
      "2021-03-14T05:00:00Z",
    ],
    [
      [instant("2021-03-14T04:00-04"), choice("FLOOR"), choice("HOUR"), 6, NEW_YORK, instant("2020-07-01T00:00-04")],
      "2021-03-14T05:00:00Z",
    ],
  ]);
});

describe("formats", () => {
  cases("strftime", [
    [
      [local("2021-01-03T00:05:09.25"), "%a %A %b %B %C %d %e %g %G %I %j %k %p"],
      "Sun Sunday Jan January 20 03  3 20 2020 12 003  0 AM",
    ],
    [
      [local("2021-01-03T00:05:09.25"), "%u %w %U %W %V %y %s %S.%f %3f %%"],
      "7 0 01 00 53 21 1609632309 09.250000 250 %",
    ],
    [[date("0987-06-05"), "%F|%D|%-d|%_m|%^b|%Ey"], "0987-06-05|06/05/87|5| 6|JUN|87"],
    [[time("13:02:03"), "%r, %R"], "01:02:03 PM, 13:02"],
    [[instant("2021-07-01T02:00Z"), "%c %z %:z %Z", NEW_YORK], "Wed Jun 30 22:00:00 2021 -0400 -04:00 EDT"],
  ]);
  cases("strptime_date", [
    [["20200229", "%Y%m%d"], "2020-02-29"],
    [["monday,  3 SEP 68", "%A, %d %b %y"], "2068-09-03"],
    [["69 (60)", "%y (%j)"], "1969-03-01"],
    [["2020-W53-7", "%G-W%V-%u"], "2021-01-03"],
    [["2021 00 5", "%Y %U %w"], "2021-01-01"],
  ]);
  cases("strptime_time", [
    [["12:05 am", "%I:%M %p", digits(0)], "00:05:00"],
    [["23:59:59.123456789012", "%T", digits(12)], "23:59:59.123456789012"],
    [["07.5", "%S.%f", digits(3)], "00:00:07.5"],
  ]);
  cases("strptime_timestamp", [
    [["2021-07-01 12:00", "%F %R", digits(6)], "2021-07-01T12:00:00Z"],
    [["2021-07-01 12:00", "%F %R", NEW_YORK, digits(6)], "2021-07-01T16:00:00Z"],
    [["2021-07-01 12:00+0530", "%F %R%z", NEW_YORK, digits(6)], "2021-07-01T06:30:00Z"],
    [["2021-07-01 Asia/Tokyo", "%F %Z", digits(6)], "2021-06-30T15:00:00Z"],
    [["86400", "%s", NEW_YORK, digits(0)], "1970-01-02T00:00:00Z"],
  ]);
});

test.each<[string, Given[], string, RegExp]>([
  ["add", [local("2262-04-11", 9), span("P1D", 9)], "data", /out of the range of precision_timestamp<9>/],
  ["add", [date("2020-01-01"), 2 ** 31], "data", /out of the range of date/],
  ["multiply", [10_001, months("P1Y")], "data", /out of the range of interval_year/],
  ["multiply", [3_650_001, span("P1D")], "data", /out of the range of interval_day/],
  ["local_timestamp", [instant("2021-01-01"), "Mars/Olympus"], "data", /unknown time zone "Mars\/Olympus"/],
  [
    "round_temporal",
    [date("2021-01-01"), choice("CEIL"), choice("DAY"), 0, date("2021-01-01")],
    "data",
    /multiple of 0/,
  ],
  ["strptime_date", ["2021-02-29", "%F"], "data", /"2021-02-29" is no time/],
  ["strptime_date", ["2021-02-28x", "%F"], "data", /is no time/],
  ["strptime_date", ["2021 366", "%Y %j"], "data", /is no time/],
  ["strftime", [date("2021-01-01"), "%Q"], "data", /unknown conversion "%Q"/],
  ["make_date", [2021, 2, 29], "data", /no day 29/],
  ["date_part", ["yaer", date("2021-01-01")], "unsupported", /Did you mean "year"/],
  ["date_part", ["epoch", local("2021-01-01T00:00:00.5")], "unsupported", /between two seconds/],
])("%s refuses %#", (name, args, code, message) => {
  expect(() => call(name, args)).toThrow(failure(code, message));
});
