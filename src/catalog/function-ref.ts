import { BUILT_IN_EXTENSIONS } from "../gen/catalog.ts";
import type { ExtensionName } from "../types/type.ts";

/** One overload of a declared function. */
export interface FunctionRef extends ExtensionName {
  /** The overload, as it follows the colon in a compound name: `i32_i32`. Absent while argument types are unknown. */
  readonly signature?: string;
}

export const STANDARD_URN_PREFIX = "extension:io.substrait:";

/** Our own extension, for what producers need and the standard lacks. */
export const COMPAT_URN = "extension:substrait-ts:functions_compat";

const BUILT_IN_URNS = new Set(BUILT_IN_EXTENSIONS.map(({ urn }) => urn));

/** Whether an extension is one of the standard ones, or our own. */
export function isBuiltIn(urn: string): boolean {
  return BUILT_IN_URNS.has(urn);
}

/** Whether this is the built-in function of that name, and not a user's namesake. */
export function isStandard(fn: ExtensionName, name: string = fn.name): boolean {
  return fn.name === name && isBuiltIn(fn.urn);
}
