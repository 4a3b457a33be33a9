import { unsupported } from "../../errors.ts";
import type { ExtensionRel } from "../../plan/rel.ts";
import { streamBatches } from "../drive.ts";
import type { Execution } from "../execution.ts";
import { type Segment, segmentOf } from "../segment.ts";

export function* extension({ detail, inputs, columns, path }: ExtensionRel, execution: Execution): Generator<Segment> {
  const { relations = {}, pacer } = execution;
  if (!detail || !Object.hasOwn(relations, detail.typeUrl)) {
    throw unsupported(`the extension relation ${JSON.stringify(detail?.typeUrl ?? "")}`, {
      path,
      hint: "Register an implementation under that type URL in `relations`.",
    });
  }
  const given = inputs.map((input) => ({
    fields: input.columns,
    batches: streamBatches(execution.open(input), input.columns, execution),
  }));
  yield segmentOf(relations[detail.typeUrl](detail.bytes, given, columns, pacer.signal));
}
