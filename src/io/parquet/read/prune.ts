import type { Constraint } from "../../../columns/table-source.ts";
import { compareValues } from "../../../types/compare-values.ts";
import type { Value } from "../../../types/value.ts";
import type { FileMetadata, RowGroup } from "../metadata.ts";
import type { Node } from "../tree.ts";
import { boundsOf } from "./bounds.ts";

/** False only if the statistics prove that no row of the group meets the constraint. */
export function mayMeet(constraint: Constraint, node: Node, group: RowGroup, footer: FileMetadata): boolean {
  if (node.kind !== "leaf") return true;
  const statistics = group.chunks[node.index].metadata?.statistics;
  if (constraint.kind === "null") return node.definition > 0 && statistics?.nullCount !== 0;
  if (statistics?.nullCount === group.rowCount) return false;
  const { min, max } = boundsOf(node, statistics, footer);
  const reachesDown = (value: Value, slack: number): boolean => min === undefined || compareValues(min, value) < slack;
  const reachesUp = (value: Value, slack: number): boolean => max === undefined || compareValues(value, max) < slack;
  switch (constraint.kind) {
    case "lt":
    case "lte":
      return reachesDown(constraint.value, constraint.kind === "lt" ? 0 : 1);
    case "gt":
    case "gte":
      return reachesUp(constraint.value, constraint.kind === "gt" ? 0 : 1);
    case "in":
      return constraint.values.some((value) => reachesDown(value, 1) && reachesUp(value, 1));
    default:
      return true;
  }
}
