import type { Problem } from "../../src/consumer/problems.ts";
import { internalError, SubstraitError } from "../../src/errors.ts";
import type { Finding } from "../protocol.ts";
import { type Locate, positionInYaml } from "./positions.ts";

/** The library's hints name the command's flags, which a page does not have. */
const PAGE_HINTS: readonly (readonly [flag: string, hint: string])[] = [
  ["--param", 'Give it one under "parameters" in the YAML.'],
  ["--allow-write", "The playground changes no table. Run the plan with the substrait command."],
  ["--memory-limit", "Run the plan with the substrait command, which can spill to disk."],
  ["--data", "Add the table's file."],
];

export function findingOfProblem({ path, hint, ...problem }: Problem, locate: Locate): Finding {
  return {
    ...problem,
    hint: PAGE_HINTS.find(([flag]) => hint?.includes(flag))?.[1] ?? hint,
    path: positionInYaml(path) ? undefined : path,
    position: locate(path),
  };
}

export function findingOfError(error: unknown, locate: Locate): Finding {
  const { code, reason, hint, path, location } = asOurs(error);
  const finding = findingOfProblem({ severity: "error", code, message: reason, hint, path }, locate);
  // An error in a data file has a line too, and names its file.
  if (location?.file !== undefined) return { ...finding, path: `${location.file}:${location.line}` };
  return location ? { ...finding, position: { line: location.line, column: location.column } } : finding;
}

function asOurs(error: unknown): SubstraitError {
  if (error instanceof SubstraitError) return error;
  const isUnreadable = error instanceof DOMException && ["NotReadableError", "NotFoundError"].includes(error.name);
  if (!isUnreadable) return internalError(String(error));
  return new SubstraitError("io", "a file was changed or moved after it was added", { hint: "Add it again." });
}
