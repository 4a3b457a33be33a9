import { vectorFromValues } from "../../columns/values.ts";
import type { Values } from "../../plan/rel.ts";
import { evaluateConstant } from "../evaluate-constant.ts";
import type { Execution } from "../execution.ts";
import { type Segment, segmentOf } from "../segment.ts";

export function* values({ rows, columns }: Values, { settings }: Execution): Generator<Segment> {
  const vectors = columns.map(({ type }, i) =>
    vectorFromValues(
      type,
      rows.map((row) => evaluateConstant(row[i], settings)),
    ),
  );
  yield segmentOf([{ length: rows.length, columns: vectors }]);
}
