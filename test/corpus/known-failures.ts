/**
 * The cases that are not right, and why. The list may only shrink: a case on it that comes out right fails the suite.
 * Each of these is mistaken: its answer is not what its plan says.
 */
export const KNOWN_FAILURES: ReadonlyMap<string, string> = new Map([
  ...cases("arithmetic/multiply", ["10"], "-13 * -10 is 130, which saturates to 127 and not to -128"),
  ...cases("arithmetic/shift_left", ["04"], "the answer is the number shifted by 16 bits, but the plan shifts it by 8"),
  ...["std_dev", "variance"].flatMap((name) => [
    ...cases(`arithmetic/${name}`, ["09", "10"], "the sample variance of -5, -3, -1, 1, 3, 5 is 14, not 15.17"),
    ...cases(`arithmetic/${name}`, ["24", "25"], "the sample variance of 1.1, 2.2, 3.3, 4.4, 5.5 is 3.025, not 3.03"),
    ...cases(`arithmetic/${name}`, ["28"], "the sample variance of 0, 25, 50, 75, 100 is 1562.5, not 1681.25"),
    ...cases(`arithmetic/${name}`, ["29"], "the population variance of 0, 25, 50, 75, 100 is 1250, not 1345"),
  ]),
  ...cases(
    "datetime/extract",
    ["07", "08"],
    "numbers a Sunday 7 in SUNDAY_DAY_OF_WEEK and 0 in MONDAY_DAY_OF_WEEK, but it is declared the first day of the one and the seventh of the other",
  ),
  ...cases(
    "datetime/extract",
    ["13", "14", "22", "23"],
    "includes the whole seconds, but MILLISECOND is declared to count from the last full second, and MICROSECOND from the last full millisecond",
  ),
  ...cases(
    "string/regexp_replace",
    ["28", "29", "34", "35", "38", "42"],
    "replaces only the first match, but occurrence 0, which is also the default, is declared to mean all",
  ),
]);

function cases(family: string, numbers: readonly string[], reason: string): [string, string][] {
  return numbers.map((number) => [`functions/${family}-${number}`, reason]);
}
