import { rowsFound, rowsWhere } from "../../columns/select.ts";
import { dataError } from "../../errors.ts";
import { Chunk } from "../chunk.ts";
import type { Settings } from "../expr/scope.ts";
import type { Stage } from "../segment.ts";
import type { JoinShape } from "./join-shape.ts";
import type { JoinTable } from "./join-table.ts";
import { markStage } from "./mark.ts";
import { Matcher } from "./matcher.ts";
import { type Pairs, withUnmatched } from "./pairs.ts";

export interface ProbeSpec {
  readonly kind: "probe";
  readonly shape: JoinShape;
  readonly table: JoinTable;
}

/** Yielded after work that gave no row, so that a long search can be interrupted. */
export const NO_ROWS: Chunk = Chunk.of({ length: 0, columns: [] });

export function probeStage({ shape, table }: ProbeSpec, settings: Settings): Stage {
  const matcher = new Matcher(shape, table, settings);
  switch (shape.type) {
    case "inner":
    case "right":
    case "right_single":
      return (chunk) => matchedRows(matcher, chunk);
    case "left":
    case "left_single":
    case "outer":
      return (chunk) => allProbeRows(matcher, chunk);
    case "left_semi":
    case "left_anti":
      return (chunk) => filteredProbeRows(matcher, chunk);
    case "right_semi":
    case "right_anti":
      return (chunk) => flagBuildRows(matcher, chunk);
    case "left_mark":
    case "right_mark":
      return markStage(matcher);
  }
}

function* matchedRows(matcher: Matcher, chunk: Chunk): Generator<Chunk> {
  for (const pairs of matcher.matches(chunk, matcher.lookUp(chunk).ids)) {
    noteMatches(matcher, pairs);
    yield matcher.combine(chunk, pairs);
  }
}

/** Keeps the probe rows' order, so that the output does not depend on where chunks end. */
function* allProbeRows(matcher: Matcher, chunk: Chunk): Generator<Chunk> {
  const { ids } = matcher.lookUp(chunk);
  let next = 0;
  for (const pairs of matcher.matches(chunk, ids)) {
    const { probe } = pairs;
    if (probe.length === 0) {
      yield NO_ROWS;
      continue;
    }
    if (matcher.shape.type === "left_single" && probe.some((row, i) => row < (i === 0 ? next : probe[i - 1] + 1))) {
      throw severalMatches(matcher.shape);
    }
    noteMatches(matcher, pairs);
    const end = pairs.unique ? chunk.length : probe[probe.length - 1] + 1;
    const all = withUnmatched(pairs, next, end);
    yield matcher.combine(chunk, all, all.probe.length > probe.length);
    next = end;
  }
  const none = new Int32Array(0);
  if (next < chunk.length)
    yield matcher.combine(chunk, withUnmatched({ probe: none, build: none }, next, chunk.length), true);
}

function* filteredProbeRows(matcher: Matcher, chunk: Chunk): Generator<Chunk> {
  const { ids } = matcher.lookUp(chunk);
  const semi = matcher.shape.type === "left_semi";
  if (!matcher.shape.residual) {
    if (!semi) for (let row = 0; row < ids.length; row++) ids[row] = ~ids[row];
    yield chunk.keep(rowsFound(ids, chunk.arena));
    return;
  }
  const matched = new Uint8Array(chunk.length);
  for (const { probe } of matcher.matches(chunk, ids)) {
    for (let i = 0; i < probe.length; i++) {
      matched[probe[i]] = 1;
      ids[probe[i]] = -1;
    }
    yield NO_ROWS;
  }
  yield chunk.keep(rowsWhere(matched, Number(semi)));
}

function* flagBuildRows(matcher: Matcher, chunk: Chunk): Generator<Chunk> {
  const { ids } = matcher.lookUp(chunk);
  if (!matcher.shape.residual) {
    flagKeys(matcher.table, ids);
    return;
  }
  for (const pairs of matcher.matches(chunk, ids)) {
    noteMatches(matcher, pairs);
    yield NO_ROWS;
  }
}

/** Flags all the build rows of these key ids, going through the rows of each only once. */
export function flagKeys({ buckets, matched }: JoinTable, ids: Int32Array): void {
  for (let row = 0; row < ids.length; row++) {
    const id = ids[row];
    if (id < 0) continue;
    if (!buckets) matched[id] = 1;
    else if (matched[buckets.rows[buckets.offsets[id]]] === 0) {
      for (let at = buckets.offsets[id]; at < buckets.offsets[id + 1]; at++) matched[buckets.rows[at]] = 1;
    }
  }
}

function noteMatches({ shape, table: { matched } }: Matcher, { build }: Pairs): void {
  if (shape.type === "right_single") {
    for (let i = 0; i < build.length; i++)
      if (Atomics.exchange(matched, build[i], 1) === 1) throw severalMatches(shape);
  } else if (matched.length > 0) {
    for (let i = 0; i < build.length; i++) matched[build[i]] = 1;
  }
}

function severalMatches({ path }: JoinShape): Error {
  return dataError("a scalar subquery or single join found more than one row", {
    path,
    hint: "Aggregate or limit it, so that it has at most one.",
  });
}
