// Day intervals counted microseconds until release 0.54 gave them a precision, which some producers never set.

import { MICROSECONDS } from "../../types/build-type.ts";
import type { Reading } from "../reading.ts";

const FIRST_WITH_PRECISION = 54;
/** From here on a literal's precision has no presence on the wire, so that unset is 0. */
const FIRST_WITH_PLAIN_PRECISION = 98;

/** For a type that has no precision. */
export function intervalPrecision(path: string, { producer, findings }: Reading): number {
  if ((producer.release ?? 0) >= FIRST_WITH_PRECISION) {
    findings.tolerate("missing_precision", "an interval with no precision is taken to count microseconds", path);
  }
  return MICROSECONDS;
}

export function literalIntervalPrecision(subseconds: bigint, path: string, reading: Reading): number {
  const meansZero = (reading.producer.release ?? 0) >= FIRST_WITH_PLAIN_PRECISION && subseconds === 0n;
  return meansZero ? 0 : intervalPrecision(path, reading);
}
