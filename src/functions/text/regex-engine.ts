import type { RE2JS } from "re2js";
import { internalError } from "../../errors.ts";

let engine: typeof RE2JS | undefined;

/** Few plans need it, and importing it takes a tenth of the time that the command has to start. */
export async function loadRegexEngine(): Promise<void> {
  engine ??= (await import("re2js")).RE2JS;
}

export function regexEngine(): typeof RE2JS {
  if (!engine) throw internalError("a regular expression was used before preloadFunctions");
  return engine;
}
