import type { ExtensionName } from "../types/type.ts";

/** One overload of a declared function. */
export interface FunctionRef extends ExtensionName {
  /** The overload, as it follows the colon in a compound name: `i32_i32`. Absent while argument types are unknown. */
  readonly signature?: string;
}

export const STANDARD_URN_PREFIX = "extension:io.substrait:";

/** Whether this is the standard function of that name, and not a user's namesake. */
export function isStandard(fn: ExtensionName, name: string = fn.name): boolean {
  return fn.name === name && fn.urn.startsWith(STANDARD_URN_PREFIX);
}
