import type { Site } from "../rel/site.ts";

/** In these releases -1 meant all rows and a count of 0 was not written, so an unset count is LIMIT 0. */
const UNSET_IS_ZERO = { first: 47, last: 62 };

/** The integer count of an older plan's fetch. Undefined means all rows. */
export function integerCount(count: bigint | undefined, { path, reading }: Site): bigint | undefined {
  if (count !== undefined) return count === -1n ? undefined : count;
  const { release = 0 } = reading.producer;
  if (release < UNSET_IS_ZERO.first || release > UNSET_IS_ZERO.last) return undefined;
  reading.findings.notice("unset_count", `a fetch with no count returns no rows in release 0.${release}`, path);
  return 0n;
}
