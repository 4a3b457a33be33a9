import type { JoinType } from "../../plan/rel.ts";

/** The work for one row, in units of one probe of a hash table. */
const WORK = { build: 4, probe: 1, output: 1, keyFilter: 0.2, comparePair: 0.5, sort: 20 };

/** One input of a join, as planned so far. */
export interface Side {
  readonly rows: number;
  /** The work to produce its rows. */
  readonly cost: number;
  /** The part of `cost` that is saved on rows which the scan drops. */
  readonly avoidable: number;
}

export interface JoinShape {
  readonly type: JoinType;
  readonly hashed: boolean;
  /** The share of all pairs of rows that match. */
  readonly matchShare: number;
  readonly rows: number;
  /** Whether the rows must be sorted again if the join is flipped. */
  readonly ordered: boolean;
}

/** The work for a join and its inputs, if it builds on the right one or, `flipped`, on the left. */
export function joinCost(
  { type, hashed, matchShare, rows, ordered }: JoinShape,
  left: Side,
  right: Side,
  flipped: boolean,
): number {
  const [probe, build] = flipped ? [right, left] : [left, right];
  const perRow = WORK.output + (flipped && ordered ? WORK.sort : 0);
  const fixed = build.cost + probe.cost + build.rows * WORK.build + rows * perRow;
  // Without keys, a semi, anti or mark join stops at a row's first match only if that row streams.
  if (!hashed)
    return flipped && /semi|anti|mark/.test(type) ? Infinity : fixed + probe.rows * build.rows * WORK.comparePair;
  // The build side's keys filter the scan below the probe side, unless the join keeps unmatched probe rows.
  const filters = flipped ? type !== "outer" && type !== "left_mark" : type === "inner" || type === "left_semi";
  const dropped = filters ? 1 - Math.min(1, build.rows * matchShare) : 0;
  const saved = dropped * (1 - WORK.keyFilter) * (probe.rows * WORK.probe + probe.avoidable);
  return fixed + probe.rows * WORK.probe - saved;
}
