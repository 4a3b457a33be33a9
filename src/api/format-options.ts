import { usageError } from "../errors.ts";
import { parseTarget } from "../producer/target.ts";

/** The options that only some formats have. */
export interface FormatOptions {
  readonly target?: string;
  readonly dialect?: string;
}

/** Refuses an option that would have no effect on this format. */
export function checkFormatOptions(format: string, { target, dialect }: FormatOptions): void {
  parseTarget(target);
  if (target !== undefined && format !== "binary" && format !== "json") {
    const hint = "Leave out the target, or write binary or JSON.";
    throw usageError(`${format.toUpperCase()} has no targets`, { hint });
  }
  if (dialect !== undefined && format !== "sql") {
    throw usageError("only SQL has dialects", { hint: "Leave out the dialect, or write SQL." });
  }
}
