import type { PlanRel } from "../gen/proto/substrait/plan_pb.ts";
import type { Tree } from "../plan/graph.ts";
import { makeRel } from "../plan/make-rel.ts";
import type { Rel } from "../plan/rel.ts";
import { nameOutput } from "./names.ts";
import { Fault } from "./problems.ts";
import type { Reading } from "./reading.ts";
import { readRel } from "./rel/read-rel.ts";
import type { Scope } from "./scope.ts";

/** The trees of a plan. Each is read when it is first needed, since a reference may point ahead. */
export class Trees {
  private readonly known = new Map<number, { readonly tree: Tree; readonly height: number }>();
  private readonly copied = new Set<number>();
  private readonly messages: readonly PlanRel[];
  private readonly reading: Reading;
  /** The tree that is being read for itself, not as a copy. */
  private current = -1;

  constructor(messages: readonly PlanRel[], reading: Reading) {
    this.messages = messages;
    this.reading = reading;
  }

  /** All but the correlated ones, of which each use has its own copy. */
  readAll(): Tree[] {
    const { correlatedTrees } = this.reading.guesses;
    const ordinals = [...this.messages.keys()];
    const trees = ordinals.filter((i) => !correlatedTrees.has(i)).map((i) => this.tree(i, `relations[${i}]`));
    // One that nothing uses has no row to refer to: reading it reports that.
    for (const i of correlatedTrees) if (!this.copied.has(i)) this.tree(i, `relations[${i}]`);
    return trees;
  }

  reference(ordinal: number, path: string, outer: Scope | undefined): Rel {
    if (!this.messages[ordinal]) {
      const reason = `there is no relation ${ordinal}: the plan has ${this.messages.length}`;
      throw new Fault("dangling_reference", reason, path, "Relations count from 0.");
    }
    if (this.reading.guesses.correlatedTrees.has(ordinal)) {
      this.copied.add(ordinal);
      return this.read(ordinal, path, outer).rel;
    }
    const target = this.tree(ordinal, path).rel;
    const { widths } = this.reading;
    const columns = target.columns.map((column) => widths.copy(column));
    return makeRel({ kind: "reference", target, columns, path });
  }

  /** An outer reference found no row in its own tree. If the tree is a shared one, its uses may supply the row. */
  suspectCorrelation(): void {
    const { reading, current } = this;
    if (this.messages[current]?.relType.case !== "rel" || reading.revised.correlatedTrees.has(current)) return;
    reading.revise({ correlatedTrees: new Set(reading.revised.correlatedTrees).add(current) });
  }

  private tree(ordinal: number, path: string): Tree {
    const { reading, current } = this;
    let entry = this.known.get(ordinal);
    if (!entry) {
      const { depth, deepest } = reading;
      reading.deepest = depth;
      this.current = ordinal;
      try {
        entry = { tree: this.read(ordinal, path, undefined), height: reading.deepest - depth };
      } finally {
        this.current = current;
        reading.deepest = deepest;
      }
      this.known.set(ordinal, entry);
    }
    reading.reach(reading.depth + entry.height, path);
    return entry.tree;
  }

  private read(ordinal: number, usedAt: string, outer: Scope | undefined): Tree {
    const { reading } = this;
    const message = this.messages[ordinal];
    const { relType, detachedExpressions, detachedRels } = message;
    const path = `relations[${ordinal}]`;
    return reading.expand(message, usedAt, () => {
      const { detached } = reading;
      reading.detached = { detachedExpressions, detachedRels, prefix: `${path}.` };
      const rel =
        relType.case === "root"
          ? readRel(relType.value.input, `${path}.root.input`, reading, outer)
          : readRel(relType.value, `${path}.rel`, reading, outer);
      reading.detached = detached;
      return relType.case === "root"
        ? { rel, output: nameOutput(rel, relType.value.names, `${path}.root.names`, reading) }
        : { rel };
    });
  }
}
