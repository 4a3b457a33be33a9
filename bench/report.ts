import type { Query } from "./contestants/contestant.ts";
import type { Measurement } from "./contestants/process.ts";

export function printTable(title: string, header: readonly string[], rows: readonly (readonly string[])[]): void {
  const lines = [header, header.map((_, i) => (i === 0 ? "---" : "--:")), ...rows];
  const widths = header.map((_, i) => Math.max(...lines.map((line) => line[i].length)));
  const pad = (cell: string, i: number): string => (i === 0 ? cell.padEnd(widths[i]) : cell.padStart(widths[i]));
  console.log(`\n## ${title}\n\n${lines.map((line) => `| ${line.map(pad).join(" | ")} |`).join("\n")}`);
}

/** A row for each query and one for all, with each time also as a ratio to the first column's. */
export function printRace(
  title: string,
  labels: readonly string[],
  queries: readonly Query[],
  results: readonly Measurement[][],
): void {
  const cells = (measurements: readonly Measurement[]): string[] =>
    measurements.flatMap(({ milliseconds, peakBytes }, i) => [
      milliseconds.toFixed(0),
      ...(i > 0 ? [ratio(milliseconds, measurements[0].milliseconds)] : []),
      megabytes(peakBytes),
    ]);
  printTable(
    title,
    ["Query", ...labels.flatMap((label, i) => [`${label} ms`, ...(i > 0 ? ["ratio"] : []), "MB"])],
    [
      ...queries.map(({ name }, q) => [name, ...cells(results.map((result) => result[q]))]),
      ["total", ...cells(results.map(totalOf))],
    ],
  );
}

export function totalOf(measurements: readonly Measurement[]): Measurement {
  return {
    milliseconds: measurements.reduce((total, { milliseconds }) => total + milliseconds, 0),
    peakBytes: Math.max(...measurements.map(({ peakBytes }) => peakBytes)),
  };
}

export function ratio(value: number, base: number): string {
  return `${(value / base).toFixed(2)}x`;
}

export function megabytes(bytes: number): string {
  return (bytes / 2 ** 20).toFixed(0);
}

export function median(values: readonly number[]): number {
  return values.toSorted((a, b) => a - b)[values.length >> 1];
}
