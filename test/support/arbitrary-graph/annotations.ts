import type { AdvancedExtension, Annotations, Computation, Hint } from "../../../src/plan/annotations.ts";
import type { Rel } from "../../../src/plan/rel.ts";
import { depthFirstNames } from "../../../src/types/depth-first-names.ts";
import type { Random } from "./random.ts";
import { arbitraryNames, arbitraryPayload } from "./types.ts";

export function maybeExtension(random: Random, times = 3): AdvancedExtension | undefined {
  const payload = () => arbitraryPayload(random);
  return random.maybe(
    () => ({ optimizations: random.several(1, 2, payload), enhancement: random.maybe(payload) }),
    times,
  );
}

/** What the wire has room for on this relation. */
export function arbitraryAnnotations(random: Random, rel: Rel): Annotations {
  if (rel.kind === "reference") return {};
  return {
    hint: random.maybe(() => arbitraryHint(random, rel)),
    extension: rel.kind === "extension" ? undefined : maybeExtension(random, 2),
    commonExtension: maybeExtension(random),
  };
}

function arbitraryHint(random: Random, rel: Rel): Hint {
  const computation = (i: number): Computation => ({
    id: i + 1,
    type: random.pick(["unspecified", "hashtable", "bloom_filter", "unknown"]),
    extension: maybeExtension(random),
  });
  return {
    alias: arbitraryNames(random, 1)[0],
    outputNames: random.maybe(() => arbitraryNames(random, depthFirstNames(rel.columns).length), 3),
    stats: random.maybe(() => ({ rowCount: random.below(1e6), recordSize: 12.5, extension: maybeExtension(random) })),
    constraint: random.maybe(() => ({ extension: maybeExtension(random, 1) }), 3),
    saved: random.maybe(() => random.several(1, 2, computation), 3),
    loaded: random.maybe(() => random.several(1, 2, computation), 3),
    extension: maybeExtension(random),
  };
}
