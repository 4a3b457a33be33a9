import type { Header } from "./anchors.ts";
import type { Guesses } from "./guesses.ts";
import { asFault } from "./problems.ts";
import { Reading, type ReadingOptions } from "./reading.ts";
import type { Decoded } from "./wire/decode.ts";

export interface Outcome<Result> {
  readonly reading: Reading;
  /** Absent if a fault ended the reading. */
  readonly result: Result | undefined;
}

/** Guesses that still change after this many readings contradict each other, and the last one's faults stand. */
const MAX_READINGS = 32;

/** Reads a message, again and again until its guesses hold. */
export function settle<Result>(
  { message, reportSkipped }: Decoded<Header>,
  options: ReadingOptions,
  first: Guesses,
  read: (reading: Reading) => Result,
): Outcome<Result> {
  let reading = new Reading(message, options, first);
  for (let readings = 1; ; readings++) {
    let result: Result | undefined;
    try {
      reportSkipped(reading.findings);
      reading.anchors.declareAll(message);
      result = read(reading);
    } catch (error) {
      reading.findings.record(asFault(error, "type_mismatch"));
    }
    const { revised, guesses, nodes } = reading;
    if (revised === guesses || readings === MAX_READINGS) return { reading, result };
    reading = new Reading(message, options, revised);
    reading.nodes = nodes;
  }
}

/** The result of a reading that found no fault. */
export function resultOf<Result>({ reading, result }: Outcome<Result>): Result {
  const { faults } = reading.findings;
  if (result === undefined || faults.length > 0) throw faults[0];
  return result;
}
