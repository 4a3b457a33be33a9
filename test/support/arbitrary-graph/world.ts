import type { Column } from "../../../src/plan/column.ts";
import type { Rel } from "../../../src/plan/rel.ts";
import type { Type } from "../../../src/types/type.ts";
import type { Random } from "./random.ts";

/** What may be used at a place in the graph being made. */
export interface World {
  readonly random: Random;
  /** How many more levels may be nested here. */
  readonly depth: number;
  /** All the columns in scope: the input's, the enclosing queries' and the lambdas'. */
  readonly columns: readonly Column[];
  readonly shared: readonly Rel[];
  /** The types of the parameters used so far, by anchor. */
  readonly parameters: Map<number, Type>;
}

export function deeper(world: World, columns: readonly Column[] = []): World {
  return { ...world, depth: world.depth - 1, columns: [...world.columns, ...columns] };
}
