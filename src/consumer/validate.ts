import type { ReadOptions } from "../plan/read-options.ts";
import { readPlanMessage } from "./plan.ts";
import type { Problem } from "./problems.ts";
import { decode } from "./wire/decode.ts";

/** Every problem of a plan, binary if it is bytes and JSON if it is text. Throws if it cannot even be decoded. */
export function findProblems(input: Uint8Array | string, options: ReadOptions): Problem[] {
  const { reading } = readPlanMessage(decode("Plan", input, options.file), { ...options, thorough: true });
  // What is shared by anchor is read at each use, and shows its faults each time.
  const { problems } = reading.findings;
  return [...new Map(problems.map((problem) => [`${problem.path} ${problem.message}`, problem])).values()];
}
