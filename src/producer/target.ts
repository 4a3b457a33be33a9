import { usageError } from "../errors.ts";
import { type Form, NEWEST_RELEASE, OLDEST_RELEASE, spanOf } from "./releases.ts";

/** The release of the specification that a plan is written for. */
export interface Target {
  readonly minor: number;
  readonly patch: number;
  /** Whether the caller named the release. If not, the plan also speaks to readers a few releases behind. */
  readonly named: boolean;
  readonly isDataFusion?: boolean;
}

export function parseTarget(version: string | undefined): Target {
  if (version === undefined || version === "datafusion") {
    return { minor: NEWEST_RELEASE, patch: 0, named: false, isDataFusion: version !== undefined };
  }
  const [, minor, patch = "0"] = /^v?0\.(\d+)(?:\.(\d{1,4}))?$/.exec(version) ?? [];
  if (typeof version === "string" && Number(minor) >= OLDEST_RELEASE && Number(minor) <= NEWEST_RELEASE) {
    return { minor: Number(minor), patch: Number(patch), named: true };
  }
  throw usageError(`cannot write plans for the target ${JSON.stringify(version)}`, {
    hint: `Name a release of Substrait from "0.${OLDEST_RELEASE}" to "0.${NEWEST_RELEASE}", or "datafusion".`,
  });
}

export function has({ minor }: Target, form: Form): boolean {
  const { first, last } = spanOf(form);
  return first <= minor && minor <= last;
}
