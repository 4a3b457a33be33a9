// substrait-python counted the query around a subquery as 0 steps out, where the specification counts it as 1.
import type { Reading } from "../reading.ts";

export function stepsOut(written: number, path: string, reading: Reading): number {
  if (reading.guesses.stepsFromZero) {
    reading.findings.tolerate("steps_out_from_zero", "outer references are taken to count their steps from 0", path);
    return written + 1;
  }
  if (written === 0) reading.revise({ stepsFromZero: true });
  return written;
}
