/** The cases that are not right, and why. The list may only shrink: a case on it that comes out right fails the suite. */
const GROUPS: readonly { readonly cases: readonly string[]; readonly reason: string }[] = [];

export const KNOWN_FAILURES: ReadonlyMap<string, string> = new Map(
  GROUPS.flatMap(({ cases, reason }) => cases.map((name) => [name, reason] as const)),
);
