import type { SetRel } from "../../gen/proto/substrait/algebra_pb.ts";
import { makeSet } from "../../plan/make-set.ts";
import type { Rel } from "../../plan/rel.ts";
import { noteMixedTypes } from "../dialects/implicit-casts.ts";
import { Fault } from "../problems.ts";
import { specifiedName } from "../wire/enums.ts";
import { unreadableRel } from "./read-rel.ts";
import { readInput, type Site } from "./site.ts";

export function readSet(message: SetRel, site: Site): Rel {
  const { path, reading } = site;
  const inputs = message.inputs.map((input, i) => readInput(input, `inputs[${i}]`, site));
  const operator = specifiedName("SetRel.SetOp", message.op, `${path}.op`);
  if (inputs.length < 2) {
    throw new Fault(
      "invalid_relation",
      `a set operation has ${inputs.length} inputs`,
      `${path}.inputs`,
      "Give it two or more.",
    );
  }
  if (inputs.some((input) => reading.widths.areLost(input.columns))) return unreadableRel(reading);
  const [{ columns: primary }] = inputs;
  for (const { columns } of inputs) {
    reading.widths.suspect(columns, primary.length - columns.length);
    reading.widths.suspect(primary, columns.length - primary.length);
  }
  const set = makeSet(operator, inputs);
  for (const i of primary.keys()) {
    noteMixedTypes(
      inputs.map((input) => input.columns[i]),
      `the inputs, in column ${i},`,
      path,
      reading,
    );
  }
  return { ...set, ...site.annotations };
}
