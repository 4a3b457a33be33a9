// A mark is true if the condition is true for some pair, else null if it is null for some pair, else false.

import { sequence } from "../../columns/gather-arrays.ts";
import { rowsWhere } from "../../columns/select.ts";
import { type NumberVector, numberVector, type Vector } from "../../columns/vector.ts";
import type { Chunk } from "../chunk.ts";
import { compileExpr } from "../expr/compile.ts";
import type { Stage } from "../segment.ts";
import { oneBucket } from "./join-table.ts";
import type { LookUp, Matcher } from "./matcher.ts";
import type { Pairs } from "./pairs.ts";
import { flagKeys, NO_ROWS } from "./probe.ts";

interface Flags {
  readonly matched: Uint8Array;
  readonly undecided: Uint8Array;
}

export function markStage(matcher: Matcher): Stage {
  const { shape, table } = matcher;
  const marksProbe = shape.type === "left_mark";
  const condition = compileExpr(shape.condition, matcher.scope);
  const loneKey = shape.keys.length === 1 && !shape.residual;
  const everyRow = oneBucket(sequence(0, loneKey ? 0 : table.rows.length));

  /** A probe row is done with once `enough` flags it. */
  function* test(
    chunk: Chunk,
    ids: Int32Array,
    candidates: Iterable<Pairs>,
    flags: Flags,
    enough: Uint8Array,
  ): Generator<Chunk> {
    for (const pairs of candidates) {
      if (pairs.probe.length === 0) continue;
      const { values, valid } = condition(matcher.combine(chunk, pairs)) as NumberVector;
      const rows = marksProbe ? pairs.probe : pairs.build;
      for (let i = 0; i < rows.length; i++) {
        if (valid !== undefined && valid[i] === 0) flags.undecided[rows[i]] = 1;
        else if (values[i] === 1) flags.matched[rows[i]] = 1;
        if (marksProbe && enough[rows[i]] === 1) ids[rows[i]] = -1;
      }
      yield NO_ROWS;
    }
  }

  /** Pairs with equal keys decide what is true. Those with a null key on either side can only be null or false. */
  function* search(chunk: Chunk, { ids, valid }: LookUp, flags: Flags): Generator<Chunk> {
    yield* test(chunk, ids, matcher.candidates(chunk, ids), flags, flags.matched);
    for (const [known, buckets] of [
      [1, oneBucket(table.nullKeyRows)],
      [0, everyRow],
    ] as const) {
      if (buckets.rows.length === 0) continue;
      const open = ids.map((_, row) => ((valid?.[row] ?? 1) === known && !(marksProbe && flags.matched[row]) ? 0 : -1));
      yield* test(chunk, open, matcher.candidates(chunk, open, buckets), flags, flags.undecided);
    }
  }

  return function* (chunk) {
    const found = matcher.lookUp(chunk);
    const flags = marksProbe
      ? { matched: new Uint8Array(chunk.length), undecided: new Uint8Array(chunk.length) }
      : table;
    if (!loneKey) yield* search(chunk, found, flags);
    else if (marksProbe) flagProbeRowsByKey(found, table.nullKeyRows.length > 0, flags);
    else flagBuildRowsByKey(matcher, found);
    if (marksProbe) yield chunk.append([markVector(flags)]);
  };
}

function flagProbeRowsByKey({ ids, valid }: LookUp, buildHasNull: boolean, { matched, undecided }: Flags): void {
  for (let row = 0; row < ids.length; row++) matched[row] = ~ids[row] >>> 31;
  if (buildHasNull) undecided.fill(1);
  else if (valid) for (const row of rowsWhere(valid, 0)) undecided[row] = 1;
}

function flagBuildRowsByKey({ table }: Matcher, { ids, valid }: LookUp): void {
  flagKeys(table, ids);
  if (valid?.includes(0)) table.undecided.fill(1);
  else for (const row of table.nullKeyRows) table.undecided[row] = 1;
}

export function markVector({ matched, undecided }: Flags): Vector {
  const valid = undecided.includes(1)
    ? Uint8Array.from(matched, (flag, row) => flag | (undecided[row] ^ 1))
    : undefined;
  return numberVector(new Int32Array(matched), valid);
}
