import type { Rel } from "../plan/rel.ts";
import { inputsOf, visitAllRels } from "../plan/traverse-rel.ts";
import { type Segments, through } from "./segment.ts";

export interface OperatorProfile {
  rows: number;
  /** Its own time, without its inputs'. */
  milliseconds: number;
}

/** Counts each relation's rows and time, by noting the clock whenever a chunk passes from one to the next. */
export class Profiler {
  readonly profiles = new Map<Rel, OperatorProfile>();
  private readonly parents = new Map<Rel, Rel>();
  private lastReading: number | undefined;

  constructor(root: Rel) {
    visitAllRels(root, (rel) => {
      this.profiles.set(rel, { rows: 0, milliseconds: 0 });
      for (const input of inputsOf(rel)) this.parents.set(input, rel);
    });
  }

  meter(rel: Rel, segments: Segments): Segments {
    const profile = this.profiles.get(rel);
    if (!profile) return segments;
    this.lastReading ??= performance.now();
    const parent = this.profiles.get(this.parents.get(rel) ?? rel) ?? profile;
    const charge = (payer: OperatorProfile): void => {
      const now = performance.now();
      payer.milliseconds += now - (this.lastReading ?? now);
      this.lastReading = now;
    };
    const metered = through(segments, {
      kind: "local",
      *stage(chunk) {
        profile.rows += chunk.length;
        charge(profile);
        yield chunk;
        charge(parent);
      },
    });
    return (async function* () {
      for await (const segment of metered) {
        charge(profile);
        yield segment;
      }
    })();
  }
}
